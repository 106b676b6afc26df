import { unhidden } from '../../markup/unhidden.ts';
import { holds } from '../../view/kinds.ts';
import { isFieldTag } from '../../view/render/field-value.ts';
import { ROOT } from '../../view/render/flags.ts';
import type { Mounted, Slot } from '../../view/render/mounted.ts';
import { groupBy } from './group-by.ts';
import { isMarked, slotOf, topOf } from './marks.ts';
import type { Built } from './types.ts';

/** The sleeper and the slot that an element is marked with. */
export const markOf = (element: Element): string => `${topOf(element)} ${slotOf(element)[0]}`;

/** The attributes that tell one element from another, and that scripts leave alone. */
const TELLING = /^(id|name|type|href|src|for|placeholder|aria-label)$/;
/** What these hold is not what the view says, or is for the visitor to change. */
const OPAQUE = /^(textarea|script|style|noscript|template)$/;

/**
 * Whether the tag and attributes of an element inside another count. Without marks it may be a script's, so only those
 * of a visible field do, which is quicker too.
 */
const counts = (built: Built, tag: string, type: unknown) =>
  !built.guess || (isFieldTag(tag) && type !== 'hidden');

function looksOfElement(
  tag: string,
  names: string[],
  get: (name: string) => unknown,
  content: string,
): string {
  let looks = `\0${tag.toLowerCase()}`;
  for (const name of names) {
    // The ids of `withId` may have been made again.
    if (TELLING.test(name) || (name === 'value' && /radio|checkbox/.test(`${get('type')}`)))
      looks += ` ${name}=${`${get(name)}`.replace(/^h\w{7}-\w+/, '')}`;
  }
  return `${looks}\n\n${content}\0\n\n`;
}

/** Writes out what a node of the page looks like. Inside marked elements, those without a mark do not count. */
export function looksOfNode(built: Built, node: Node, isTop = true): string {
  if (node.nodeType === 3) return `${node.nodeValue}`;
  const element = unhidden(node as Element);
  const tag = element.localName;
  if (!tag || !(isTop || built.guess || isMarked(node))) return '';
  let content = '';
  if (!OPAQUE.test(tag) && !element.hasAttribute('contenteditable'))
    for (let child = element.firstChild; child; child = unhidden(child).nextSibling)
      content += looksOfNode(built, child, false);
  return isTop || counts(built, tag, (node as HTMLInputElement).type)
    ? looksOfElement(tag, element.getAttributeNames(), (name) => element.getAttribute(name), content)
    : content;
}

/** The same for a record, as its nodes would look. */
export function looksOfRecord(built: Built, record: Slot | undefined, isTop = true): string {
  if (!record || record.flags & ROOT) return '';
  if (holds(record, 'text')) return record.vnode.data;
  const markup = built.elements.get(record)?.markup;
  const nodes = !markup && (built.kept.get(record) ?? (record.dom && [record.dom]));
  if (nodes) return nodes.map((node) => looksOfNode(built, node, isTop)).join('');
  let content = markup && record.state ? `${record.state}` : '';
  for (const child of record.children) content += looksOfRecord(built, child, false);
  if (!markup) return content;
  const tag = record.type as string;
  if (OPAQUE.test(tag) || markup.has('contenteditable')) content = '';
  return isTop || counts(built, tag, record.vnode.props.type)
    ? looksOfElement(tag, [...markup.keys()], (name) => markup.get(name), content)
    : content;
}

/** The part of some looks that has the element's own tag and attributes. */
const startOf = (looks: string) => looks.slice(0, looks.indexOf('\n\n'));

const TEXT = /\n\n[^\0]*/g;

/** The ways in which two elements may be alike, from the most certain to the least. */
const LIKENESSES: ((looks: string, mark: string) => string)[] = [
  (looks, mark) => looks + mark,
  (looks) => looks,
  // A clock or a count has moved on.
  (looks) => looks.replace(TEXT, (text) => text.replace(/\d+/g, '')),
  (looks) => looks.replace(TEXT, ''),
  (looks, mark) => startOf(looks) + mark,
  startOf,
  // A field never takes what was typed in one of another name.
  (looks) =>
    startOf(looks).replace(/^.(input|select|textarea)/.test(looks) ? / (?!name=|type=)\S*/g : / .*/s, ''),
];

/** Gives each record its element: if `byMarks` the one with its mark, and else the one that is most like it. */
export function pair(
  built: Built,
  records: Mounted[],
  served: Element[],
  byMarks: boolean,
): Map<Mounted, Element> {
  const pairs = new Map<Mounted, Element>();
  const free = new Map(
    served.map((each) => [each, byMarks ? unhidden(each).localName.toLowerCase() : looksOfNode(built, each)]),
  );
  const wanted = new Map(
    records.map((each) => [each, byMarks ? `${each.type}`.toLowerCase() : looksOfRecord(built, each)]),
  );

  for (const likeness of LIKENESSES.slice(0, byMarks ? 1 : undefined)) {
    const alike = groupBy(free, ([element, looks]) => likeness(looks, markOf(element)));
    for (const [record, looks] of wanted) {
      const [element] = alike.get(likeness(looks, built.elements.get(record)?.mark ?? ''))?.shift() ?? [];
      if (!element) continue;
      pairs.set(record, element);
      wanted.delete(record);
      free.delete(element);
    }
  }
  return pairs;
}

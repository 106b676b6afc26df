// A signature writes out what a visitor could tell an element by: its tag, some attributes and its text. Where the
// view is not the server's, marks cannot say which element is which, and signatures are compared in their place.

import { unhidden } from '../../markup/unhidden.ts';
import { holds } from '../../view/kinds.ts';
import { isFieldTag } from '../../view/render/field-value.ts';
import { ROOT } from '../../view/render/flags.ts';
import type { Slot } from '../../view/render/mounted.ts';
import type { Adoption } from './adoption.ts';
import { isMarked } from './marks.ts';

/** The attributes that tell one element from another, and that scripts leave alone. */
const TELLING = /^(id|name|type|href|src|for|placeholder|aria-label)$/;
/** What these hold is not what the view says, or is for the visitor to change. */
const OPAQUE = /^(textarea|script|style|noscript|template)$/;

/**
 * Whether the tag and attributes of an element inside another count. Without marks it may be a script's, so only those
 * of a visible field do, which is quicker too.
 */
const counts = (adoption: Adoption, tag: string, type: unknown) =>
  adoption.isMarked || (isFieldTag(tag) && type !== 'hidden');

function signatureOfElement(
  tag: string,
  names: string[],
  get: (name: string) => unknown,
  content: string,
): string {
  let start = `\0${tag.toLowerCase()}`;
  for (const name of names) {
    // The ids of `withId` may have been made again.
    if (TELLING.test(name) || (name === 'value' && /radio|checkbox/.test(`${get('type')}`)))
      start += ` ${name}=${`${get(name)}`.replace(/^h\w{7}-\w+/, '')}`;
  }
  return `${start}\n\n${content}\0\n\n`;
}

/** The signature of a node of the page. Inside marked elements, those without a mark do not count. */
export function signatureOfNode(adoption: Adoption, node: Node, isTop = true): string {
  if (node.nodeType === 3) return `${node.nodeValue}`;
  const element = unhidden(node as Element);
  const tag = element.localName;
  if (!tag || !(isTop || !adoption.isMarked || isMarked(node))) return '';
  let content = '';
  if (!OPAQUE.test(tag) && !element.hasAttribute('contenteditable'))
    for (let child = element.firstChild; child; child = unhidden(child).nextSibling)
      content += signatureOfNode(adoption, child, false);
  return isTop || counts(adoption, tag, (node as HTMLInputElement).type)
    ? signatureOfElement(tag, element.getAttributeNames(), (name) => element.getAttribute(name), content)
    : content;
}

/** The same for a record, as its nodes would be. */
export function signatureOfRecord(adoption: Adoption, record: Slot | undefined, isTop = true): string {
  if (!record || record.flags & ROOT) return '';
  if (holds(record, 'text')) return record.vnode.data;
  const markup = adoption.elements.get(record)?.markup;
  const nodes = !markup && (adoption.kept.get(record) ?? (record.dom && [record.dom]));
  if (nodes) return nodes.map((node) => signatureOfNode(adoption, node, isTop)).join('');
  let content = markup && record.state ? `${record.state}` : '';
  for (const child of record.children) content += signatureOfRecord(adoption, child, false);
  if (!markup) return content;
  const tag = record.type as string;
  if (OPAQUE.test(tag) || markup.has('contenteditable')) content = '';
  return isTop || counts(adoption, tag, record.vnode.props.type)
    ? signatureOfElement(tag, [...markup.keys()], (name) => markup.get(name), content)
    : content;
}

/** The part of a signature that has the element's own tag and attributes. */
const startOf = (signature: string) => signature.slice(0, signature.indexOf('\n\n'));

const TEXT = /\n\n[^\0]*/g;

/** What two elements may have in common, from what makes it most certain that they are one to what makes it least. */
export const LIKENESSES: ((signature: string, mark: string) => string)[] = [
  (signature, mark) => signature + mark,
  (signature) => signature,
  // A clock or a count has moved on.
  (signature) => signature.replace(TEXT, (text) => text.replace(/\d+/g, '')),
  (signature) => signature.replace(TEXT, ''),
  (signature, mark) => startOf(signature) + mark,
  startOf,
  // A field never takes what was typed in one of another name.
  (signature) =>
    startOf(signature).replace(
      /^.(input|select|textarea)/.test(signature) ? / (?!name=|type=)\S*/g : / .*/s,
      '',
    ),
];

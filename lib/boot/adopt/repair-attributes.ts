import { ruleFor } from '../../markup/attribute-rules.ts';
import { unhidden } from '../../markup/unhidden.ts';
import { MARK_ATTRIBUTE } from '../../resume/format.ts';
import { setAttribute } from '../../view/render/attributes.ts';
import type { ElementRecord } from '../../view/render/element.ts';
import { slotOf } from './marks.ts';
import { noteMismatch } from './mismatches.ts';

/** The visitor, the browser or the server may have set these, whatever the view says. */
const NOT_STALE = /^(selected|value|nonce|data-(_h|heddle.*))$/;

const namesIn = (text: string | undefined) => text?.match(/\S+/g) ?? [];

/** The classes that scripts have added. A mark says how long the server's were. */
function addedClasses(element: Element, wanted: string | undefined, given: unknown): string[] {
  const text = unhidden(element).getAttribute('class') ?? '';
  const [slot, length = 0] = slotOf(element);
  if (slot) return namesIn(text.slice(Number(length)));
  // Without one, those after the view's, unless the view itself can switch classes off and has.
  if (wanted ? !`${text} `.startsWith(`${wanted} `) : given !== undefined) return [];
  const isSwitchedOff = (name: string) =>
    [given].flat().some((part) => name in Object(part) && typeof part === 'object');
  return namesIn(text.slice(wanted?.length)).filter((name) => !isSwitchedOff(name));
}

/**
 * Gives an element the attributes of a view that may not be the server's, and keeps those that scripts have added.
 * It writes only what differs, since setting a `src` again would load it again. It tells whether anything did.
 */
export function repairAttributes(
  record: ElementRecord,
  element: Element,
  markup: ReadonlyMap<string, string>,
): boolean {
  const { props } = record.vnode;
  const names = unhidden(element).getAttributeNames();
  if (
    names.length === markup.size &&
    names.every((name) => unhidden(element).getAttribute(name) === markup.get(name))
  )
    return false;

  const wanted = new Map<string, string | undefined>(markup);
  const classes = new Set([
    ...namesIn(markup.get('class')),
    ...addedClasses(element, markup.get('class'), props.class),
  ]);
  if (classes.size > namesIn(markup.get('class')).length) wanted.set('class', [...classes].join(' '));
  // The server's come before its mark. Without one, only those that the view names can be told to be the server's.
  const end = names.indexOf(MARK_ATTRIBUTE);
  const spellings = [...wanted.keys()].map((name) => name.toLowerCase());
  for (const [index, name] of names.entries()) {
    const isStale = (end < 0 ? name in props : index < end) && !NOT_STALE.test(name);
    if (isStale && !spellings.includes(name.toLowerCase())) wanted.set(name, undefined);
  }

  let isRepaired = false;
  for (const [name, text] of wanted) {
    const old = unhidden(element).getAttribute(name);
    // The visitor has the say on what is unfolded, and on the size of a textarea.
    const isVisitors =
      name === 'open'
        ? element.localName === 'details'
        : name === 'style' && text && old?.startsWith(text.replace(/;$/, ''));
    if (old === (text ?? null) || name === 'nonce' || isVisitors) continue;
    noteMismatch(record, name);
    isRepaired = true;
    // A style is set again through the CSSOM.
    if (text === undefined || name === 'style') unhidden(element).removeAttribute(name);
    else setAttribute(record, element, ruleFor(`attr:${name}`), text, undefined, 0);
  }
  return isRepaired;
}

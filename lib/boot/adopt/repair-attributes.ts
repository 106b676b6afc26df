import { ruleFor } from '../../markup/attribute-rules.ts';
import type { ElementMark } from '../../resume/element-mark.ts';
import { MARK_ATTRIBUTE } from '../../resume/format.ts';
import { setAttribute } from '../../view/render/attributes.ts';
import type { ElementRecord } from '../../view/render/element.ts';
import { isShared } from './cursor.ts';
import { noteMismatch } from './mismatches.ts';

/** Attributes that the visitor or the server may have set with no entry for them. */
const NOT_STALE = /^(open|selected|value|nonce|data-heddle.*)$/;

const namesIn = (text: string | null | undefined) => text?.match(/\S+/g) ?? [];

/** Whether an element has all of some attributes. Scripts may have added others, and classes. */
export function hasAll(element: Element, markup: Iterable<[name: string, text: string]>): boolean {
  for (const [name, text] of markup) {
    if (element.getAttribute(name) === text || name === 'style' || name === 'open') continue;
    if (name !== 'class' || !namesIn(text).every((each) => element.classList.contains(each))) return false;
  }
  return true;
}

/** Whether an element has these attributes and no others. */
export function hasExactly(element: Element, markup: ReadonlyMap<string, string>): boolean {
  for (const [name, text] of markup) if (element.getAttribute(name) !== text) return false;
  return element.getAttributeNames().length === markup.size;
}

/**
 * Gives an element the attributes of a view that the server did not write. It writes only what differs, since
 * setting a `src` again would load it again. With a `mark`, it knows the attributes and the classes that scripts
 * have added, since those come last, and leaves them.
 */
export function repairAttributes(
  mounted: ElementRecord,
  element: Element,
  markup: ReadonlyMap<string, string>,
  mark: ElementMark | undefined,
): void {
  const { props } = mounted.vnode;
  const shared = isShared(element);
  const names = element.getAttributeNames();
  const written = mark ? names.slice(0, names.indexOf(MARK_ATTRIBUTE)) : names;
  const wanted = new Map(markup);
  const classes = namesIn(element.getAttribute('class'));
  const added = mark ? classes.slice(mark.classes) : shared ? classes : [];
  if (added.length) wanted.set('class', [...new Set([...namesIn(markup.get('class')), ...added])].join(' '));
  // Unless the view has changed its mind, the visitor has the say on what is unfolded.
  const isVisitors = (name: string) =>
    name === 'open' && (mark ? mark.isOpen === markup.has(name) : element.localName === 'details');

  for (const name of written) {
    const isOurs = name in props ? name !== 'value' : (mark || !shared) && !NOT_STALE.test(name);
    const isWanted = [...wanted.keys()].some((other) => other.toLowerCase() === name.toLowerCase());
    if (!isOurs || isWanted || isVisitors(name)) continue;
    noteMismatch(mounted, name);
    element.removeAttribute(name);
  }
  for (const [name, text] of wanted) {
    if (element.getAttribute(name) === text || name === 'nonce' || isVisitors(name)) continue;
    if (!shared) noteMismatch(mounted, name);
    if (name !== 'style') setAttribute(mounted, element, ruleFor(`attr:${name}`), text, undefined, 0);
    else if (!shared) element.removeAttribute(name);
  }
}

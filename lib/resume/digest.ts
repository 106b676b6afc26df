// The numbers that a server and a browser both work out as they go through a view.
//
// - A *digest* sums up what a component shows. If the browser's is the server's, its render has repeated the
//   server's, and whatever else the page has is the doing of the visitor or of another script.
// - A *slot* is a node's place among the children of its element, counting those that show nothing. So
//   `isOpen && p()` moves none of its siblings.
// - A *trail* is a node's place in its sleeper, with the length of each list on the way.
//
// None of them depends on anything that the page does not show.

/** Adds a text to a digest. Two texts in a row count as the one that a parser makes of them. */
export function mix(digest: number, text: string): number {
  let mixed = digest;
  for (let index = 0; index < text.length; index++)
    mixed = Math.imul(mixed ^ text.charCodeAt(index), 0x01000193) + 1;
  return mixed | 0;
}

/** Adds a number to a digest, or an index to a slot. The slot of an element's only child is `step(0, 0)`. */
export const step = (from: number, index: number): number => (Math.imul(from, 0x9e3779b1) + index + 1) | 0;

/** The trail of one of `count` children. */
export const trailOf = (parent: number, index: number, count: number): number =>
  step(parent, index + (count << 16));

/** The trail at the top of a sleeper. Outside all sleepers it starts from 0. */
export const trailAtTop = (sleeper: number): number => step(0x5bd1e995, sleeper);

/** What an attribute adds to its element. Elements sum these, since a compiled one has them in another order. */
export const attributeDigest = (name: string, text: string): number => mix(step(mix(0, name), 0), text);

/** Adds the start of an element to a digest. Its end is `step(digest, 0)`. */
export function withElement(
  digest: number,
  slot: number,
  tag: string,
  attributes: Iterable<[name: string, text: string]>,
): number {
  let own = mix(0, tag);
  for (const [name, text] of attributes) own = (own + attributeDigest(name, text)) | 0;
  return step(step(digest, slot), own);
}

/** Adds a comment or some raw HTML to a digest. */
export const withMarkup = (digest: number, markup: string): number => step(mix(step(digest, 1), markup), 1);

/** How many characters a digest has as it is written. Two differing renders share one once in 1.7 million times. */
export const DIGEST_LENGTH = 4;

/** How many that can spell. */
const DIGESTS = 1_679_616;

/** A digest as it is written. Two bits go, since engines are much quicker with small integers. */
export const spell = (digest: number): string =>
  ((digest >>> 2) % DIGESTS).toString(36).padStart(DIGEST_LENGTH, '0');

/** A slot as it is written. */
export const slotText = (slot: number): string => slot.toString(36);

/** Sums up what a visitor can change in a `details` or an editable element, so that boot can tell if they have. */
export const trace = (shown: string | boolean): string => `=${spell(mix(0, `${shown}`))}`;

/** The trace that an element of a view starts with, if it has a handler that would hear of such a change. */
export function firstTrace(
  attributes: ReadonlyMap<string, string>,
  events: readonly string[],
  children: readonly unknown[],
): string | undefined {
  if (events.includes('toggle')) return trace(attributes.has('open'));
  const isEditableText =
    attributes.has('contenteditable') &&
    events.includes('input') &&
    children.every((child) => Object(child) !== child);
  return isEditableText ? trace(children.filter((child) => typeof child !== 'boolean').join('')) : undefined;
}

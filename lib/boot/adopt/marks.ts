import { unhidden } from '../../markup/unhidden.ts';
import { MARK_ATTRIBUTE } from '../../resume/format.ts';

/** The words of an element's mark, as `resume/format.ts` lists them. Any other target has none. */
export const wordsOf = (target: unknown): string[] =>
  (target instanceof Element && unhidden(target).getAttribute(MARK_ATTRIBUTE)?.split(' ')) || [];

/** Whether a server has written an element for a view, and no record has it yet. */
export const isMarked = (target: unknown): boolean => !!wordsOf(target)[0];

/** An element's slot as it is written, and the length of the `class` that the server gave it, if any. */
export const slotOf = (element: Element): string[] => wordsOf(element)[0]?.split('.') ?? [];

/** The name of the sleeper that an element is at the top of, or else nothing. */
export function topOf(element: Element): string {
  // Boot asks this of every row, so it makes no array.
  const mark = unhidden(element).getAttribute(MARK_ATTRIBUTE);
  return mark?.includes(':') ? mark.slice(mark.lastIndexOf(' ') + 1) : '';
}

/** The sleeper and the slot that an element is marked with. */
export const markOf = (element: Element): string => `${topOf(element)} ${slotOf(element)[0]}`;

/** The number in the name of a sleeper or of an object, after its state's prefix. */
export const numberIn = (name: string): number => Number.parseInt(name.slice(name.indexOf(':') + 1), 36);

import { commands } from 'vitest/browser';

// Real input, unlike `element.click()`, lets microtasks run between the listeners of one event.

/** The middle of an element, as a point of the top page. */
function middleOf(element: Element) {
  element.scrollIntoView({ block: 'nearest' });
  const frame = window.frameElement.getBoundingClientRect();
  const scale = frame.width / window.innerWidth;
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(frame.x + (x + width / 2) * scale), Math.round(frame.y + (y + height / 2) * scale)];
}

/** Clicks the middle of an element with the mouse. */
export const click = (element: Element) => commands.clickAt(...middleOf(element));

/** Moves the mouse to the middle of an element. */
export const hover = (element: Element) => commands.moveTo(...middleOf(element));

/** Presses each key in turn: a character, or a name such as `Enter`. */
export async function press(...keys: string[]) {
  for (const key of keys) await commands.pressKey(key);
}

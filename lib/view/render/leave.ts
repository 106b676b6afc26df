import type { Mounted } from './mounted.ts';
import { afterPatch } from './scheduler.ts';

type Leave = (element: Element) => unknown;

/** The `leave` of each element that has one, once any has. */
let leaves: WeakMap<Node, Leave> | undefined;

/** Gives an element a `leave`, or with anything but a function takes it away. */
export function setLeave(element: Element, leave: unknown): void {
  leaves ??= new WeakMap();
  if (typeof leave === 'function') leaves.set(element, leave as Leave);
  else leaves.delete(element);
}

/** Whether a node is to stay in the page for a while after it has been removed. */
export const lingers = (node: Node): boolean => !!leaves?.has(node) && node.isConnected;

/** Calls an element's `leave` when the patch is over, and removes the element once that has settled. */
export function seeOff(element: Element, parent: Mounted): void {
  element.setAttribute('inert', '');
  afterPatch(parent, async () => {
    try {
      await leaves?.get(element)?.(element);
    } catch (error) {
      // That is how a cancelled animation ends. Any other is reported as an unhandled rejection.
      if ((error as Error | undefined)?.name !== 'AbortError') throw error;
    } finally {
      element.remove();
    }
  });
}

import { AT_ATTRIBUTE, MARK_ATTRIBUTE } from '../../resume/format.ts';

// Marks say which elements the server wrote, but not where one was before a script moved it, nor which of two
// copies is the original. From boot on, this notes both for the parents that are still asleep.

/** The marked elements that scripts have taken from a parent. */
const departed = /* @__PURE__ */ new WeakMap<Node, Element[]>();
const homes = /* @__PURE__ */ new WeakMap<Node, Node>();
/** For each node that a script has added, how many states had been booted by then. */
const arrivals = /* @__PURE__ */ new WeakMap<Node, number>();
let observer: MutationObserver | undefined;
let boots = 0;

function note(records: MutationRecord[]): void {
  for (const { target, addedNodes, removedNodes } of records) {
    if (!(target instanceof Element && target.hasAttribute(MARK_ATTRIBUTE))) continue;
    for (const node of removedNodes) {
      if (!(node instanceof Element) || homes.has(node) || arrivals.has(node)) continue;
      homes.set(node, target);
      if (!node.hasAttribute(AT_ATTRIBUTE) && !departed.get(target)?.push(node)) departed.set(target, [node]);
    }
    for (const node of addedNodes) if (homes.get(node) !== target) arrivals.set(node, boots);
  }
}

/** Takes in the changes that the browser has not reported yet. */
export const catchUp = (): void => note(observer?.takeRecords() ?? []);

/** Starts watching for one more state, and gives the moment from which changes count for it. */
export function watchChanges(): number {
  catchUp();
  observer ??= new MutationObserver(note);
  observer.observe(document, { childList: true, subtree: true });
  return ++boots;
}

/** Stops watching, once nothing sleeps. */
export const stopWatching = (): void => observer?.disconnect();

/** Whether a script has put a node in its place since a moment. */
export const hasArrived = (node: Node, since: number): boolean => (arrivals.get(node) ?? 0) >= since;

/** The elements that have left a parent, wherever they are now. */
export const departedFrom = (parent: Node): readonly Element[] => departed.get(parent) ?? [];

/** The parent that an element had at boot. */
export const homeOf = (node: Node): Node | null => homes.get(node) ?? node.parentNode;

/** Whether a script has taken an element from a parent other than this one. */
export const belongsElsewhere = (node: Node, parent: Node): boolean => (homes.get(node) ?? parent) !== parent;

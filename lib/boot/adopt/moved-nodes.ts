import { unhidden } from '../../markup/unhidden.ts';
import { MARK_ATTRIBUTE } from '../../resume/format.ts';
import { isMarked } from './marks.ts';
import { nodesIn, type Stretch } from './stretch.ts';

// Marks say which elements the server wrote, but not where one was before a script moved it, nor which of two
// copies is the original. From boot on, this notes both for the parents that are still asleep.

/** The elements that scripts have taken from each parent, and for each of those its parent. */
const departed = /* @__PURE__ */ new WeakMap<Node, Element[]>();
const homes = /* @__PURE__ */ new WeakMap<Node, Node>();
const added = /* @__PURE__ */ new WeakSet<Node>();
let observer: MutationObserver | undefined;
/** Set with that, so that a bundle which only hydrates has none of this. */
let undoMoves: typeof asServed | undefined;

function note(records: MutationRecord[]): void {
  for (const { target, addedNodes, removedNodes } of records) {
    if (!isMarked(target)) continue;
    for (const node of removedNodes) {
      if (!(node instanceof Element) || homes.has(node) || added.has(node)) continue;
      homes.set(node, target);
      if (!departed.get(target)?.push(node)) departed.set(target, [node]);
    }
    for (const node of addedNodes) if (!homes.has(node)) added.add(node);
  }
}

/** Takes in the changes that the browser has not reported yet. */
export const notePendingMoves = (): void => note(observer?.takeRecords() ?? []);

/** The elements that a stretch had at boot, given those that it has now, and after them any copies. */
function asServed(found: Element[], { parent, before, after }: Stretch, isAnyOrder: boolean): Element[] {
  const isWhole = !before && !after;
  const own = found.filter((element) => !isWhole || (homes.get(element) ?? parent) === parent);
  const all = [
    ...((isWhole && departed.get(parent)) || []),
    ...own.filter((element) => !added.has(element)),
    ...own,
  ];
  // Of the copies that a script has made, the one in use counts as the original.
  const path = (isAnyOrder && window.event?.composedPath()) || [];
  return [...new Set([...all.filter((element) => path.includes(element)), ...all])].filter(isMarked);
}

/** Starts watching what scripts do to the page. */
export function watchMoves(): void {
  undoMoves = asServed;
  observer ??= new MutationObserver(note);
  observer.observe(document, { childList: true, subtree: true });
}

/** Stops watching, once nothing sleeps. */
export const stopWatchingMoves = (): void => observer?.disconnect();

/** The parent that a node had at boot. */
export const homeOf = (node: Node): Node | null => homes.get(node) ?? unhidden(node).parentNode;

/** The marked elements that the server wrote into a stretch, wherever they are now, and after them any copies. */
export function markedIn(stretch: Stretch, taken: ReadonlySet<Node>, isAnyOrder: boolean): Element[] {
  const found: Element[] = [];
  // The stretch's own elements come first, since what lies deeper may be another root's, in raw HTML.
  const nodes = nodesIn(stretch);
  for (const node of nodes) {
    if (!(node instanceof Element) || taken.has(node)) continue;
    if (isMarked(node)) found.push(node);
    // A script has wrapped it.
    else if (unhidden(node).querySelector(`[${MARK_ATTRIBUTE}]`)) nodes.push(...unhidden(node).children);
  }
  return undoMoves?.(found, stretch, isAnyOrder) ?? found;
}

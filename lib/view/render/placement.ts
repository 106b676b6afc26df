import { parentNodeOf, unhidden } from '../../markup/unhidden.ts';
import { collectLeaves, isDisplaced, isLeaf, type Leaf, restoreTexts } from './displaced-text.ts';
import { HOST, ROOT, TEXTS } from './flags.ts';
import { lingers, startLeaving } from './leave.ts';
import { hostOf, type Mounted, type Slot } from './mounted.ts';

/** The child of the DOM parent that marks a leaf's place, or `null` if a script has taken it away. */
function placeOf(leaf: Leaf): ChildNode | null {
  const parent = leaf.parent as Mounted;
  const { target } = parent;
  let node = leaf.dom;
  if (isDisplaced(leaf)) restoreTexts(hostOf(parent));
  if (parentNodeOf(node) === target) return node;
  if (!unhidden(target).contains(node)) return null;
  // A script has wrapped the node, and the wrapper has its place, unless that is another node of ours.
  while (parentNodeOf(node) !== target) node = parentNodeOf(node) as Element;
  return collectLeaves(hostOf(parent).children).some((other) => other.dom === node) ? null : node;
}

/** The first DOM node met among `slots`, going from the index `from` by `step` (1 or -1). */
export function findNode(slots: readonly Slot[], from: number, step: number): ChildNode | null {
  for (let index = from; index >= 0 && index < slots.length; index += step) {
    const part = slots[index];
    if (!part || part.flags & ROOT) continue;
    const { children } = part;
    const node = isLeaf(part) ? placeOf(part) : findNode(children, step > 0 ? 0 : children.length - 1, step);
    if (node) return node;
  }
  return null;
}

function neighbour(parent: Mounted, index: number, step: number): ChildNode | null {
  const node = findNode(parent.children, index + step, step);
  return node || parent.flags & HOST ? node : neighbour(parent.parent as Mounted, parent.index, step);
}

/**
 * The node before which the child at `index` belongs. Empty children have no placeholder in the DOM,
 * so this asks their neighbours: first the left one, which a left-to-right patch has just filled.
 */
export function anchorAt(parent: Mounted, index: number): Node | null {
  const previous = neighbour(parent, index, -1);
  return previous ? unhidden(previous).nextSibling : (neighbour(parent, index, 1) ?? hostOf(parent).gap);
}

/** Inserts a node. A hook may have removed the anchor since it was found; the node then goes last. */
export function insert(target: ParentNode, node: Node, anchor: Node | null): void {
  unhidden(target).insertBefore(node, anchor && parentNodeOf(anchor) === target ? anchor : null);
}

/** Takes the nodes of some of `parent`'s children out of the DOM. Tells whether any was in its place. */
export function detach(parent: Mounted, slots: readonly Slot[]): boolean {
  const { target } = parent;
  const host = hostOf(parent);
  const leaves = collectLeaves(slots);
  let inPlace = 0;
  let isPlain = true;
  for (const leaf of leaves) {
    if (host.flags & TEXTS && isDisplaced(leaf)) restoreTexts(host);
    if (parentNodeOf(leaf.dom) === target) inPlace++;
    isPlain &&= !lingers(leaf.dom);
  }
  if (isPlain && inPlace > 1 && inPlace === leaves.length && inPlace === unhidden(target).childNodes.length) {
    // Nothing else is in the parent, and one call is much faster than one a node.
    unhidden(target).textContent = '';
    host.gap = null;
    return true;
  }
  for (const leaf of leaves) {
    const node = unhidden(leaf.dom);
    if (node.parentNode === target) host.gap = node.nextSibling;
    if (lingers(leaf.dom)) startLeaving(leaf.dom as Element, parent);
    else node.remove();
  }
  return inPlace > 0;
}

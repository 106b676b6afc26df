import { explain } from '../../markup/explain.ts';
import { warnOfDuplicateKeys } from '../development.ts';
import { hooks } from '../hooks.ts';
import { type Child, type Driver, noProps, ViewNode } from '../vnode.ts';
import { arrange } from './arrange.ts';
import { describePlace } from './describe-place.ts';
import { FAILED, LEVEL } from './flags.ts';
import { type Item, isSameType } from './match.ts';
import { hostOf, Mounted } from './mounted.ts';
import { anchorAt, detach } from './placement.ts';
import { resolveChild } from './resolve-child.ts';
import { report } from './scheduler.ts';
import { teardown } from './teardown.ts';
import { textNode } from './text.ts';

/** How deeply nodes of any kind may nest. Rendering is recursive, and this keeps within every engine's stack. */
export const MAX_DEPTH = 1500;

const fragmentDriver: Driver<Mounted> = {
  kind: 'fragment',
  create: (mounted, anchor) => createChildren(mounted, mounted.vnode.children, anchor),
  patch: (mounted) => patchChildren(mounted, mounted.vnode.children),
};

/** Makes the node for a fragment or an array: children with no node of their own around them. */
export function fragmentNode(children: readonly Child[], key?: unknown): ViewNode {
  return new ViewNode(fragmentDriver, null, key, noProps, children, null);
}

/** The item for a usual child. It is `undefined` for one whose reading has effects, or that is no child. */
function plainItem(child: Child): Item | undefined {
  if (child instanceof ViewNode) return child;
  if (child == null || typeof child === 'boolean') return null;
  if (typeof child === 'string' || typeof child === 'number' || typeof child === 'bigint') {
    return textNode(`${child}`);
  }
  return Array.isArray(child) ? fragmentNode(child) : undefined;
}

function toItem(child: Child, parent: Mounted): Item {
  const item = plainItem(child);
  if (item !== undefined) return item;
  try {
    return toItem(resolveChild(child as object, parent), parent);
  } catch (error) {
    report(error, parent);
    return null;
  }
}

function create(parent: Mounted, index: number, item: Item, anchor: Node | null): void {
  if (item === null) return;
  if (parent.flags >= MAX_DEPTH * LEVEL) {
    report(new RangeError(explain('depth', MAX_DEPTH, describePlace(parent))), parent);
    return;
  }
  const part = new Mounted(item, parent, index, parent.target);
  parent.children[index] = part;
  try {
    if (!hooks.adopt?.(part)) item.driver.create(part, anchor);
  } catch (error) {
    report(error, part);
  }
}

function patch(part: Mounted, item: ViewNode): void {
  const previous = part.vnode;
  if (item === previous && !(part.flags & FAILED)) return;
  part.vnode = item;
  part.flags &= ~FAILED;
  try {
    item.driver.patch(part, previous);
  } catch (error) {
    report(error, part);
  }
}

/** Takes away the child at `index`, if there is one, and renders `item` in its place. */
function replace(parent: Mounted, index: number, item: Item): void {
  const part = parent.children[index];
  teardown(part);
  const wasInPlace = part && detach(parent, [part]);
  parent.children[index] = null;
  if (item) create(parent, index, item, wasInPlace ? hostOf(parent).gap : anchorAt(parent, index));
}

/** Brings the child at `index` up to date with a node that has its key. */
export function patchAt(parent: Mounted, index: number, item: ViewNode): void {
  const part = parent.children[index];
  if (part && isSameType(part, item)) patch(part, item);
  else replace(parent, index, item);
}

/** Renders the first children of `parent`, before `anchor`. */
export function createChildren(parent: Mounted, children: readonly Child[], anchor: Node | null): void {
  if (children.length === 0) return;
  warnOfDuplicateKeys(children);
  parent.children = new Array(children.length);
  for (let index = 0; index < children.length; index++) {
    create(parent, index, toItem(children[index], parent), anchor);
  }
}

/** Brings the children of `parent` up to date, from left to right. */
export function patchChildren(parent: Mounted, children: readonly Child[]): void {
  warnOfDuplicateKeys(children);
  const old = parent.children;
  const sameLength = old.length === children.length;
  let start = 0;
  // Most lists keep their shape, and end in this loop without allocating.
  for (; start < old.length && start < children.length; start++) {
    const part = old[start];
    const item = plainItem(children[start]);
    if (item === undefined || (item ? item.key : null) !== (part ? part.key : null)) break;
    if (part && item && isSameType(part, item)) patch(part, item);
    else if (sameLength || !part || !item) replace(parent, start, item);
    else break;
  }
  if (!sameLength || start < old.length) rearrange(parent, children.slice(start), start, old.length);
}

/**
 * Puts `children`, an array that it takes over, in the place of those from `start` to `end`, when some have
 * come, gone or moved. It first removes and moves the old ones, and only then patches and creates. So whenever a
 * driver runs, the order of `parent.children` is the order in the DOM, and any descendant can find its place.
 */
export function rearrange(parent: Mounted, children: Child[], start: number, end: number): void {
  // `map` would be slow after each collection, which drops the compiled code of its callback.
  for (let index = 0; index < children.length; index++) children[index] = toItem(children[index], parent);
  const items = children as Item[];
  const slots = arrange(parent, items, start, end);
  parent.children = slots;

  // A run of new children shares one anchor.
  let anchor: Node | null | undefined;
  for (let index = start; index < slots.length; index++) {
    const part = slots[index];
    const item = items[index - start];
    if (part) {
      part.index = index;
      // Not through `patchAt`, whose frame would leave less of the stack for deep trees.
      if (item && isSameType(part, item)) patch(part, item);
      else if (item) replace(parent, index, item);
      anchor = undefined;
    } else if (item) {
      if (anchor === undefined) anchor = anchorAt(parent, index);
      create(parent, index, item, anchor);
    }
  }
}

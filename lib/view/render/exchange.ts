import { type Child, ViewNode } from '../vnode.ts';
import type { Mounted } from './mounted.ts';
import { pinnedAmong, reorder } from './reorder.ts';

/** NaN equals nothing, so a child without a key always counts as changed. */
const keyOf = (child: Child) => (child instanceof ViewNode ? child.key : null) ?? Number.NaN;

/**
 * If the child at `first` and one further on have changed places, and no other has, moves those two and
 * says so. That takes one pass over the list, where the general way takes several.
 */
export function exchange(parent: Mounted, children: readonly Child[], first: number): boolean {
  const slots = parent.children;
  let second = 0;
  for (let index = slots.length - 1; index > first; index--) {
    if (keyOf(children[index]) === slots[index]?.key) continue;
    if (second) return false;
    second = index;
  }
  const early = slots[first];
  const late = slots[second];
  // Neighbours need only one move.
  if (!early || !late || second < first + 2) return false;
  if (early.key !== keyOf(children[second]) || late.key !== keyOf(children[first])) return false;
  if (pinnedAmong(parent, [early, late]) >= 0) return false;

  reorder(parent, slots.with(first, late).with(second, early), [second, first], slots.length);
  slots[first] = late;
  slots[second] = early;
  late.index = first;
  early.index = second;
  return true;
}

import { fewestMoves } from './fewest-moves.ts';
import { type Item, keyOf, matchChildren } from './match.ts';
import type { Mounted, Slot } from './mounted.ts';
import { detach } from './placement.ts';
import { pinnedAmong, reorder } from './reorder.ts';
import { teardown } from './teardown.ts';

/** Removes and moves the old children from `start` on, and gives the slots for all of the new ones. */
export function arrange(parent: Mounted, items: readonly Item[], start: number): Slot[] {
  const old = parent.children;
  // Equal keys at the end need no matching.
  let oldEnd = old.length;
  let count = items.length;
  for (; oldEnd > start && count > 0; oldEnd--, count--) {
    const key = keyOf(items[count - 1]);
    if (key === null || key !== old[oldEnd - 1]?.key) break;
  }

  const leaving = old.slice(start, oldEnd);
  const kept: Slot[] = new Array(count);
  const sources = matchChildren(leaving, items.slice(0, count));
  let moved = false;
  let highest = -1;
  for (let index = 0; index < count; index++) {
    const source = sources[index] ?? -1;
    if (source < 0) continue;
    kept[index] = leaving[source] ?? null;
    leaving[source] = null;
    if (source < highest) moved = true;
    else highest = source;
  }
  const slots = old.slice(0, start).concat(kept, old.slice(oldEnd));

  for (let index = 0; index < leaving.length; index++) teardown(leaving[index]);
  detach(parent, leaving);
  if (moved) {
    for (let index = 0; index < leaving.length; index++) if (leaving[index]) old[start + index] = null;
    reorder(parent, kept, fewestMoves(sources, pinnedAmong(parent, kept)), oldEnd);
  }
  return slots;
}

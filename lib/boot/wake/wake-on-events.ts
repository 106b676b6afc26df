import { unhidden } from '../../markup/unhidden.ts';
import { SINGLE } from '../../resume/format.ts';
import { noteResumed } from '../../view/development.ts';
import { hooks } from '../../view/hooks.ts';
import { isMisdirected, watchItems } from '../adopt/changed-items.ts';
import { topOf } from '../adopt/marks.ts';
import { warnOfMismatches, watchMismatches } from '../adopt/mismatches.ts';
import { homeOf } from '../adopt/moved-nodes.ts';
import type { Action } from '../events/edits.ts';
import { hears, hold, isCancelled, leaveToBrowser, stop } from '../events/hold.ts';
import { renderNow, replay } from '../events/replay.ts';
import { contextHook } from './contexts.ts';
import { waitForCode } from './lazy.ts';
import { countSleepers, type Sleeper, type SleeperGroup, sleeperAt } from './sleeper.ts';
import { wake, wakeUsed } from './wake.ts';

/** The groups that still had a component asleep when the last was booted. */
export let bootedGroups: SleeperGroup[] = [];
/** The held events whose code has arrived. */
const due: Action[] = [];

/** The sleepers of every group that still has one asleep, for hot reload. */
export const allSleepers = (): Sleeper[] => bootedGroups.flatMap(({ sleepers }) => sleepers);

/**
 * Has a group's sleepers wake when they are used, or have a handler on an event's way. It listens at the very top,
 * before the event has set out, so the handlers that waking adds get this same event from the browser.
 */
export function wakeOnEvents(group: SleeperGroup): void {
  bootedGroups = [...bootedGroups.filter(({ sleepers }) => sleepers.some(({ asleep }) => asleep)), group];
  countSleepers(group);
  noteResumed(group.sleepers);
  hooks.useInstance = wakeUsed;
  hooks.readContext = contextHook((sleeper) => wake(sleeper, 'context'));
  for (const type of [...group.events, 'input'])
    unhidden(document).addEventListener(type, onEvent, { capture: true, passive: !isCancelled(type) });
}

/** The sleeper whose element this is: the nearest that has an element at or above it. */
export function ownerOf(element: Element, groups: readonly SleeperGroup[]): Sleeper | undefined {
  let top: Node | null = element;
  while (top instanceof Element && !topOf(top)) top = homeOf(top);
  return top instanceof Element ? sleeperAt(top, topOf(top), groups) : undefined;
}

function onEvent(event: Event): void {
  // All of the path, since a capturing handler hears what does not bubble. Outermost first.
  const path = event.composedPath().reverse();
  const sleepers = path.flatMap(
    (target) => (hears(target, event.type) && ownerOf(target, bootedGroups)) || [],
  );
  if (sleepers.length === 0) return;

  const held: Action[] = [];
  // All that wait for one download are played back together, or the first render would undo the later edits.
  const play = () => {
    due.push(...held.splice(0));
    queueMicrotask(() => replay(due.splice(0)));
  };
  if (waitForCode(sleepers, play, () => leaveToBrowser(held))) {
    hold(event, held);
    return;
  }
  // Only an event warns of differences from the server's HTML. With any other cause, the data may have changed.
  watchMismatches();
  watchItems(() => {
    for (const sleeper of sleepers) {
      // Of the copies that a script has made, the one in use counts as the original.
      if (sleeper.flags & SINGLE && sleeper.elements.length > 1)
        sleeper.elements = sleeper.elements.filter((element) => path.includes(element));
      wake(sleeper, `event ${event.type}`);
    }
    warnOfMismatches();
    // What waking leads to, such as a child's new props, would be rendered before the handlers anyway.
    renderNow();
  });
  if (!isMisdirected(event, path)) return;
  stop(event);
  // The others of their classes most likely differ too. Corrected now, they cost the visitor no click.
  const classes = new Set(sleepers.map(({ instance }) => instance.constructor));
  for (const { instance } of bootedGroups.flatMap((group) => group.sleepers))
    if (classes.has(instance.constructor)) wakeUsed(instance, false);
}

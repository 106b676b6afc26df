import { ALONE, EAGER, GUARDED } from '../../resume/format.ts';
import { nameOf } from '../../resume/registry.ts';
import { FORCED } from '../../view/render/flags.ts';
import { createChildren } from '../../view/render/reconcile.ts';
import { patchAlone, performNow, report } from '../../view/render/scheduler.ts';
import type { Child } from '../../view/vnode.ts';
import { adoptRoot } from '../adopt/adopt-root.ts';
import { warnOfMismatches, watchMismatches } from '../adopt/mismatches.ts';
import { catchUp } from '../adopt/page-changes.ts';
import { noteRoot } from './contexts.ts';
import type { Sleeper } from './sleeper.ts';
import { Waking } from './waking.ts';

/** Why a sleeper wakes: an event's type after `event `, or one of these. Only the playground reads it. */
export type Cause = `event ${string}` | 'boot' | 'use' | 'props' | 'child' | 'context' | 'error';

/** Renders a sleeper once, on the nodes that the server wrote. Those below it sleep on where they can. */
export function wake(sleeper: Sleeper, cause: Cause): void {
  if (!sleeper.asleep) return;
  catchUp();
  // Any other cause may come of a change in its data. Version 1 cannot tell a script's changes from its own.
  const isChecked = cause.startsWith('event') && sleeper.page.version > 1;
  if (isChecked) watchMismatches();
  if (sleeper.record) wakeInPlace(sleeper, cause);
  else if (sleeper.standsAlone) wakeInOwnRoot(sleeper);
  // Its parent has its props.
  else if (sleeper.parent) wake(sleeper.parent, 'child');
  if (isChecked) warnOfMismatches('waking');
}

/** Those that need a browser from the start. Children come first, as their `didMount` would. */
export function eagerAmong(sleepers: readonly Sleeper[]): Sleeper[] {
  const isBelow = (inner: Sleeper | undefined, outer: Sleeper): boolean =>
    !!inner && (inner.parent === outer || isBelow(inner.parent, outer));
  const eager = sleepers.filter(({ flags }) => flags & EAGER && flags & ALONE);
  return eager.sort((a, b) => (isBelow(a, b) ? -1 : isBelow(b, a) ? 1 : a.index - b.index));
}

function wakeInPlace(sleeper: Sleeper, cause: Cause): void {
  const { record, stretch } = sleeper;
  if (!record) return;
  // Before it has woken, only a change of context can have forced it.
  const waking = new Waking(sleeper, cause === 'props' && !!(record.flags & FORCED));
  try {
    performNow(() => patchAlone(record, () => waking.resume(record, stretch)));
  } catch (error) {
    reportError(error);
  }
}

function wakeInOwnRoot(sleeper: Sleeper): void {
  const { instance, stretch, parent } = sleeper;
  const waking = new Waking(sleeper, false);
  let isFirst = true;

  const onError = (cause: unknown) => {
    const { record } = sleeper;
    // A boundary above can take an error only once it is awake.
    if (parent && record && sleeper.flags & GUARDED) {
      wake(parent, 'error');
      if (sleeper.record === record && !sleeper.root) return report(cause, record);
    }
    if (!isFirst) throw cause;
    const message = `${nameOf(instance.constructor)} threw as it woke: ${cause}. Does it read a transient field?`;
    reportError(new Error(message, { cause }));
  };

  const child = instance as object as Child;
  adoptRoot(
    child,
    stretch,
    (root) => {
      sleeper.root = root;
      noteRoot(root, sleeper);
      waking.start(stretch, () => createChildren(root, [child], null));
    },
    () => (isFirst || sleeper.flags & GUARDED ? onError : undefined),
  );
  isFirst = false;
}

import { explain } from '../../markup/explain.ts';
import { EAGER, GUARDED, SINGLE } from '../../resume/format.ts';
import { nameOf } from '../../resume/registry.ts';
import type { Store } from '../../signal/store.ts';
import {
  type ClassRecord,
  giveProps,
  type Instance,
  place,
  shownProps,
} from '../../view/component/instance.ts';
import { noteWaking } from '../../view/development.ts';
import type { WakeCause } from '../../view/hooks.ts';
import { DIRTY, FORCED, PREPARED, STARTED } from '../../view/render/flags.ts';
import { parentOf } from '../../view/render/mounted.ts';
import { createChildren } from '../../view/render/reconcile.ts';
import { rootDriver, rootNode } from '../../view/render/root.ts';
import { patchAlone, performNow, report } from '../../view/render/scheduler.ts';
import { type Child, noChildren, ViewNode } from '../../view/vnode.ts';
import { adoptRoot } from '../adopt/adopt-root.ts';
import { retarget } from '../adopt/bind.ts';
import { warnOfMismatches, watchMismatches } from '../adopt/mismatches.ts';
import { catchUp } from '../adopt/page-changes.ts';
import { stretchOf } from '../adopt/stretch.ts';
import { rootOwners } from './contexts.ts';
import { putOff } from './lazy.ts';
import { type Page, type Sleeper, sleeperOf } from './sleeper.ts';
import { Waking } from './waking.ts';

/** Renders a sleeper once, on the nodes that the server wrote. Those below it sleep on where they can. */
export function wake(sleeper: Sleeper, cause: WakeCause): void {
  if (!sleeper.asleep) return;
  noteWaking(sleeper, cause);
  catchUp();
  // Warn of differences from the server's HTML only for an event. With any other cause, the data may have changed.
  const isChecked = cause.startsWith('event');
  if (isChecked) watchMismatches();
  if (sleeper.record) wakeInPlace(sleeper, sleeper.record);
  else if (sleeper.standsAlone) wakeInOwnRoot(sleeper);
  // Its props were not sent, so only its parent's render can give them.
  else if (sleeper.parent) wake(sleeper.parent, 'child');
  if (isChecked) warnOfMismatches('waking');
}

/** Wakes those at and below a sleeper that need a browser from the start. Children come first, as their `didMount` would. */
export function wakeEager(sleeper: Sleeper): void {
  for (const child of [...sleeper.children]) wakeEager(child);
  const start = () => wake(sleeper, 'boot');
  if (sleeper.flags & EAGER && sleeper.standsAlone && !putOff([sleeper], start)) start();
}

/** Wakes an instance whose method has been called, or whose record is being patched, if it is asleep. */
export function wakeUsed(instance: Instance, isPatch: boolean): void {
  const sleeper = sleeperOf(instance);
  if (!sleeper?.asleep) return;
  // Its parent's first render is running, and will wake it too.
  if (!sleeper.record && sleeper.parent?.asleep === false) {
    sleeper.flags &= ~SINGLE;
    return;
  }
  const update = () => (instance as object as { update(): void }).update();
  if (!putOff([sleeper], update)) wake(sleeper, isPatch ? 'props' : 'use');
}

/** Has the readers of a store wake at its first change. They render with the value that it came with, and then update. */
export function wakeOnChange(store: Store<unknown>, page: Page, readers: number[]): void {
  page.stores.set(store, store.value);
  store.changed.handle(() => {
    for (const number of readers.splice(0)) {
      const sleeper = page.sleepers[number];
      if (sleeper) wakeUsed(sleeper.instance, false);
    }
  });
}

/** Wakes a sleeper whose record is in its parent's tree already, with the props that the page shows. */
function wakeInPlace(sleeper: Sleeper, record: ClassRecord): void {
  const { instance } = sleeper;
  const { vnode, target, flags } = record;
  const { props } = instance;
  const waking = new Waking(sleeper);
  const repeat = () => {
    Reflect.deleteProperty(instance, place);
    record.vnode = new ViewNode(vnode.driver, vnode.type, vnode.key, instance[shownProps], noChildren, null);
    record.children = noChildren;
    record.flags &= ~(STARTED | PREPARED);
    waking.run(parentOf(record), (offer) => offer(record));
    // What it was about to be patched with still counts.
    record.vnode = vnode;
    record.flags |= flags & (DIRTY | FORCED);
    // A script may have moved its element.
    retarget(record, target);
    giveProps(instance, vnode.type, props);
  };
  try {
    performNow(() => patchAlone(record, repeat));
  } catch (error) {
    reportError(error);
  }
}

function wakeInOwnRoot(sleeper: Sleeper): void {
  const { instance, parent } = sleeper;
  const waking = new Waking(sleeper);
  let isFirst = true;

  const onError = (cause: unknown) => {
    const { record } = sleeper;
    // A boundary above can take an error only once it is awake.
    if (parent && record && sleeper.flags & GUARDED) {
      wake(parent, 'error');
      if (sleeper.record === record && !sleeper.root) return report(cause, record);
    }
    if (!isFirst) throw cause;
    const message = explain('waking', nameOf(instance.constructor), `${cause}`);
    reportError(new Error(message, { cause }));
  };

  const child = instance as object as Child;
  const catcher = () => (isFirst || sleeper.flags & GUARDED ? onError : undefined);
  adoptRoot(child, stretchOf(sleeper.ends), (root) => {
    root.vnode = rootNode({ ...rootDriver, catcher }, root.vnode.type, child);
    sleeper.root = root;
    rootOwners.set(root, sleeper);
    waking.run(root, () => createChildren(root, [child], null));
  });
  isFirst = false;
}

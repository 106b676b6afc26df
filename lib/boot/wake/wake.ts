import { explain } from '../../markup/explain.ts';
import { EAGER, GUARDED, SINGLE } from '../../resume/format.ts';
import { nameOf } from '../../resume/registry.ts';
import type { Store } from '../../signal/store.ts';
import { componentNode } from '../../view/component/comp.ts';
import {
  type ClassRecord,
  given,
  giveProps,
  type Instance,
  place,
  shownProps,
} from '../../view/component/instance.ts';
import { noteWaking } from '../../view/development.ts';
import type { WakeCause } from '../../view/hooks.ts';
import { DIRTY, FORCED, PREPARED, STARTED } from '../../view/render/flags.ts';
import { Mounted } from '../../view/render/mounted.ts';
import { rootDriver, rootNode } from '../../view/render/root.ts';
import { patchAlone, performNow, report } from '../../view/render/scheduler.ts';
import { type Child, noChildren, type Props } from '../../view/vnode.ts';
import { adoptRoot } from '../adopt/adopt-root.ts';
import { retarget } from '../adopt/bind.ts';
import { watchItems } from '../adopt/changed-items.ts';
import { notePendingMoves } from '../adopt/moved-nodes.ts';
import { stretchOf } from '../adopt/stretch.ts';
import { rootOwners } from './contexts.ts';
import { renderFirst } from './first-render.ts';
import { waitForCode } from './lazy.ts';
import { type Sleeper, type SleeperGroup, sleeperOf } from './sleeper.ts';

/** Renders a sleeper once, on the nodes that the server wrote. Those below it stay asleep where they can. */
export function wake(sleeper: Sleeper, cause: WakeCause): void {
  if (!sleeper.asleep) return;
  noteWaking(sleeper, cause);
  notePendingMoves();
  watchItems(() => {
    if (sleeper.record) wakeInPlace(sleeper, sleeper.record);
    else if (sleeper.standsAlone) wakeInOwnRoot(sleeper);
    // Its props were not sent, so only its parent's render can give them.
    else if (sleeper.parent) wake(sleeper.parent, 'child');
  });
}

/** Wakes those at and below a sleeper that need a browser from the start. Children come first, as their `didMount` would. */
export function wakeEager(sleeper: Sleeper): void {
  for (const child of [...sleeper.children]) wakeEager(child);
  const start = () => wake(sleeper, 'boot');
  if (sleeper.flags & EAGER && sleeper.standsAlone && !waitForCode([sleeper], start)) start();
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
  if (!waitForCode([sleeper], update)) wake(sleeper, isPatch ? 'props' : 'use');
}

/** Has the readers of a store wake at its first change. They render with the value that it came with, and then update. */
export function wakeOnChange(store: Store<unknown>, group: SleeperGroup, readers: number[]): void {
  group.stores.set(store, store.value);
  store.changed.handle(() => {
    for (const number of readers.splice(0)) {
      const sleeper = group.sleepers[number];
      if (sleeper) wakeUsed(sleeper.instance, false);
    }
  });
}

/** Wakes a sleeper whose record is in its parent's tree already, with the props that the page shows. */
function wakeInPlace(sleeper: Sleeper, record: ClassRecord): void {
  const { instance } = sleeper;
  const { vnode, target, flags } = record;
  const { props } = instance;
  const render = () => {
    Reflect.deleteProperty(instance, place);
    record.children = noChildren;
    record.flags &= ~(STARTED | PREPARED);
    renderFirst(sleeper, record, instance[shownProps]);
    // What it was about to be patched with still counts.
    record.vnode = vnode;
    record.flags |= flags & (DIRTY | FORCED);
    giveProps(instance, vnode.type, props);
    // A script may have moved its element.
    retarget(record, target);
  };
  try {
    performNow(() => patchAlone(record, render));
  } catch (error) {
    reportError(error);
  }
}

/** Wakes a sleeper whose parent is asleep, as the only child of a new root. */
function wakeInOwnRoot(sleeper: Sleeper): void {
  const { instance, parent } = sleeper;
  const props = instance[given] as Props;
  const child = componentNode(instance.constructor, props.key, props);
  let isFirst = true;

  const onError = (cause: unknown) => {
    const { record } = sleeper;
    // A boundary above can take an error only once it is awake.
    if (parent && record && sleeper.flags & GUARDED) {
      wake(parent, 'error');
      if (sleeper.record === record && !sleeper.root) return report(cause, record);
    }
    if (!isFirst) throw cause;
    reportError(new Error(explain('waking', nameOf(instance.constructor), `${cause}`), { cause }));
  };

  const catcher = () => (isFirst || sleeper.flags & GUARDED ? onError : undefined);
  adoptRoot(child, stretchOf(sleeper.ends), (root) => {
    const record = new Mounted(child, root, 0, root.target) as ClassRecord;
    root.vnode = rootNode({ ...rootDriver, catcher }, root.vnode.type, instance as object as Child);
    root.children = [record];
    sleeper.root = root;
    rootOwners.set(root, sleeper);
    renderFirst(sleeper, record, props);
  });
  isFirst = false;
}

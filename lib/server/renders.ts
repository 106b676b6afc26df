import { isThenable } from '../signal/is-thenable.ts';
import { current, type Subscribable, unsubscribe } from '../signal/subscribable.ts';
import { onContextRead } from '../view/component/context.ts';
import {
  type ClassRecord,
  giveProps,
  type Instance,
  instanceFor,
  owned,
} from '../view/component/instance.ts';
import { DIRTY, REMOVED } from '../view/render/flags.ts';
import { Mounted } from '../view/render/mounted.ts';
import { onStoreRead, subscribeTo } from '../view/stores/read-store.ts';
import type { Child, ViewNode } from '../view/vnode.ts';
import { type AwaitedRecord, startWait } from '../view/waiting/awaited.ts';
import type { Result } from '../view/waiting/settled.ts';
import type { Place } from './place.ts';
import type { Sleepers } from './sleepers.ts';

/** Tells a page's sleepers of a context or a store that was read at a place. */
export type Read = (sleepers: Sleepers, place: Place) => void;

/** Writes a page, and gives the function that makes its text. */
export type PageWriter = (renders: Renders) => () => string;

/** A store's value, with no subscription left behind. */
function peek(store: Subscribable<unknown> & { [current]?(): unknown }): unknown {
  if (store?.[current]) return store[current]();
  const { value, end } = subscribeTo(store);
  unsubscribe(end);
  return value;
}

/** Runs the user's code for one page, which is written once and waits for nothing. */
export class Renders {
  readonly #instances: ClassRecord[] = [];
  readonly #waits: AwaitedRecord[] = [];
  /** What the render that is running has read. */
  protected reads: Read[] = [];

  /** A node of the tree that contexts are read through. It counts as queued, so `setState` queues nothing. */
  recordFor<Source extends ViewNode>(vnode: Source, place: Place): Mounted<Source> {
    const mounted = new Mounted(vnode, place.mounted, 0, undefined as never);
    mounted.flags = DIRTY;
    return mounted;
  }

  instanceFor(mounted: ClassRecord): Instance {
    if (mounted.state) return mounted.state;
    const instance = instanceFor(mounted);
    giveProps(instance, mounted.vnode.type, mounted.vnode.props);
    this.#instances.push(mounted);
    return instance;
  }

  /** Calls `render` for the record of a place. A boundary's fallback is its second render. */
  render(place: Place, render: () => Child, sleepers: Sleepers | undefined, _isFallback: boolean): Child {
    try {
      return render();
    } finally {
      if (this.reads.length) this.tell(this.reads.splice(0), sleepers, place);
    }
  }

  /** The result of an `awaited`, if it has one. Nothing would wait for a function, so that is not called. */
  resultFor(mounted: AwaitedRecord): Result | undefined {
    return isThenable(mounted.vnode.data.source) ? this.start(mounted) : undefined;
  }

  /** Has `scout` called once an `awaited` has its result, and tells whether the page will wait for that. */
  defer(_mounted: AwaitedRecord, _scout: () => void): boolean {
    return false;
  }

  /** Runs `work` with the reads of contexts and stores going to this. */
  run<Value>(work: () => Value): Value {
    const contextHook = onContextRead((...read) => {
      // A waking render does not go into what is held, so its reads must not be counted on.
      this.reads.push((sleepers, { held }) => held || sleepers.noteRead(...read));
      return undefined;
    });
    const storeHook = onStoreRead((_, store) => {
      const value = peek(store);
      this.reads.push((sleepers, place) => sleepers.noteStore(store, value, place));
      return value;
    });
    try {
      return work();
    } finally {
      onContextRead(contextHook);
      onStoreRead(storeHook);
    }
  }

  /** Ends what the components own, and the loads, so that nothing of this request lives on. */
  finish(): void {
    for (const { state } of this.#waits.splice(0)) state.stop.abort();
    for (const mounted of this.#instances.splice(0)) {
      mounted.flags |= REMOVED;
      for (const end of mounted.state?.[owned]?.splice(0) ?? []) end();
    }
  }

  protected start(mounted: AwaitedRecord): Result | undefined {
    if (mounted.state) return mounted.state.result;
    this.#waits.push(mounted);
    return startWait(mounted).result;
  }

  protected tell(reads: readonly Read[], sleepers: Sleepers | undefined, place: Place): void {
    if (sleepers) for (const read of reads) read(sleepers, place);
  }
}

/** Writes a page at once. */
export function writeNow(write: PageWriter): string {
  const renders = new Renders();
  let text: () => string;
  try {
    text = renders.run(() => write(renders));
  } finally {
    renders.finish();
  }
  return text();
}

// HTML is written from start to end, and cannot wait in the middle. So a page that waits is written twice: once to
// start its loads, and once with all their results. In between, each `awaited` is prerendered as its result arrives,
// which starts the loads inside it. Where all arrive at once, the second writing does that, and a third may follow.
// The user's code runs only the first time, and its records keep what it gave.

import { isThenable } from '../signal/is-thenable.ts';
import type { ProviderNode } from '../view/component/context-types.ts';
import {
  type ClassRecord,
  giveProps,
  type Instance,
  instanceFor,
  owned,
} from '../view/component/instance.ts';
import { type Hooks, withHooks } from '../view/hooks.ts';
import { isKind } from '../view/kinds.ts';
import { REMOVED } from '../view/render/flags.ts';
import { fragmentNode } from '../view/render/reconcile.ts';
import { peek } from '../view/stores/read-store.ts';
import type { Child, ViewNode } from '../view/vnode.ts';
import { type AwaitedRecord, startWait } from '../view/waiting/awaited.ts';
import type { Result } from '../view/waiting/settled.ts';
import type { Place } from './html/place.ts';
import { noteLoad, type StoreValues, withStores } from './request-stores.ts';
import { ServerRecord, Thrown } from './server-record.ts';

/** How often a page may be written. Only a boundary's fallback that waits makes that more than three times. */
const PASS_LIMIT = 100;

/** Writes a page, and gives the function that makes its text. */
export type PageWriter = (renders: Renders) => () => string;

/** An instance that stands as a child gives a new node each time. */
const isSameNode = (one: ViewNode, other: ViewNode) =>
  one === other || (isKind(one, 'class') && one.data !== null && one.data === other.data);

/** Runs the user's code for one page. */
export class Renders {
  readonly contextReads: [reader: ServerRecord, provider: ServerRecord<ProviderNode>][] = [];
  readonly storeReads: [reader: ServerRecord, store: object, value: unknown][] = [];
  /** Whether the page waits for its loads, and so may be written again. */
  readonly waits: boolean;
  readonly #top = new ServerRecord(fragmentNode([]), null);
  readonly #stores: StoreValues = new Map();
  readonly #instances: ClassRecord[] = [];
  readonly #loads: AwaitedRecord[] = [];
  /** The loads whose results have not arrived. */
  readonly #pending = new Set<AwaitedRecord>();
  readonly #arrived: (() => void)[] = [];
  #isPrerendering = false;
  #onIdle: (() => void) | undefined;
  #isOver = false;

  constructor(waits: boolean) {
    this.waits = waits;
  }

  /** The record of a node: the one that it had when the page was last written, if it was. */
  #recordFor<Source extends ViewNode>(vnode: Source, parent: ServerRecord | null): ServerRecord<Source> {
    if (!this.waits) return new ServerRecord(vnode, parent);
    const holder = parent ?? this.#top;
    // The nodes come in the order that they had, but a boundary's fallback skips those of its content.
    let known = holder.last ? holder.last.sibling : holder.first;
    for (; known; known = known.sibling) {
      holder.last = known;
      if (!isSameNode(known.vnode, vnode)) continue;
      known.last = undefined;
      return known as ServerRecord<Source>;
    }
    const record = new ServerRecord(vnode, parent);
    if (holder.last) holder.last.sibling = record;
    else holder.first = record;
    holder.last = record;
    return record;
  }

  /** The record of a node, which is told where it stands now. */
  recordAt<Source extends ViewNode>(
    vnode: Source,
    place: Place,
    trail: number,
    isInert: boolean,
  ): ServerRecord<Source> {
    const record = this.#recordFor(vnode, place.mounted);
    record.owner = place.owner;
    record.trail = trail;
    record.isInert = isInert;
    return record;
  }

  instanceFor(mounted: ClassRecord): Instance {
    if (mounted.state) return mounted.state;
    const instance = instanceFor(mounted);
    giveProps(instance, mounted.vnode.type, mounted.vnode.props);
    this.#instances.push(mounted);
    return instance;
  }

  /** What `render` gives for a record. It is called once, however often the page is written. */
  render<Record extends ServerRecord>(
    record: Record,
    render: (record: Record) => Child,
    part: 'content' | 'fallback' = 'content',
  ): Child {
    if (!this.waits) return render(record);
    let content = part === 'content' ? record.content : record.fallback;
    if (content === undefined) {
      try {
        content = render(record) ?? null;
      } catch (error) {
        content = new Thrown(error);
      }
      if (part === 'content') record.content = content;
      else record.fallback = content;
    }
    if (content instanceof Thrown) throw content.error;
    return content;
  }

  /** The result of an `awaited`, if it has one. A function is called only if the page will wait for it. */
  resultFor(mounted: AwaitedRecord): Result | undefined {
    if (mounted.state) return mounted.state.result;
    if (!this.waits && !isThenable(mounted.vnode.data.source)) return undefined;
    this.#loads.push(mounted);
    // A module is run once for all requests, so what it sets as it loads is not this one's.
    if (mounted.vnode.data.isCode) return withStores(undefined, () => startWait(mounted).result);
    const { done, result } = startWait(mounted);
    noteLoad(done);
    return result;
  }

  /** Has the page wait for an `awaited`, and `prerender` called once that has its result. */
  defer(mounted: AwaitedRecord, prerender: () => void): void {
    if (this.#pending.has(mounted)) return;
    this.#pending.add(mounted);
    mounted.state.done?.then(() => {
      this.#pending.delete(mounted);
      if (this.#arrived.push(prerender) === 1) queueMicrotask(() => this.#prerender());
    });
  }

  /** Prerenders the results that have arrived together. If the first are all that there are, the page can be written. */
  #prerender(): void {
    const prerenders = this.#arrived.splice(0);
    this.#isPrerendering ||= this.#pending.size > 0;
    for (const prerender of this.#isPrerendering ? prerenders : []) {
      try {
        if (!this.#isOver) this.run(prerender);
      } catch {
        // The page meets the same error when it is written, with its boundaries around it.
      }
    }
    this.#isPrerendering = true;
    if (this.#pending.size === 0) this.#onIdle?.();
  }

  /** Runs `work` with the reads of contexts and stores going to this. */
  run<Value>(work: () => Value): Value {
    const reads: Hooks = {
      readContext: (reader, _, provider) => {
        if (provider)
          this.contextReads.push([reader as ServerRecord, provider as ServerRecord<ProviderNode>]);
        return undefined;
      },
      readStore: (reader, store) => {
        const value = peek(store);
        this.storeReads.push([reader as ServerRecord, store, value]);
        return value;
      },
    };
    return withHooks(reads, () => withStores(this.#stores, work));
  }

  /** Writes the page, and gives the function that makes its text unless something is still to arrive. */
  pass(write: PageWriter): (() => string) | undefined {
    this.#top.last = undefined;
    const text = this.run(() => write(this));
    return this.#pending.size === 0 ? text : undefined;
  }

  /** Waits until every result has arrived. */
  idle(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const abort = () => reject(signal?.reason);
      if (signal?.aborted) abort();
      signal?.addEventListener('abort', abort, { once: true });
      this.#onIdle = () => {
        signal?.removeEventListener('abort', abort);
        resolve();
      };
    });
  }

  /** Ends the loads, and what the components own and have subscribed to, so that nothing of this request lives on. */
  finish(): void {
    this.#isOver = true;
    // Each signal would make an error of its own, which is slow.
    const reason = this.#loads.length > 0 && new DOMException('The page has been written.', 'AbortError');
    for (const { state } of this.#loads.splice(0)) state.stop.abort(reason);
    for (const mounted of this.#instances.splice(0)) {
      mounted.flags |= REMOVED;
      mounted.cleanup?.();
      const ends = mounted.state?.[owned];
      if (ends) for (const end of ends.splice(0)) end();
    }
  }
}

/** Writes a page at once. */
export function writeNow(write: PageWriter): string {
  const renders = new Renders(false);
  let text: (() => string) | undefined;
  try {
    text = renders.pass(write);
  } finally {
    renders.finish();
  }
  return renders.run(text as () => string);
}

/** Writes a page once all that it waits for has arrived. */
export async function writeWhenReady(write: PageWriter, signal: AbortSignal | undefined): Promise<string> {
  const renders = new Renders(true);
  let text: (() => string) | undefined;
  try {
    for (let count = 0; !text; count++) {
      signal?.throwIfAborted();
      if (count === PASS_LIMIT)
        throw new Error(
          'This page never stops waiting. Does an iterable among its children make new promises each time?',
        );
      text = renders.pass(write);
      if (!text) await renders.idle(signal);
    }
  } finally {
    renders.finish();
  }
  return renders.run(text);
}

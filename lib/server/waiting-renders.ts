import { failure, type Outcome, success } from '../signal/outcome.ts';
import { holds, isKind } from '../view/kinds.ts';
import type { Mounted } from '../view/render/mounted.ts';
import type { Child, ViewNode } from '../view/vnode.ts';
import type { AwaitedRecord } from '../view/waiting/awaited.ts';
import type { Result } from '../view/waiting/settled.ts';
import type { Place } from './place.ts';
import { type PageWriter, type Read, Renders } from './renders.ts';
import type { Sleepers } from './sleepers.ts';

// HTML is written from start to end, and cannot wait in the middle. So a page that waits is written twice: once to
// start its loads, and once with all their results. In between, each `awaited` is scouted as its result arrives, which
// starts the loads inside it. The user's code runs only the first time, and what it gave is kept.

/** How often a page may be written. Only a boundary's fallback that waits makes that more than twice. */
const PASS_LIMIT = 100;

/** One call of the user's code. */
interface Call {
  readonly outcome: Outcome<Child, unknown>;
  readonly reads: readonly Read[];
}

/** What is kept for a record. */
class Frame {
  /** The records right below it, by their nodes. One node may stand in several places. */
  readonly below = new Map<unknown, Mounted[]>();
  /** How many of each have been met since this record last was. */
  readonly met = new Map<unknown, number>();
  /** Its render, and for a boundary its fallback. */
  readonly calls: (Call | undefined)[] = [];
  /** For a class, the state that it shows. */
  shown: unknown;
}

/** Runs the user's code for a page that waits. */
class WaitingRenders extends Renders {
  readonly #top = new Frame();
  readonly #frames = new Map<Mounted, Frame>();
  /** The records whose results have not arrived. */
  readonly #pending = new Set<AwaitedRecord>();
  #onIdle: (() => void) | undefined;
  #isOver = false;

  override recordFor<Source extends ViewNode>(vnode: Source, place: Place): Mounted<Source> {
    const { below, met } = this.#frameOf(place);
    // An instance that stands as a child gives a new node each time.
    const key = (isKind(vnode, 'class') && vnode.data) || vnode;
    const index = met.get(key) ?? 0;
    met.set(key, index + 1);
    const records = below.get(key) ?? [];
    below.set(key, records);
    records[index] ??= super.recordFor(vnode, place);
    const mounted = records[index];
    this.#frames.get(mounted)?.met.clear();
    if (!this.#frames.has(mounted)) this.#frames.set(mounted, new Frame());
    return mounted as Mounted<Source>;
  }

  override render(
    place: Place,
    render: () => Child,
    sleepers: Sleepers | undefined,
    isFallback: boolean,
  ): Child {
    const frame = this.#frameOf(place);
    const { mounted } = place;
    const stateNow = () => (mounted && holds(mounted, 'class') ? Object(mounted.state).state : undefined);
    let call = frame.calls[+isFallback];
    if (!call) {
      let outcome: Call['outcome'];
      try {
        outcome = success(render());
      } catch (error) {
        outcome = failure(error);
      }
      call = frame.calls[+isFallback] = { outcome, reads: this.reads.splice(0) };
      frame.shown = stateNow();
    }
    if (place.owner && frame.shown !== stateNow()) sleepers?.needBrowser(place, 'A change of state');
    this.tell(call.reads, sleepers, place);
    if (!call.outcome.ok) throw call.outcome.error;
    return call.outcome.value;
  }

  override resultFor(mounted: AwaitedRecord): Result | undefined {
    return this.start(mounted);
  }

  override defer(mounted: AwaitedRecord, scout: () => void): boolean {
    if (this.#pending.has(mounted)) return true;
    this.#pending.add(mounted);
    mounted.state.done?.then(() => {
      try {
        if (!this.#isOver) this.run(scout);
      } catch {
        // The page meets the same error when it is written, with its boundaries around it.
      }
      this.#pending.delete(mounted);
      if (this.#pending.size === 0) this.#onIdle?.();
    });
    return true;
  }

  /** Writes the page, and gives the function that makes its text unless something is still to arrive. */
  pass(write: PageWriter): (() => string) | undefined {
    this.#top.met.clear();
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

  override finish(): void {
    this.#isOver = true;
    super.finish();
  }

  #frameOf({ mounted }: Place): Frame {
    return (mounted && this.#frames.get(mounted)) ?? this.#top;
  }
}

/** Writes a page once all that it waits for has arrived. */
export async function writeWhenReady(write: PageWriter, signal: AbortSignal | undefined): Promise<string> {
  const renders = new WaitingRenders();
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
  return text();
}

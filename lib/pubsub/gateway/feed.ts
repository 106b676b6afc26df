import type { Timer } from '../base/timers.ts';
import type { Envelope } from '../bus/envelope.ts';
import type { Subscription } from '../bus/pubsub.ts';
import type { RelaySubscriber } from '../bus/relaying.ts';
import type { Unserialize } from '../contract/json.ts';
import { type Account, weightOf } from './budget.ts';
import type { Channel, Reader } from './channel.ts';
import { History, Kept } from './history.ts';
import { Lag } from './lag.ts';
import type { Lens } from './lens.ts';
import type { Limits } from './limits.ts';
import type { Positions } from './positions.ts';

/** What a feed needs of its gateway. */
export interface FeedHost {
  readonly limits: Limits;
  readonly positions: Positions;
}

/** How old a message may get while the feed waits for a page to have room for it. */
const longestHold = 3000;

/** A queue that has sent nothing for this long has no backlog left: if the broker gave its length, and if not. */
const [countedPause, uncountedPause] = [1000, 25];

/** Consumes one queue for all the pages that follow it, and keeps its history. */
export class Feed implements Channel {
  readonly positions: Positions;
  readonly history: History;
  readonly readers = new Set<Reader>();
  readonly lenses = new Map<Lens, number>();
  readonly prefetch: number;
  readonly ready: Promise<void>;
  followers = 0;
  latest = Infinity;
  /** Whether messages were waiting in the queue when it opened. */
  hasSkipped = false;
  #host: FeedHost;
  #payer: Account;
  #unserialize: Unserialize;
  #subscription: Subscription;
  /** Broken while the broker may be dropping messages. Then what waited in the queue is skipped, as it is not news. */
  #state: 'broken' | 'skipping' | 'live' | 'closed' = 'broken';
  #backlog: number | undefined;
  #skipSince = 0;
  #skipUntil = 0;
  #skipTimer: Timer;
  #onStart = () => {};
  /** The last message that waits for an asynchronous schema. Later ones wait behind it. */
  #decoding: Promise<void> | undefined;
  /** Messages that no page had room for. While they are not acked, the broker keeps the rest of a burst. */
  #held: Envelope<unknown>[] = [];
  #heldBytes = 0;
  #holdTimer: Timer;
  #grown = new Set<History>();
  #taken = false;
  #lag = new Lag();

  constructor(subscriber: RelaySubscriber, host: FeedHost, payer: Account) {
    this.#host = host;
    this.positions = host.positions;
    this.#payer = payer;
    this.#unserialize = subscriber.unserialize;
    this.prefetch = subscriber.source.prefetch;
    const started = new Promise<void>((resolve) => {
      this.#onStart = resolve;
    });
    this.history = new History(payer, Infinity);
    try {
      this.#subscription = subscriber.relay((envelope) => this.#receive(envelope), {
        exclusive: true,
        ready: (waiting) => this.#skipBacklog(waiting),
        lost: () => this.interrupt(),
      });
    } catch (refusal) {
      this.history.close();
      throw refusal;
    }
    this.ready = this.#subscription.ready.then(() => started);
    this.ready.catch(() => {});
  }

  get hasStarted(): boolean {
    return this.latest !== Infinity;
  }

  /** Says whose share the history and the held messages count against. */
  chargeTo(payer: Account): void {
    if (payer === this.#payer) return;
    this.#payer.charge('bytes', -this.#heldBytes);
    payer.charge('bytes', this.#heldBytes);
    this.#payer = payer;
    this.history.moveTo(payer);
  }

  /** Says that messages may be lost from now until the consumer is back. */
  interrupt(): void {
    clearTimeout(this.#skipTimer);
    if (this.#state !== 'closed') this.#state = 'broken';
  }

  /** Says that a page has had everything, so the feed need not wait. */
  caughtUp(): void {
    this.#taken = true;
    if (this.#held.length > 0) this.#release();
  }

  /** Takes in what was published before this time, which is not for a page that joins then. */
  catchUp(time: number): Promise<void> {
    return this.#lag.catchUp(time, () => {
      const wasHolding = this.#held.length > 0;
      if (wasHolding) this.#release();
      return wasHolding;
    });
  }

  close(): Promise<void> {
    this.interrupt();
    this.#state = 'closed';
    this.#onStart();
    this.#release();
    this.history.close();
    return this.#subscription.cancel();
  }

  #skipBacklog(waiting: number | undefined): void {
    if (this.#state !== 'broken') return;
    this.#state = 'skipping';
    this.#backlog = waiting;
    this.#skipSince = this.#skipUntil = Date.now();
    this.#awaitBacklog();
  }

  #awaitBacklog(): void {
    clearTimeout(this.#skipTimer);
    const backlog = this.#backlog;
    // Without a count, a busy queue never pauses. Its backlog is over once the messages have long been new ones.
    if (backlog === undefined ? Date.now() > this.#skipUntil + countedPause : backlog <= 0) this.#start();
    else this.#skipTimer = setTimeout(() => this.#start(), backlog ? countedPause : uncountedPause);
  }

  #start(): void {
    this.#state = 'live';
    this.#onStart();
    this.latest = ++this.positions.now;
    this.history.restart(this.latest);
    for (const reader of this.readers) reader.restart(this.latest);
  }

  #receive(envelope: Envelope<unknown>): void {
    if (this.#state !== 'live') {
      // No page is ready yet, or each will be told of a gap.
      envelope.ack();
      this.hasSkipped = true;
      this.#skipBacklog(undefined);
      if (this.#backlog) this.#backlog--;
      if (envelope.timestamp < this.#skipSince) this.#skipUntil = Date.now();
      if (this.#state === 'skipping') this.#awaitBacklog();
      return;
    }
    this.#lag.note(envelope.timestamp);
    this.latest = ++this.positions.now;
    const message = new Kept(this.latest, envelope);
    const { views } = message;
    let pending: unknown[] | undefined = this.#decoding && [this.#decoding];
    for (const lens of this.lenses.keys()) {
      const view = message.viewThrough(
        lens,
        lens.readsLike(this.#unserialize) ? envelope.content : undefined,
        views,
      );
      if (view instanceof Promise) pending = [...(pending ?? []), view];
    }
    if (!pending) this.#spread(message, envelope);
    else {
      const decoding = Promise.all([...pending, views]).then(() => {
        if (this.#decoding === decoding) this.#decoding = undefined;
        if (this.#state !== 'closed') this.#spread(message, envelope);
      });
      this.#decoding = decoding;
    }
  }

  #spread(message: Kept, envelope: Envelope<unknown>): void {
    this.history.add(message);
    this.#taken = this.followers === 0 || this.#lag.waiting > 0;
    for (const reader of this.readers) {
      const own = reader.offer(message);
      if (own) this.#grown.add(own);
    }
    this.#held.push(envelope);
    const wait = Math.min(envelope.timestamp + longestHold - Date.now(), longestHold);
    if (this.#taken || wait <= 0 || this.#state === 'closed' || !this.#payer.makeRoom()) {
      this.#release();
      return;
    }
    for (const history of [this.history, ...this.#grown]) history.trimToBudget();
    const weight = weightOf(envelope.raw);
    this.#heldBytes += weight;
    this.#payer.charge('bytes', weight);
    this.#holdTimer ??= setTimeout(() => this.#release(), wait);
  }

  #release(): void {
    const { limits } = this.#host;
    clearTimeout(this.#holdTimer);
    this.#holdTimer = undefined;
    this.#payer.charge('bytes', -this.#heldBytes);
    this.#heldBytes = 0;
    this.history.trim(limits);
    for (const history of this.#grown) history.trim(limits);
    this.#grown.clear();
    for (const envelope of this.#held.splice(0)) envelope.ack();
  }
}

import { Deadline } from '../base/deadline.ts';
import { PubSubError, type PubSubErrorCode } from '../base/errors.ts';
import { Tally } from '../base/tally.ts';
import type { MessageCounts } from '../consuming/message-counts.ts';
import { backoff } from '../drivers/backoff.ts';
import type { Delivery, DeliverySink, DriverConsumer } from '../drivers/driver.ts';
import { type Ending, Leases } from './leases.ts';
import { settleTimeout } from './receipt-batcher.ts';
import type { Requests } from './requests.ts';
import { adviceFor, type Fault, type Pulled, type PullSource } from './service.ts';

/** What the consumers of one subscriber share. */
export interface PullSettings {
  readonly name: string;
  readonly source: PullSource;
  readonly requests: Requests;
  /** How often this bus has been given each message, for a service that does not count. */
  readonly seen: MessageCounts;
}

/** An idle subscription keeps one pull open. One with a backlog keeps up to this many. */
const maxPulls = 4;
/** How long `close` waits for a pull that should end at any moment. */
const pullGrace = 1500;

/** One subscription. It asks for only as many messages as the handler has room for. */
export class PullConsumer implements DriverConsumer {
  #settings: PullSettings;
  #sink: DeliverySink;
  #leases: Leases;
  /** The messages that count against prefetch. */
  #counted = new Set<Pulled>();
  /** The held messages of each ordered group. Only the first is with the handler. */
  #groups = new Map<string, Pulled[]>();
  /** What the bus has of each message, until it settles that. */
  #delivered = new Map<Pulled, Delivery>();
  #pulls = new Tally();
  #asked = 0;
  /** When the latest pull will have ended, if nothing comes. */
  #pullsEndAt = 0;
  #backlogged = false;
  /** Until a pull is answered they do not wait, so that neither `ready` nor news of an outage has to. */
  #working = false;
  #fruitless = 0;
  #lastCode: PubSubErrorCode | undefined;
  #rest: ReturnType<typeof setTimeout> | undefined;
  #stopping = new AbortController();

  constructor(settings: PullSettings, sink: DeliverySink) {
    this.#settings = settings;
    this.#sink = sink;
    this.#leases = new Leases(settings.source, settings.requests, {
      report: (what, fault, result = 'The message may be delivered again.') =>
        this.#report(`${what} of`, fault, result),
      expired: (message) => this.#expire(message),
    });
    this.#fillSoon();
  }

  stop(): void {
    this.#stopping.abort();
    clearTimeout(this.#rest);
    this.#settings.requests.forget(this);
  }

  async close(): Promise<void> {
    // An open pull is likely to catch what is given back, and then has to give it back in turn.
    const released = this.#leases.releaseAll();
    await this.#leases.flushed();
    if (released || this.#pullsEndAt <= performance.now() + 1000) {
      const grace = new Deadline(pullGrace);
      await grace.meets(this.#pulls.idle());
      grace.clear();
    }
    await this.#leases.flushed();
  }

  /** In a microtask, so that the slots that one request frees are asked for together. */
  #fillSoon(): void {
    queueMicrotask(() => {
      const { prefetch, maxCount } = this.#settings.source;
      while (!this.#stopping.signal.aborted && this.#rest === undefined) {
        const room = prefetch - this.#counted.size - this.#asked;
        if (room <= 0 || this.#pulls.count >= (this.#backlogged ? maxPulls : 1)) return;
        this.#pull(Math.min(room, maxCount));
      }
    });
  }

  async #pull(count: number): Promise<void> {
    const { source, requests } = this.#settings;
    const wait = this.#working;
    const startedAt = performance.now();
    const longest = wait ? source.waitSeconds * 1000 : 0;
    this.#pullsEndAt = Math.max(this.#pullsEndAt, startedAt + longest);
    this.#asked += count;
    this.#pulls.add();
    const answer = await requests.make(
      longest + settleTimeout,
      (signal) => source.pull(count, wait, signal),
      // Otherwise the pull is left open, so that what it catches can be given back at once.
      { signal: source.cancellable ? this.#stopping.signal : undefined, puller: this },
    );
    this.#asked -= count;
    if (this.#stopping.signal.aborted) requests.forget(this);
    const messages = answer.fault ? undefined : answer.value;
    this.#working = messages !== undefined;
    this.#backlogged = messages?.length === count;

    if (answer.fault) this.#pullFailed(answer.fault);
    else if (messages) {
      this.#lastCode = undefined;
      this.#sink.ready();
      for (const message of messages) this.#take(message);
      if (messages.length > 0) this.#fruitless = 0;
      // A service may answer an empty pull at once, and asking again at once would be a hot loop.
      else this.#restFor(startedAt + backoff(++this.#fruitless, 5, 1000) - performance.now());
    }
    this.#pulls.remove();
    this.#fillSoon();
  }

  #pullFailed(fault: Fault): void {
    this.#restFor(backoff(++this.#fruitless, 100, 5000));
    if (fault.passing || fault.code === this.#lastCode || this.#stopping.signal.aborted) return;
    this.#lastCode = fault.code;
    this.#report('Cannot consume', fault, 'The subscription keeps trying until it is cancelled.');
  }

  #restFor(milliseconds: number): void {
    if (milliseconds <= 0 || this.#rest !== undefined || this.#stopping.signal.aborted) return;
    this.#rest = setTimeout(() => {
      this.#rest = undefined;
      this.#fillSoon();
    }, milliseconds);
  }

  #take(message: Pulled): void {
    if (!this.#leases.hold(message)) return;
    if (this.#stopping.signal.aborted) {
      this.#leases.end(message, 'requeue');
      return;
    }
    this.#counted.add(message);
    const group = (message.group !== undefined && this.#groups.get(message.group)) || [];
    if (message.group !== undefined) this.#groups.set(message.group, group);
    if (group.push(message) === 1) this.#deliver(message, group);
  }

  #deliver(message: Pulled, group: Pulled[]): void {
    const { seen, source } = this.#settings;
    const { id, bytes, headers, topic, timestamp } = message;
    const key = `${source.key}\n${id}`;
    const attempt = message.deliveries || seen.set(key, seen.get(key) + 1);
    const delivery: Delivery = {
      id,
      bytes,
      headers,
      topic,
      timestamp,
      attempt,
      redelivered: attempt > 1,
      ack: () => this.#remove(message, group, 'ack'),
      nack: (requeue, failure) =>
        requeue ? this.#giveBack(group) : this.#remove(message, group, 'reject', failure),
      setAside: () => {
        // Those behind it wait too, and must not keep other groups out meanwhile.
        for (const waiting of group) this.#counted.delete(waiting);
        this.#fillSoon();
      },
    };
    this.#delivered.set(message, delivery);
    this.#sink.deliver(delivery);
  }

  /** The message will come again, and those behind it in its group have to come after it. */
  #expire(message: Pulled): void {
    const group = (message.group !== undefined && this.#groups.get(message.group)) || [];
    const place = group.indexOf(message);
    const delivery = this.#delivered.get(message);
    if (delivery) this.#sink.expired(delivery);
    this.#giveBack(place < 0 ? [message] : group.splice(place), place === 0);
  }

  async #remove(message: Pulled, group: Pulled[], ending: Ending, failure?: string): Promise<void> {
    this.#delivered.delete(message);
    // If it is still in the queue it will come again, and those behind it have to come after it.
    if (!(await this.#leases.end(message, ending, failure))) return this.#giveBack(group);
    const { seen, source } = this.#settings;
    if (message.deliveries === 0) seen.forget(`${source.key}\n${message.id}`);
    this.#counted.delete(message);
    group.shift();
    if (group[0]) this.#deliver(group[0], group);
    else if (message.group !== undefined) this.#groups.delete(message.group);
    this.#fillSoon();
  }

  async #giveBack(group: Pulled[], whole = true): Promise<void> {
    const key = group[0]?.group;
    if (whole && key !== undefined) this.#groups.delete(key);
    for (const message of group) this.#delivered.delete(message);
    await Promise.all(group.map((message) => this.#leases.end(message, 'requeue')));
    for (const message of group) this.#counted.delete(message);
    this.#fillSoon();
  }

  #report(what: string, fault: Fault, result: string): void {
    const { name, source } = this.#settings;
    const message = `subscribers.${name}: ${what} ${source.label} (${fault.reason}).${adviceFor(fault)} ${result}`;
    this.#sink.report(new PubSubError(fault.code, message, fault.cause));
  }
}

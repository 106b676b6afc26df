import { PubSubError } from '../base/errors.ts';
import type { DeliverySink, DriverConsumer } from '../drivers/driver.ts';
import type { Connection, Packet } from './connection.ts';
import { Filter } from './filter.ts';
import { Receipts, type Received } from './receipts.ts';
import { TopicQueue } from './topic-queue.ts';
import { identifierOf, matches } from './topics.ts';
import { Unclaimed } from './unclaimed.ts';
import { Unsubscriber } from './unsubscriber.ts';

/** What a subscriber reads, and how. */
export interface Target {
  readonly name: string;
  readonly filter: string;
  /** Subscriptions to one filter with the same key take turns. */
  readonly queueKey: string;
  readonly qos: 0 | 1;
  readonly prefetch: number;
}

/** What a session needs to know of its bus. */
export interface SessionHost {
  readonly durable: boolean;
  readonly orderedAcks: boolean;
  isClosing(): boolean;
  report(error: PubSubError): void;
}

/** A removed filter is remembered for the sake of messages that were already on their way. */
const maxRemoved = 1000;

/** The bus's side of an MQTT session: which filters it has, and which queues each message goes to. */
export class Session {
  #host: SessionHost;
  #connection: Connection | undefined;
  #everConnected = false;
  #filters = new Map<string, Filter>();
  /** An identifier is a hash, so two filters may have the same one. */
  #byIdentifier = new Map<number, Set<Filter>>();
  #removed = new Set<string>();
  /** Filters that have yet to be given the messages that came before them. */
  #newcomers: string[] = [];
  #lastUnmarked: string | undefined;
  #receipts: Receipts;
  #unsubscriber = new Unsubscriber();
  #unclaimed: Unclaimed;

  constructor(host: SessionHost) {
    this.#host = host;
    this.#receipts = new Receipts(host.orderedAcks);
    this.#unclaimed = new Unclaimed((error) => host.report(error));
  }

  up(connection: Connection): void {
    const forgotten = this.#everConnected && !connection.resumed && this.#filters.size > 0;
    this.#connection = connection;
    this.#everConnected = true;
    if (!connection.resumed) this.#receipts.forget();
    this.#unsubscriber.up(connection);
    for (const filter of this.#filters.values()) {
      if (this.#host.durable || filter.readers.length > 0) filter.subscribe(connection);
    }
    if (!forgotten) return;
    const message =
      'The broker had forgotten the session. The bus has subscribed again, but what was published meanwhile is lost.';
    this.#host.report(new PubSubError('connection', message));
  }

  down(): void {
    this.#connection = undefined;
  }

  end(error: PubSubError): void {
    this.#unsubscriber.end(error);
    this.#unclaimed.stop();
  }

  consume({ name, filter: text, queueKey, qos, prefetch }: Target, sink: DeliverySink): DriverConsumer {
    const filter = this.#filters.get(text) ?? this.#add(text);
    const queue = filter.queues.get(queueKey) ?? new TopicQueue();
    filter.queues.set(queueKey, queue);
    const reader = queue.join(name, prefetch, sink);
    this.#unsubscriber.keep(text);
    filter.admit(reader, qos, this.#connection);

    const { durable } = this.#host;
    return {
      stop: () => {
        reader.stopped = true;
        if (durable || filter.readers.length > 0) return;
        filter.withdraw();
        this.#unsubscriber.remove(text, this.#connection);
      },
      close: async () => {
        queue.leave(reader);
        // Left unacknowledged at a close, a shared filter's messages may yet be given to another client.
        if (queue.readers.size > 0 || this.#host.isClosing()) return;
        if (durable && this.#filters.get(text) === filter) return;
        queue.discard();
        filter.queues.delete(queueKey);
        if (filter.queues.size === 0) this.#delete(filter);
      },
    };
  }

  /** Resolves when the broker has answered, with the error if it did not agree. */
  unsubscribe(text: string): Promise<PubSubError | undefined> {
    const filter = this.#filters.get(text);
    if (filter && filter.readers.length > 0) {
      throw new TypeError(`unsubscribe: "${text}" still has a subscription on this bus. Cancel that first.`);
    }
    if (filter) this.#delete(filter);
    for (const queue of filter?.queues.values() ?? []) queue.discard();
    this.#unclaimed.claim([text], () => {});
    this.#removed.add(text);
    const [oldest = text] = this.#removed;
    if (this.#removed.size > maxRemoved) this.#removed.delete(oldest);
    return this.#unsubscriber.remove(text, this.#connection);
  }

  receive(packet: Packet, connection: Connection): void {
    const received = this.#receipts.receive(packet, connection);
    if (!received) return;
    if (packet.identifiers.length > 0) this.#routeMarked(received);
    else this.#routeUnmarked(received);
    received.release();
  }

  /** A broker may send one copy for all of a client's filters, or one for each. The marks say which. */
  #routeMarked(received: Received): void {
    const { identifiers, topic } = received.packet;
    const unknown: number[] = [];
    for (const identifier of new Set(identifiers)) {
      const taken = this.#offer(received, this.#byIdentifier.get(identifier) ?? []);
      if (taken || !this.#mayKeep(received)) continue;
      const wasRemoved = [...this.#removed].some(
        (text) => matches(text, topic) && identifierOf(text) === identifier,
      );
      if (!wasRemoved) unknown.push(identifier);
    }
    if (unknown.length > 0) this.#unclaimed.add(received, unknown);
  }

  /** With no marks every matching filter gets the first copy, and further copies are known by their id. */
  #routeUnmarked(received: Received): void {
    const { id, topic } = received.packet;
    const key = id && `${topic}\n${id}`;
    if (key !== undefined && key === this.#lastUnmarked) return;
    this.#lastUnmarked = key;
    if (this.#offer(received, this.#filters.values()) || !this.#mayKeep(received)) return;
    if (![...this.#removed].some((text) => matches(text, topic))) this.#unclaimed.add(received, []);
  }

  #mayKeep({ packet }: Received): boolean {
    return this.#host.durable && packet.packetId !== undefined;
  }

  #offer(received: Received, filters: Iterable<Filter>): boolean {
    this.#serveNewcomers();
    let taken = false;
    for (const { text, queues } of filters) {
      if (!matches(text, received.packet.topic)) continue;
      taken = true;
      for (const queue of queues.values()) queue.push(received);
    }
    return taken;
  }

  #add(text: string): Filter {
    const filter = new Filter(text);
    this.#filters.set(text, filter);
    this.#byIdentifier.set(
      filter.identifier,
      (this.#byIdentifier.get(filter.identifier) ?? new Set()).add(filter),
    );
    this.#removed.delete(text);
    // The next message may be the same retained one, sent again for this filter.
    this.#lastUnmarked = undefined;
    // In a microtask, so that subscribers that start together each get a copy of what has waited.
    if (this.#newcomers.push(text) === 1) queueMicrotask(() => this.#serveNewcomers());
    return filter;
  }

  #serveNewcomers(): void {
    if (this.#newcomers.length === 0) return;
    this.#unclaimed.claim(this.#newcomers.splice(0), (received, text) => {
      for (const queue of this.#filters.get(text)?.queues.values() ?? []) queue.push(received);
    });
  }

  #delete(filter: Filter): void {
    if (this.#filters.get(filter.text) !== filter) return;
    this.#filters.delete(filter.text);
    const alike = this.#byIdentifier.get(filter.identifier);
    if (alike?.delete(filter) && alike.size === 0) this.#byIdentifier.delete(filter.identifier);
  }
}

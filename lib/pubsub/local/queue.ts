import { Fifo } from '../base/fifo.ts';
import { type MessageHeaders, sizeOf } from '../base/headers.ts';
import type { QueueClaims } from '../drivers/queue-claims.ts';
import { ReadyList } from '../drivers/ready-list.ts';
import type { LocalMessageActivity } from './activity.ts';
import type { Spares } from './spares.ts';

/** What a publisher sent. */
export interface Published {
  readonly id: string;
  readonly bytes: Uint8Array;
  readonly headers: MessageHeaders;
  readonly timestamp: number;
  /** Only a message of a log has these. */
  readonly entry?: { readonly topic: string; readonly offset: number } | undefined;
}

/** A message in one queue. */
export interface StoredMessage extends Published {
  bytes: Uint8Array;
  /** True when copies in other queues have the same bytes, so that nothing may change them. */
  readonly shared: boolean;
  readonly publisher: string;
  readonly position: number;
  /** Taken at first, since a handler may give its bytes away. */
  readonly size: number;
  /** How often it has been handed out. */
  attempt: number;
  redelivered: boolean;
}

/** Gives a message as a queue first holds it. */
export function stored(message: Published, publisher: string, shared = true, position = 0): StoredMessage {
  const { id, bytes, headers, timestamp, entry } = message;
  const size = sizeOf(message);
  return {
    id,
    bytes,
    headers,
    timestamp,
    entry,
    shared,
    publisher,
    position,
    size,
    attempt: 0,
    redelivered: false,
  };
}

/** How one queue is set up. */
export interface QueueSettings {
  readonly maxLength: number;
  readonly maxBytes: number;
  deadLetter: string | undefined;
}

/** About what a waiting message takes beside its body. */
export const overhead = 512;

/** What a queue and its broker need of a consumer. */
export interface Consumer {
  readonly number: number;
  readonly subscriber: string;
  readonly prefetch: number;
  /** Whether it can take another message. */
  readonly hasRoom: boolean;
  /** Whether it is in line for a message. The queue sets this. */
  hasTurn: boolean;
  take(message: StoredMessage): void;
}

/** What a queue needs of its broker. */
export interface QueueHost {
  readonly spares: Spares;
  readonly claims: QueueClaims;
  readonly queues: Map<string, Queue>;
  /** The memory that all queues take. */
  bytes: number;
  /** True while something listens to the steps of messages. */
  readonly watched: boolean;
  queue(name: string): Queue;
  /** Asks for `deliverOne` to be called until the queue has no more to do. */
  schedule(queue: Queue): void;
  noteMessage(
    type: LocalMessageActivity['type'],
    queue: Queue,
    message: StoredMessage,
    consumer?: Consumer,
  ): void;
  noteConsumer(type: 'subscribed' | 'cancelled', queue: Queue, consumer: Consumer): void;
}

/** One queue: its waiting messages, and the consumers that take turns at them. */
export class Queue {
  readonly host: QueueHost;
  readonly name: string;
  readonly settings: QueueSettings;
  /** Otherwise a function entry has named it, and it exists only while it has messages or consumers. */
  isKept = false;
  bytes = 0;
  readonly ready = new ReadyList<StoredMessage>();
  unacked = 0;
  consumers = 0;
  scheduled = false;
  /** Consumers with a free slot, in turn. A stopped one stays until its turn or a sweep. */
  #turns = new Fifo<Consumer>();
  #nextPosition = 0;

  constructor(host: QueueHost, name: string, settings: QueueSettings) {
    this.host = host;
    this.name = name;
    this.settings = settings;
  }

  add(message: Published, publisher: string, shared: boolean): void {
    const added = stored(message, publisher, shared, this.#nextPosition++);
    this.count(added, 1);
    this.ready.push(added);
    this.#wake();
  }

  /** Counts a message's bytes in, or out for good. Its name may be all that the queue is there for. */
  count({ size }: StoredMessage, sign: 1 | -1): void {
    this.bytes += sign * size;
    this.host.bytes += sign * (size + overhead + this.name.length);
  }

  removeIfUnused(): void {
    if (this.isKept || this.consumers + this.unacked + this.ready.size > 0) return;
    if (this.host.queues.get(this.name) === this) this.host.queues.delete(this.name);
  }

  putBack(message: StoredMessage): void {
    message.redelivered = true;
    this.ready.putBack(message);
    this.#wake();
  }

  /** Gives a consumer a turn, if it has a free slot and no turn yet. */
  offer(consumer: Consumer): void {
    if (consumer.hasTurn || !consumer.hasRoom) return;
    consumer.hasTurn = true;
    this.#turns.push(consumer);
    this.#wake();
  }

  /** Counts a consumer out. Sweeping only when most turns are stale keeps this constant time on average. */
  leave(): void {
    this.consumers--;
    if (this.#turns.size <= this.consumers * 2) return;
    for (const consumer of this.#turns.takeAll()) {
      if (consumer.hasRoom) this.#turns.push(consumer);
    }
  }

  /** Hands the first message to the next consumer, then asks to be called again if there is more. */
  deliverOne(): void {
    const consumer = this.ready.size > 0 ? this.#turns.shift() : undefined;
    if (!consumer) return;
    consumer.hasTurn = false;
    if (consumer.hasRoom) consumer.take(this.ready.shift() as StoredMessage);
    this.#wake();
  }

  #wake(): void {
    if (!this.scheduled && this.ready.size > 0 && this.#turns.size > 0) this.host.schedule(this);
  }
}

import type { PubSubError, PubSubErrorCode } from '../base/errors.ts';
import type { MessageHeaders } from '../base/headers.ts';

/**
 * What a broker needs to serve a contract; give one to `Bus`. A driver only moves bytes. Codecs,
 * deadlines, settlement, retry delays, caching and shutdown belong to the bus.
 *
 * To make a bus of it, extend `Bus`, and use `ContractFor` to demand your block of every entry:
 * `class Pigeon<C extends ContractFor<Block, Block>> extends Bus<C>`.
 *
 * In Heddle's repository, `lib/pubsub/testing/contract-suite.ts` holds the behaviour that every driver must
 * have.
 */
export interface Driver<PublisherBlock = unknown, SubscriberBlock = unknown> {
  /** The key of this driver's block in each entry of a contract, such as `'amqp'`. */
  readonly name: string;
  /** For a driver that needs no block in a contract: makes one from the arguments of a function entry. */
  blockOf?(args: readonly unknown[]): PublisherBlock & SubscriberBlock;
  /** For a driver that can serve a contract's `queues` and `broadcasts`. */
  readonly layout?: DriverLayout<PublisherBlock, SubscriberBlock>;
  /** Begins to connect. Called once, after the contract has been checked. */
  start(host: DriverHost): void;
  /**
   * Checks a block, throwing if it is wrong, and gives the function that sends its messages. A function
   * entry calls this at each use, so it must take hold of nothing.
   */
  publisher(block: PublisherBlock, name: string): (message: OutgoingMessage) => void;
  /** Checks a block, throwing if it is wrong, and says where its messages come from. */
  subscriber(block: SubscriberBlock, name: string): DriverSource;
  /** Disconnects, after every consumer is closed. When `deadline` aborts, it must let go at once. */
  close(deadline: AbortSignal): Promise<void>;
}

/** Makes what a contract's `queues` and `broadcasts` need on a broker. Both may be called before `start`. */
export interface DriverLayout<PublisherBlock = unknown, SubscriberBlock = unknown> {
  /** Makes a durable queue and a second for its dead letters, and gives the blocks that reach them. */
  queue(
    name: string,
    deadLetters: string,
    prefetch: number | undefined,
  ): { publisher: PublisherBlock; subscriber: SubscriberBlock; deadLetters: SubscriberBlock };
  /** For a broker that has logs: makes one, or joins the one of this name. */
  log?(name: string): DriverLog;
}

/** A numbered list of messages that any number of consumers read, and whose oldest the broker drops. */
export interface DriverLog {
  /** The name that it was made with. */
  readonly name: string;
  /** The greatest step from one message's `offset` to the next at which none was dropped. */
  readonly stride: number;
  /** Gives the function that adds messages with this `topic`. Those of all topics keep their order. */
  writer(topic: string): (message: OutgoingMessage) => void;
  /**
   * Gives a source whose consumers ask `start` at each connection: for an offset, or at least so many
   * milliseconds ago. Its deliveries have an `offset` and a `topic`, and `ack` only makes room for more.
   */
  source(name: string, start: () => { offset: number } | { ago: number }): DriverSource;
}

/** How a driver speaks to its bus. */
export interface DriverHost {
  /** Says how the connection stands. */
  setStatus(status: 'connecting' | 'connected' | 'blocked' | 'reconnecting'): void;
  /** Reports a fault that the driver will try to get past. */
  report(error: PubSubError): void;
  /** Gives up for good: waiting and later publishes and subscriptions reject with this error. */
  fail(error: PubSubError): void;
}

/** A message on its way to the broker. The first of `confirm` and `reject` wins. */
export interface OutgoingMessage {
  /** Should reach consumers as `Delivery.id`. */
  readonly id: string;
  /** The body. Nothing else holds or changes it, so the driver may keep it. */
  readonly bytes: Uint8Array;
  /** Should reach consumers as `Delivery.headers`. Reject the message if the broker cannot take them. */
  readonly headers: MessageHeaders;
  /** When it was published, as `Date.now()`. */
  readonly timestamp: number;
  /** How many milliseconds the bus waits for the broker, which may be Infinity. */
  readonly timeout: number;
  /** True once the publish has an answer. Do not send it after that. */
  readonly settled: boolean;
  /** Keep this true while the broker may have the message: it makes a failure's outcome `'unknown'`. */
  sent: boolean;
  /** Set this to hear that the bus stopped waiting, through a deadline, an abort or a close. */
  onAbandon: (() => void) | undefined;
  /** Says that the broker has the message. */
  confirm(): void;
  /** Fails the publish. The reason is a sentence or two: what happened, and what to do. */
  reject(code: PubSubErrorCode, reason: string, cause?: unknown): void;
}

/** A queue, or its like, that can be consumed. */
export interface DriverSource {
  /** The queue's name. Failures of a message are counted for each queue apart. */
  readonly queue: string;
  /** How many unsettled messages one handler may hold. The bus keeps any surplus waiting. */
  readonly prefetch: number;
  /** Starts a consumer. It must not deliver before this returns, nor inside a send. */
  consume(sink: DeliverySink): DriverConsumer;
  /**
   * True if the queue is known to exist, and to keep without end what nobody consumes. A gateway then empties
   * it after the pages of its broadcast have left.
   */
  mayFill?(): boolean;
}

/** Where a driver's consumer puts what it gets. */
export interface DeliverySink {
  /** True for a broadcast, which must get every message. Have the broker refuse other consumers, if it can. */
  readonly exclusive?: boolean | undefined;
  /** Says that the broker knows the consumer. An exclusive one is told how many messages were `waiting`, if known. */
  ready(waiting?: number): void;
  /** Reports a fault of this consumer, and rejects the subscription's `ready` if that is pending. */
  report(error: PubSubError): void;
  /** Hands over a message. Never throws. */
  deliver(delivery: Delivery): void;
  /** Says that the broker took back every unsettled delivery. The bus will not settle those. */
  lost(): void;
  /** Says that the broker took back this one, as when its lease ran out. The bus will not settle it. */
  expired(delivery: Delivery): void;
}

/** A running consumer, as the bus controls it. */
export interface DriverConsumer {
  /**
   * For a consumer that cannot give messages back. Called before `stop` at a close or a cancel that drains:
   * asks the broker for no more, and resolves when all that it has is handled, or at `stop`. `idle` resolves
   * when no handler is running.
   */
  drain?(idle: () => Promise<void>): Promise<void>;
  /** Asks for no more messages. Earlier ones can still be settled. */
  stop(): void;
  /** Flushes settlements and gives back every unsettled message. Called once, after `stop`. */
  close(): Promise<void>;
}

/** A message from the broker. The bus calls at most one of `ack` and `nack`, once. */
export interface Delivery {
  /** Undefined when the publisher gave none. */
  readonly id: string | undefined;
  /** The body, which the handler may keep or change. */
  readonly bytes: Uint8Array;
  /** True when the broker has handed this message out before. */
  readonly redelivered: boolean;
  /** The message's headers, in an object that nothing will change. The default is none. */
  readonly headers?: MessageHeaders | undefined;
  /** The routing key or topic that it was sent with. The default is the source's `queue`. */
  readonly topic?: string | undefined;
  /** The broker's count of its deliveries, this one included. Without it the bus counts. */
  readonly attempt?: number | undefined;
  /** When it was published, as `Date.now()`. The default is now. */
  readonly timestamp?: number | undefined;
  /** Its place in a log, from 0. */
  readonly offset?: number | undefined;
  /** Has the bus ack the message when its handler finishes without settling it. */
  readonly autoAck?: boolean | undefined;
  /** Removes the message from its queue. */
  ack(): void;
  /** Puts the message back, or drops or dead-letters it. Then `failure` is a line that says who gave up and why, and `reason` only why. */
  nack(requeue: boolean, failure?: string, reason?: string): void;
  /** Says that the message is waiting for a retry, and should stop counting against prefetch. */
  setAside?(): void;
}

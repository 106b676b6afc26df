// What a bus's endpoints have beyond their public members, for a gateway, which passes messages on.
import type { Contract } from '../contract/contract.ts';
import type { Serialize, Unserialize } from '../contract/json.ts';
import type { DriverLog, DriverSource } from '../drivers/driver.ts';
import type { Envelope } from './envelope.ts';
import type { Publisher, PublishOptions, Subscriber, Subscription } from './pubsub.ts';

/** The key under which a bus has its `BusInside`. */
export const inside: unique symbol = /* @__PURE__ */ Symbol.for('heddle.bus');

/** A bus, as a gateway uses it. */
export interface BusInside {
  readonly contract: Contract;
  /** The queues that the contract's `queues` and its plain subscribers consume, each with its subscriber's name. */
  readonly queues: readonly (readonly [name: string, queue: string])[];
  /** Gives the log that the contract's broadcasts and its gateways share, if the contract has a name and the broker has logs. */
  log(): DriverLog | undefined;
}

/** A publisher, as a gateway uses it. */
export interface RelayPublisher extends Publisher<unknown> {
  readonly serialize: Serialize;
  /** Publishes bytes that are already encoded. The message is for middleware to see. */
  forward(message: unknown, options: PublishOptions, bytes: Uint8Array): Promise<void>;
}

/** A subscriber, as a gateway uses it. */
export interface RelaySubscriber extends Subscriber<unknown> {
  readonly source: DriverSource;
  readonly unserialize: Unserialize;
  /** Like `subscribe`. */
  relay(handler: (envelope: RelayEnvelope) => unknown, watcher: Watcher): Subscription;
}

/** An envelope, as a gateway uses it. */
export interface RelayEnvelope extends Envelope<unknown> {
  /** Says that the page does the waiting for a retry. A later `nack` then requeues at once. */
  setAside(): void;
}

/** Hears of the consumer behind a subscription. */
export interface Watcher {
  /** Refuses other consumers of the queue. */
  readonly exclusive?: boolean;
  /** The broker knows the consumer, for the first time or again. It may say how many messages were waiting. */
  ready(waiting?: number): void;
  /** The broker has dropped the consumer. */
  lost?(): void;
}

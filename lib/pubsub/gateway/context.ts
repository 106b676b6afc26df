import type { Encoded } from '../contract/encoded.ts';
import type { BrokerStatus, Fault } from '../wire/frames.ts';
import type { Budget } from './budget.ts';
import type { Feeds } from './feeds.ts';
import type { Limits } from './limits.ts';
import type { CallListing, PublisherListing, SubscriberListing } from './listings.ts';
import type { ServedBus } from './options.ts';
import type { Positions } from './positions.ts';
import type { RunningCall } from './running-call.ts';
import type { SharedLog } from './shared-log.ts';

/** Something that a gateway would not do. The page is told less. */
export interface Refusal<User> {
  /** Who asked. It is undefined for a connection that was turned away. */
  readonly user: User | undefined;
  /** What was refused, and why. */
  readonly reason: string;
}

/** A call that a gateway has answered. */
export interface AnsweredCall<User> {
  /** Who made it. */
  readonly user: User;
  /** Its name in the contract. */
  readonly name: string;
  /** The bytes that the page sent. */
  readonly input: Uint8Array;
  /** The bytes of the result, if there was one. */
  readonly output: Uint8Array | undefined;
  /** What the page was told, if it failed. */
  readonly failure: { readonly code: string; readonly reason: string } | undefined;
}

/** What the connections of one gateway share. */
export interface Context<User> {
  readonly bus: ServedBus;
  readonly limits: Limits;
  readonly publishers: Map<string, PublisherListing>;
  readonly calls: Map<string, CallListing>;
  readonly subscribers: Map<string, SubscriberListing>;
  readonly budget: Budget;
  readonly positions: Positions<User>;
  readonly feeds: Feeds;
  /** Undefined if the contract has no name, or the broker has no logs. */
  readonly log: SharedLog<User> | undefined;
  brokerStatus(): BrokerStatus;
  /** Waits for the broker to take a consumer, but not for long: a page is better served late than not at all. */
  brokerAnswers(started: Promise<unknown>): Promise<void>;
  /** Waits until the gateway has read all that was in the log at this instant. Gives false if the broker does not answer. */
  logAnswers(instant: number): Promise<boolean>;
  /** If the server's code listens for calls, gives the function that tells it when this one has been answered. */
  watchCall(user: User, name: string, input: Encoded): ((call: RunningCall) => void) | undefined;
  /** Tells the server's code of a refusal, with the fault if a limit caused it. */
  refused(user: User | undefined, reason: string, limit?: Fault | false): void;
  /** Tells the server's code of a fault of its own, or of its broker. */
  failed(where: string, cause: unknown): void;
}

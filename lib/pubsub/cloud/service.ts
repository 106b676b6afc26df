// SQS and Google Cloud Pub/Sub work alike: messages are sent in batches, pulled under a lease that runs
// out unless it is renewed, and removed by a receipt. A service says how to make each of those requests.

import type { PubSubErrorCode } from '../base/errors.ts';
import type { MessageHeaders } from '../base/headers.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';

/** Why a request, or one entry of a batch, failed. */
export interface Fault {
  readonly code: PubSubErrorCode;
  /** The service's own words, with no full stop. */
  readonly reason: string;
  /** True when the same request may succeed later. */
  readonly passing: boolean;
  /** True when the service may have carried the request out all the same. */
  readonly uncertain: boolean;
  /** True when the client's login is refused, so that no request at all can succeed. */
  readonly lockedOut?: boolean;
  /** True when the service no longer knows the receipt. */
  readonly staleReceipt?: boolean;
  readonly cause?: unknown;
}

/** The fault of each entry of a batch, by its index. An entry with none succeeded. */
export type EntryFaults = readonly (Fault | undefined)[];

/** Where one publisher's messages go: a queue or topic that takes batches. */
export interface Destination<Entry = unknown> {
  /** Messages with the same key may share a batch. */
  readonly key: string;
  /** As messages name it, such as `the queue "billing"`. */
  readonly label: string;
  /** Messages of one group are kept in order. */
  readonly group: string | undefined;
  /** True when a batch is taken or refused whole. If not, it has at most one message of each ordered group. */
  readonly atomic: boolean;
  readonly maxCount: number;
  /** The most that one batch, and so one message, may weigh. */
  readonly maxBytes: number;
  /** Says why the service would not take the message's id or headers, if it would not. */
  refusalOf(message: OutgoingMessage): string | undefined;
  encode(message: OutgoingMessage): { readonly entry: Entry; readonly size: number };
  send(entries: Entry[], signal: AbortSignal): Promise<EntryFaults>;
}

/** A message as a service hands it out. */
export interface Pulled {
  readonly id: string;
  readonly bytes: Uint8Array;
  readonly headers: MessageHeaders;
  readonly topic: string;
  readonly timestamp: number | undefined;
  /** The service's own id, which no other message has. */
  readonly serviceId: string;
  /** The latest, if it has been handed out again while it was held. */
  receipt: string;
  /** Messages of one group go to the handler one at a time. */
  readonly group: string | undefined;
  /** How often it has been handed out, this time included, or 0 where the service does not count. */
  readonly deliveries: number;
  /** Copies it to the dead-letter queue or topic, if there is one. Gives false if `failure` did not fit. */
  deadLetter(failure: string, signal: AbortSignal): Promise<boolean>;
}

/** A queue or subscription to pull from. */
export interface PullSource {
  readonly key: string;
  /** As messages name it. */
  readonly label: string;
  readonly prefetch: number;
  /** The most messages or receipts in one request. */
  readonly maxCount: number;
  /** The longest that a pull waits for messages. */
  readonly waitSeconds: number;
  /** False when the service goes on serving a pull whose client has hung up. */
  readonly cancellable: boolean;
  /** The least that a message's lease lasts from its pull. */
  readonly firstLeaseSeconds: number;
  /** What each renewal asks for. */
  readonly leaseSeconds: number;
  /** Gives undefined if a wait ran out with no answer, which may mean an empty queue or a dead line. */
  pull(count: number, wait: boolean, signal: AbortSignal): Promise<Pulled[] | undefined>;
  remove(receipts: string[], signal: AbortSignal): Promise<EntryFaults>;
  /** Makes leases end this many seconds from now. With 0 the messages go back at once. */
  setLease(receipts: string[], seconds: number, signal: AbortSignal): Promise<EntryFaults>;
}

/** A queue of a contract's `queues`, with its dead letters. */
export interface QueueParts {
  readonly destination: Destination;
  readonly source: PullSource;
  readonly deadLetters: PullSource;
}

/** What a service makes of such a queue. */
export interface QueuePlan {
  /** Right in all but its requests, which are never made. */
  readonly outline: QueueParts;
  /** Creates what is missing. */
  prepare(signal: AbortSignal): Promise<QueueParts>;
}

/** All that differs between one cloud driver and another. */
export interface Service<PublisherBlock, SubscriberBlock> {
  /** The key of its blocks. */
  readonly name: string;
  /** Its name in messages. */
  readonly title: string;
  /** Resolves when requests can be made, or rejects with a `PubSubError`. */
  load(): Promise<unknown>;
  /** Checks a publisher's block. */
  destination(block: PublisherBlock, name: string): Destination;
  /** Checks a subscriber's block. */
  source(block: SubscriberBlock, name: string): PullSource;
  /** Plans one of a contract's `queues`, or throws if the service does not take its name. */
  queue(name: string, deadLetters: string, prefetch: number | undefined): QueuePlan;
  /** Makes sense of what a request threw. */
  explain(thrown: unknown): Fault;
}

/** What to do about a fault, as a sentence with a space before it, or nothing. */
export function adviceFor({ code }: Fault): string {
  if (code === 'not-found') return " Create it, or check its name and the client's region or project.";
  if (code === 'unroutable') return ' Create one, or set allowUnroutable.';
  return code === 'access-refused' ? " Check the client's credentials and their permissions." : '';
}

/** One bad entry can have a whole request refused, with an answer that does not say which it was. */
export const mayBeOneEntry = ({ code, passing }: Fault): boolean => code === 'rejected' && !passing;

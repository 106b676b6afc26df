import type { Signal } from '../../signal/index.ts';
import type { PubSubError } from '../base/errors.ts';
import type { RetryOptions } from '../consuming/retry.ts';
import type { Contract } from '../contract/contract.ts';
import type { ReceivedAs, SentAs } from '../contract/short-entries.ts';
import type { Envelope } from './envelope.ts';
import type { Middleware } from './middleware.ts';

/** Settings that mean the same on every broker. */
export interface BusOptions {
  /** Milliseconds that a publish waits for the broker. The default is 30,000. */
  readonly publishTimeout?: number | undefined;
  /** How many publishes may wait for the broker before more are refused. The default is 50,000. */
  readonly maxPending?: number | undefined;
  /** How many bytes those publishes may hold. The default is 128 MiB. */
  readonly maxPendingBytes?: number | undefined;
  /** What happens to messages whose handlers fail. */
  readonly retry?: RetryOptions | undefined;
  /** Wraps each publish and each handler. The first is the outermost. */
  readonly middleware?: readonly Middleware[] | undefined;
}

/** What travels with a message, and ways to stop waiting. Neither of those takes back what was sent. */
export interface PublishOptions {
  /**
   * The message's `envelope.id`, of up to 255 bytes. The default is one that no other message has. Only an SQS
   * FIFO queue drops a repeated id by itself.
   */
  readonly id?: string | undefined;
  /** Text to send beside the body, in the broker's own headers. One that is undefined is left out. */
  readonly headers?: { readonly [name: string]: string | undefined } | undefined;
  /** Rejects the publish when it aborts. */
  readonly signal?: AbortSignal | undefined;
  /** Milliseconds to wait for the broker. The default is the bus's `publishTimeout`. */
  readonly timeout?: number | undefined;
}

/** Sends messages of one type. */
export interface Publisher<Message> {
  /** Resolves once the broker has the message, or rejects with a `PublishError`. */
  readonly publish: (message: Message, options?: PublishOptions) => Promise<void>;
}

/** How a subscription ends. */
export interface CancelOptions {
  /** Lets running handlers finish and settle, before what is left goes back to the queue. */
  readonly drain?: boolean | undefined;
  /**
   * Milliseconds that they get for that. The default is 10,000. It may be `Infinity`. Past it, the bus
   * reports that and takes the messages back. A handler that awaits the drain of its own subscription waits
   * for itself until then.
   */
  readonly timeout?: number | undefined;
}

/** One consumer of a queue. */
export interface Subscription {
  /** Resolves once the broker knows the consumer, and rejects when the broker refuses it. */
  readonly ready: Promise<void>;
  /** Stops deliveries at once, and resolves when the unsettled messages are back in the queue. */
  readonly cancel: { (options: CancelOptions | undefined): Promise<void>; (): Promise<void> };
}

/**
 * Receives messages of one type.
 *
 * A handler never runs inside the call to `publish`. If the broker takes a message back while its handler is
 * running, that handler counts against `prefetch` until its promise settles, and the bus does not start the
 * same message again before then.
 */
export interface Subscriber<Message> {
  /**
   * Runs a function for each message, and acks when it has finished. When it throws or rejects, that is reported on
   * `errors` and the message comes back after a growing delay. One that does not decode is dead-lettered and reported.
   */
  readonly handle: (handler: (message: Message, envelope: Envelope<Message>) => unknown) => Subscription;
  /**
   * Like `handle`, for a handler that settles each message itself, with the envelope's `ack` or `nack`.
   */
  readonly subscribe: (handler: (envelope: Envelope<Message>) => unknown) => Subscription;
}

/** The subscriber of one of a contract's `broadcasts`, which `live` and `members` take. */
export interface Broadcast<
  Message,
  Snapshot = never,
  Member = never,
  SnapshotSent = unknown,
  MemberSent = unknown,
> extends Subscriber<Message> {
  /** Only in types: what a page gets, and what a gateway's rule gives. */
  readonly '~types': {
    readonly snapshot: Snapshot;
    readonly member: Member;
    readonly snapshotSent: SnapshotSent;
    readonly memberSent: MemberSent;
  };
}

/** The publisher of one of a contract's `queues` or `broadcasts`. */
export interface ShortPublisher<Sent, Received = Sent> extends Publisher<Sent> {
  /** Only in types: what a gateway's rule gets. */
  readonly '~types': { readonly received: Received };
}

/** Ways to stop waiting for a call. Each aborts the call's `signal` on the server, and undoes nothing. */
export interface CallOptions {
  /** The server's `id` is made from this and the user. The default is one that no other call has. */
  readonly id?: string | undefined;
  /** Rejects the call when it aborts. */
  readonly signal?: AbortSignal | undefined;
  /** Milliseconds to wait for the answer. The default is the bus's `publishTimeout`. */
  readonly timeout?: number | undefined;
}

/** Has the gateway run a function. It resolves with the result, or rejects with a `CallError`. */
export interface Call<Input, Output, Checked = unknown, Result = unknown> {
  (
    ...args: undefined extends Input
      ? [input?: Input, options?: CallOptions]
      : [input: Input, options?: CallOptions]
  ): Promise<Output>;
  /** Only in types: what the gateway's function gets and gives. */
  readonly '~types': { readonly checked: Checked; readonly result: Result };
}

/**
 * How a bus stands with its broker. From `'failed'` it can only be closed.
 *
 * - `'connecting'`: not yet connected.
 * - `'connected'`: working. SQS and Google Cloud have no connection, and start here until a request fails.
 * - `'blocked'`: RabbitMQ is short of memory or disk, or a cloud service is throttling requests. Publishes
 *   wait.
 * - `'reconnecting'`: the connection was lost. On SQS and Google Cloud, it means that the latest request got
 *   no answer, that a subscription's pulls get none, or that the login was refused.
 * - `'failed'`: the first connection was refused for a lasting reason, such as a wrong password. Every call
 *   rejects with that error.
 * - `'closing'`, `'closed'`: `close` was called, and has finished.
 */
export type BusStatus =
  'connecting' | 'connected' | 'blocked' | 'reconnecting' | 'failed' | 'closing' | 'closed';

type PublisherOf<Entry> = Entry extends (...args: infer Args) => infer Made
  ? (...args: Args) => PublisherOf<Made>
  : Entry extends { serialize: (message: infer Message) => unknown }
    ? Publisher<Message>
    : never;

type ValueOf<Result> = Result extends { ok: true; value: infer Value } ? Value : never;

type SubscriberOf<Entry> = Entry extends (...args: infer Args) => infer Made
  ? (...args: Args) => SubscriberOf<Made>
  : Entry extends { unserialize: (bytes: Uint8Array) => infer Result }
    ? Subscriber<ValueOf<Result>>
    : never;

type Publishers<Entries> = { readonly [Name in keyof Entries]: PublisherOf<Entries[Name]> };
type Subscribers<Entries> = { readonly [Name in keyof Entries]: SubscriberOf<Entries[Name]> };

/** What the format in one field of a short entry takes. */
export type SentIn<Entry, Field extends string, Otherwise = never> = Entry extends {
  readonly [Key in Field]: infer Given;
}
  ? SentAs<Given>
  : Otherwise;

/** What the format in one field of a short entry gives. */
export type ReceivedIn<Entry, Field extends string, Otherwise = never> = Entry extends {
  readonly [Key in Field]: infer Given;
}
  ? ReceivedAs<Given>
  : Otherwise;

type BroadcastOf<Entry> = Broadcast<
  ReceivedIn<Entry, 'message'>,
  ReceivedIn<Entry, 'snapshot'>,
  ReceivedIn<Entry, 'member'>,
  SentIn<Entry, 'snapshot'>,
  SentIn<Entry, 'member'>
>;

type ShortPublishers<Entries> = {
  readonly [Name in keyof Entries]: ShortPublisher<
    SentIn<Entries[Name], 'message'>,
    ReceivedIn<Entries[Name], 'message'>
  >;
};
type Queues<Entries> = { readonly [Name in keyof Entries]: Subscriber<ReceivedIn<Entries[Name], 'message'>> };
type Broadcasts<Entries> = {
  readonly [Name in keyof Entries]: Entries[Name] extends {
    readonly by: infer By extends keyof ReceivedIn<Entries[Name], 'message'>;
  }
    ? (room: Exclude<ReceivedIn<Entries[Name], 'message'>[By], undefined>) => BroadcastOf<Entries[Name]>
    : BroadcastOf<Entries[Name]>;
};
type Calls<Entries> = {
  readonly [Name in keyof Entries]: Call<
    SentIn<Entries[Name], 'input', undefined>,
    ReceivedIn<Entries[Name], 'output', void>,
    ReceivedIn<Entries[Name], 'input', undefined>,
    SentIn<Entries[Name], 'output', unknown>
  >;
};

/** A subscriber for each of a contract's `queues`. */
export type DeadLetters<C extends Contract> = Queues<C['queues']>;

/** A contract served by some broker. Code that takes this type runs on any of them. */
export interface PubSub<C extends Contract> {
  /** A publisher for each entry of the contract, or a function that gives one. */
  readonly publishers: Publishers<C['publishers']> &
    ShortPublishers<C['queues']> &
    ShortPublishers<C['broadcasts']>;
  /** A subscriber for each entry of the contract, or a function that gives one. */
  readonly subscribers: Subscribers<C['subscribers']> & Queues<C['queues']> & Broadcasts<C['broadcasts']>;
  /** A function for each of the contract's `calls`. Only a `Remote` can make them, and on any other bus they reject. */
  readonly calls: Calls<C['calls']>;
  /** Faults with no caller to reject, such as a handler that threw. With no listener they are logged. */
  readonly errors: Signal<PubSubError>;
  /** Each change of `currentStatus`. */
  readonly status: Signal<BusStatus>;
  /** How the bus stands with its broker now. */
  readonly currentStatus: BusStatus;
  /**
   * Stops intake, gives running handlers and unconfirmed publishes `timeout` milliseconds (10,000 by
   * default) to finish, and disconnects.
   *
   * It stops consuming at once, and `subscribe` then throws. While any handler is running you can still
   * publish, and once none is, `publish` rejects. Publishes that the broker has not confirmed by the timeout
   * reject. Sending the last acks and giving back the unsettled messages may take two more seconds.
   */
  close(options?: { readonly timeout?: number | undefined }): Promise<void>;
}

import type { Outcome } from '../../signal/index.ts';
import type { MessageHeaders } from '../base/headers.ts';
import type { PubSub, Subscriber } from '../bus/pubsub.ts';
import type { Contract } from '../contract/contract.ts';
import type { GatewayLimits } from './limits.ts';
import type { GatewayRequest } from './origin.ts';

type Awaitable<Value> = Value | PromiseLike<Value>;

/**
 * The type of a user that TypeScript has not inferred. It types a rule's `user` from the `authenticate` above it,
 * so write that first, or give its parameter a type.
 */
// biome-ignore lint/suspicious/noEmptyInterface: its name is what shows in the type error.
export interface WriteAuthenticateFirst {}

/** TypeScript checks named functions once before it has inferred the user, and must not refuse them then. */
type Unchecked<User> = WriteAuthenticateFirst extends User ? CallableFunction : never;

/** What a gateway needs of the bus behind it. Every bus has this. */
export interface ServedBus extends Pick<PubSub<Contract>, 'status' | 'currentStatus'> {
  readonly publishers: unknown;
  readonly subscribers: unknown;
  readonly calls?: unknown;
}

/**
 * Lets pages use one publisher of the contract.
 *
 * A page's publishes reach the bus in the order in which it made them, even if `allow` is async, and
 * consumers get the value that `allow` saw. One that does not decode is refused as `'rejected'`. If the
 * broker refuses one, the page gets `'rejected'`, `'unroutable'`, `'not-found'`, `'timeout'` or
 * `'connection'`, and the cause goes to the gateway's `errors`.
 */
export interface PublisherRule<User, Message, Args extends readonly unknown[] = [], Named = never> {
  /** For a hand-written entry: reads and checks what a page sent. It needs a schema, since a page can send anything. */
  readonly unserialize?: (bytes: Uint8Array) => Outcome<Message>;
  /** Says that `allow` checks the message's shape, so that a `json()` with no schema will do. */
  readonly checksItself?: boolean | undefined;
  /** Gives true to let this publish through. The arguments are the page's word, whatever their type says. */
  readonly allow: ((user: User, message: Message, ...args: Args) => Awaitable<boolean>) | Named;
  /** The names of the page's headers that pass, or a function that gives the headers. By default none pass. */
  readonly headers?:
    | readonly string[]
    | ((user: User, sent: MessageHeaders) => Awaitable<{ readonly [name: string]: string | undefined }>)
    | Named
    | undefined;
  /** Lets the page choose the message's id. By default the gateway derives one that no other page can. */
  readonly keepId?: boolean | undefined;
  /** Lets arguments be objects and arrays. By default only strings, numbers, booleans and null pass. */
  readonly objectArgs?: boolean | undefined;
}

/**
 * Lets pages use one subscriber of the contract.
 *
 * The page runs the entry's schema too, so it gets what a transform reads. A field that the schema demands
 * and a transform ignores is blanked, if the schema takes a blank. If a message fails the schema, that is
 * reported, and pages get it with no body. A page can settle only the messages that its own connection holds.
 */
export interface SubscriberRule<User, Message, Args extends readonly unknown[] = [], Named = never> {
  /** Gives true to let this subscription begin. It is asked again at each connection, and every minute. */
  readonly allow: ((user: User, ...args: Args) => Awaitable<boolean>) | Named;
  /**
   * For a hand-written entry: gives each message to every subscribed page. By default pages share the queue's messages.
   *
   * A gateway must be the only consumer of a broadcast's queue, so with several processes give each an
   * `exclusive` queue of its own. It keeps that history in its own memory: a page that moves to another
   * gateway has a gap, and `live` and `members` do not work.
   *
   * For rooms, let all share one queue, and add a filter such as
   * `(user, message, room) => message.room === room`. Without a `filter`, each argument must choose the
   * queue, as in `to: 'room.' + room`, and the gateway refuses a subscription that would get other rooms'
   * messages. Before you render such a room, name it, so that the gateway starts to record it:
   * `gateway.position('room', id)`.
   *
   * Once pages have followed a queue, the gateway goes on emptying it after they have left. It cannot tell any
   * other from a queue of jobs, so messages wait there as usual, up to the queue's `maxLength`. The rooms of a
   * contract's `broadcasts` have no queues, and suit messages for users who may never come.
   */
  readonly broadcast?: boolean | undefined;
  /** For a broadcast: gives true for the messages that this subscription should get. It cannot be async. */
  readonly filter?: ((user: User, message: Message, ...args: Args) => boolean) | Named | undefined;
  /** The names of the headers that pages get, or `'all'`. By default they get none. */
  readonly headers?: readonly string[] | 'all' | undefined;
  /** Lets arguments be objects and arrays. By default only strings, numbers, booleans and null pass. */
  readonly objectArgs?: boolean | undefined;
}

/** What the rule of one of the contract's `broadcasts` may have beside those of a `SubscriberRule`. */
export interface BroadcastRule<User, Snapshot, Member, Args extends readonly unknown[] = [], Named = never> {
  /** For `live`: gives the state that the messages are about. Only what the contract's `snapshot` keeps is sent. */
  readonly snapshot?: ((user: User, ...args: Args) => Awaitable<Snapshot>) | Named | undefined;
  /** For `members`: gives what others may see of this user. Only what the contract's `member` keeps is sent. */
  readonly member?: ((user: User, ...args: Args) => Awaitable<Member>) | Named | undefined;
}

/** What a call's function gets after its user and its input. */
export interface CallContext {
  /** The same when an idempotent call is sent again, and never that of another user's call. */
  readonly id: string;
  /** Aborts when the page stops waiting, when the call's deadline passes, and when the gateway has closed. */
  readonly signal: AbortSignal;
}

type Made<Endpoint> = Endpoint extends { readonly '~types': unknown }
  ? Endpoint
  : Endpoint extends (...args: never[]) => infer Result
    ? Result
    : Endpoint;

/** One of the types that an endpoint of a short entry tells of. */
type Told<Endpoint, Name extends string, Otherwise = never> =
  Made<Endpoint> extends { readonly '~types': { readonly [Key in Name]: infer Type } } ? Type : Otherwise;

type Literals = '' | 0 | boolean | readonly Literals[] | { readonly [key: string]: Literals };

/** Always `never`. TypeScript types a function with no parameters before it knows the bus, and would widen `'open'` to `string`. */
type KeepLiterals<Endpoint> = [Endpoint] extends [never] ? Literals : never;

// `User` stays out of conditional types, from which TypeScript would not infer it.
type PublisherRuleFor<User, Endpoint> = PublisherRule<
  User,
  Told<Endpoint, 'received', MessageOf<Endpoint>>,
  ArgsOf<Endpoint>,
  Unchecked<User>
> &
  (Endpoint extends { readonly '~types': unknown }
    ? { readonly unserialize?: never }
    : { readonly unserialize: unknown });

type SubscriberRuleFor<User, Endpoint> = SubscriberRule<
  User,
  MessageOf<Endpoint>,
  ArgsOf<Endpoint>,
  Unchecked<User>
> &
  BroadcastRule<
    User,
    Told<Endpoint, 'snapshotSent'> | KeepLiterals<Endpoint>,
    Told<Endpoint, 'memberSent'> | KeepLiterals<Endpoint>,
    ArgsOf<Endpoint>,
    Unchecked<User>
  >;

type CallRuleFor<User, Endpoint> =
  | ((
      user: User,
      input: Told<Endpoint, 'checked'>,
      context: CallContext,
    ) => Awaitable<Told<Endpoint, 'result'> | KeepLiterals<Endpoint>>)
  | Unchecked<User>;

/** The arguments of an endpoint that is a function, and none for any other. */
export type ArgsOf<Endpoint> = Endpoint extends (...args: infer Args) => unknown ? Args : [];

type MessageOf<Endpoint> = Endpoint extends (...args: never[]) => infer Made
  ? MessageOf<Made>
  : Endpoint extends { publish: (message: infer Message) => unknown }
    ? Message
    : Endpoint extends Subscriber<infer Message>
      ? Message
      : never;

/** The settings of a `Gateway`. */
export interface GatewayOptions<Bus extends ServedBus, User> {
  /** Says who is connecting. Undefined, or any other falsy value, refuses the connection. */
  authenticate?(request: GatewayRequest): Awaitable<User | undefined | null | false | ''>;
  /** Tells users apart, for their limits. The default is a user's `id`, or else its `name`, or else all of it. */
  identify?(user: User): string | number;
  /**
   * The sites whose pages may connect. By default only the server's own may.
   *
   * A request with no `Origin` header comes from a program and not from a page, so only `authenticate`
   * decides on it. Behind a proxy, the server's own host is read from `Host`, or from `X-Forwarded-Host` and
   * `X-Forwarded-Port`.
   */
  readonly origins?: readonly string[] | undefined;
  /** The function behind each call that pages may make. Any other is refused. */
  readonly calls?: { readonly [Name in keyof Bus['calls']]?: CallRuleFor<User, Bus['calls'][Name]> };
  /** The publishers that pages may use. Any other is refused. */
  readonly publishers?: {
    readonly [Name in keyof Bus['publishers']]?: PublisherRuleFor<User, Bus['publishers'][Name]>;
  };
  /** The subscribers that pages may use. Any other is refused. */
  readonly subscribers?: {
    readonly [Name in keyof Bus['subscribers']]?: SubscriberRuleFor<User, Bus['subscribers'][Name]>;
  };
  /** Changes the limits. */
  readonly limits?: GatewayLimits | undefined;
}

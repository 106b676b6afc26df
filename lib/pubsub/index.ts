export { CallError, type CallErrorOptions, type CallIssue } from './base/call-error.ts';
export { PublishError, PubSubError, type PubSubErrorCode } from './base/errors.ts';
export type { MessageHeaders } from './base/headers.ts';
export { Bus } from './bus/bus.ts';
export type { Envelope } from './bus/envelope.ts';
export type { Handling, Middleware, Publishing } from './bus/middleware.ts';
export type {
  Broadcast,
  BusOptions,
  BusStatus,
  Call,
  CallOptions,
  CancelOptions,
  DeadLetters,
  Publisher,
  PublishOptions,
  PubSub,
  ShortPublisher,
  Subscriber,
  Subscription,
} from './bus/pubsub.ts';
export type { RetryOptions } from './consuming/retry.ts';
export type {
  Contract,
  ContractFor,
  PublisherEntry,
  ShortEntries,
  SubscriberEntry,
} from './contract/contract.ts';
export { type Codec, json } from './contract/json.ts';
export type { BroadcastEntry, CallEntry, Format, QueueEntry } from './contract/short-entries.ts';
export type {
  Delivery,
  DeliverySink,
  Driver,
  DriverConsumer,
  DriverHost,
  DriverLayout,
  DriverLog,
  DriverSource,
  OutgoingMessage,
} from './drivers/driver.ts';
export { definePubSub } from './short/define-pubsub.ts';

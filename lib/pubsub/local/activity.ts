import type { MessageHeaders } from '../base/headers.ts';

/** One step of one message in one queue. */
export interface LocalMessageActivity {
  /**
   * `published` and `refused` answer a publish. `delivered` hands the message to a consumer, and one of
   * `acked`, `requeued`, `dropped` and `dead-lettered` ends that; `delayed` comes between them when the
   * message waits for a retry. A dead-lettered message is then `published` in its new queue.
   */
  readonly type:
    | 'published'
    | 'refused'
    | 'delivered'
    | 'delayed'
    | 'acked'
    | 'requeued'
    | 'dropped'
    | 'dead-lettered';
  /** When it happened, as `Date.now()`. */
  readonly time: number;
  /** The name of the queue. */
  readonly queue: string;
  /** The message's `envelope.id`. */
  readonly id: string;
  /** A copy of the message's bytes. */
  readonly raw: Uint8Array;
  /** True when the message has been back in this queue. */
  readonly redelivered: boolean;
  /** The message's headers. */
  readonly headers: MessageHeaders;
  /** How often this queue has handed the message out so far. */
  readonly attempt: number;
  /** The name of the publisher in its contract. */
  readonly publisher: string;
  /** The name of the subscriber that holds or held the message, from `delivered` on. */
  readonly subscriber: string | undefined;
  /** The number of that subscription in this broker, from `delivered` on. */
  readonly consumer: number | undefined;
}

/** A consumer joining or leaving a queue. */
export interface LocalConsumerActivity {
  /** Whether the consumer joined or left. */
  readonly type: 'subscribed' | 'cancelled';
  /** When it happened, as `Date.now()`. */
  readonly time: number;
  /** The name of the queue. */
  readonly queue: string;
  /** The name of the subscriber in its contract. */
  readonly subscriber: string;
  /** The number of the subscription in this broker, from 1. */
  readonly consumer: number;
  /** How many unsettled messages it may hold. */
  readonly prefetch: number;
}

/** Something that happened in a Local broker. `queues()` already shows its effect. */
export type LocalActivity = LocalMessageActivity | LocalConsumerActivity;

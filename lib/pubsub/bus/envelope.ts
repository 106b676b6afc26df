import type { Outcome } from '../../signal/index.ts';
import type { MessageHeaders } from '../base/headers.ts';

/** One delivery of a message. Settle it with `ack` or `nack`; the first settlement wins. */
export interface Envelope<Message> {
  /** The decoded message, or why its bytes could not be decoded. */
  readonly content: Outcome<Message>;
  /** The bytes as they were published. */
  readonly raw: Uint8Array;
  /** The same for every delivery of one published message, in every queue. */
  readonly id: string;
  /** True when the queue has handed this message out before. */
  readonly redelivered: boolean;
  /** The headers that it was published with. The object is frozen. */
  readonly headers: MessageHeaders;
  /**
   * The routing key or topic that it was sent with, or else the name of its queue. On Google Cloud, another
   * client's message has the subscription's name.
   */
  readonly topic: string;
  /**
   * Which delivery from this queue this is, from 1. It is the broker's count where that keeps one.
   *
   * Local, a quorum queue, SQS (approximately) and Google Cloud under a dead-letter policy keep one.
   * Deliveries that were returned before any handler saw them count too. Where the bus does the counting, it
   * knows only of its own deliveries, and a redelivered message that is new to it has 2.
   */
  readonly attempt: number;
  /**
   * When it was published, as `Date.now()`. For a message that does not say, when it arrived. RabbitMQ keeps
   * whole seconds.
   */
  readonly timestamp: number;
  /**
   * Aborts when the message is taken back before it is settled, as when its connection is lost.
   *
   * - A handler that rejects with the signal's reason is not reported as failing.
   * - Your own `ack` or `nack` never aborts the signal. A lost MQTT connection does not abort it either,
   *   since an MQTT broker may never send the message again.
   * - `{ ...envelope }` does not copy the signal, which is made only when it is first read.
   */
  readonly signal: AbortSignal;
  /** Says that the message is dealt with, so the queue forgets it. */
  readonly ack: () => void;
  /**
   * Sends the message back to its queue, or with `requeue: false` drops or dead-letters it. A dead letter
   * that Heddle writes has the `reason` in its header `heddle-failure`.
   */
  readonly nack: (options?: {
    readonly requeue?: boolean | undefined;
    readonly reason?: string | undefined;
  }) => void;
}

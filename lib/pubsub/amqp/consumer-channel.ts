import type { Channel, ConsumeMessage } from 'amqplib';
import type { Delivery } from '../drivers/driver.ts';

/** What a consumer's channel tells its owner. */
export interface ConsumerChannelEvents {
  deliver(delivery: Delivery): void;
  /** The broker cancelled the consumer, as it does when the queue is deleted. */
  cancelled(): void;
}

/**
 * One subscription on one channel. A delivery can be settled only here, where its tag means something.
 *
 * The broker counts a message that waits for a retry against its consumer's prefetch, and a consumer's
 * prefetch cannot be changed. But unacked messages belong to the channel and outlive their consumer, so
 * when such messages leave the handler short of work, a new consumer takes over with a whole new window.
 */
export class ConsumerChannel {
  #channel: Channel;
  #queue: string;
  #prefetch: number;
  #events: ConsumerChannelEvents;
  /** The number of the current consumer, which is also its tag. */
  #generation = 0;
  /** Unsettled deliveries that are not set aside. */
  #active = 0;
  /** Deliveries to the current consumer that are set aside. */
  #aside = 0;
  #renewing = false;
  #stopped = false;

  constructor(channel: Channel, queue: string, prefetch: number, events: ConsumerChannelEvents) {
    this.#channel = channel;
    this.#queue = queue;
    this.#prefetch = prefetch;
    this.#events = events;
  }

  async start(): Promise<void> {
    await this.#channel.prefetch(this.#prefetch);
    if (!this.#stopped) await this.#consume();
  }

  stop(): void {
    if (this.#stopped) return;
    this.#stopped = true;
    if (this.#generation > 0) this.#cancel(this.#generation);
  }

  /** The broker answers after it has seen every settlement, and takes back what is left. */
  async close(): Promise<void> {
    this.#stopped = true;
    // A channel that is already closed has given everything back.
    await this.#channel.close().catch(() => {});
  }

  #consume(): Promise<unknown> {
    const generation = ++this.#generation;
    this.#aside = 0;
    const onMessage = (message: ConsumeMessage | null) => {
      if (message) this.#events.deliver(this.#deliveryOf(message, generation));
      else this.#events.cancelled();
    };
    return this.#channel.consume(this.#queue, onMessage, { consumerTag: `heddle-${generation}` });
  }

  /** A failure here closes the channel, and its owner hears of that. */
  #cancel(generation: number): Promise<unknown> {
    return this.#channel.cancel(`heddle-${generation}`).catch(() => {});
  }

  #deliveryOf(message: ConsumeMessage, generation: number): Delivery {
    let aside = false;
    const settle = (ack: boolean, requeue: boolean) => {
      try {
        if (ack) this.#channel.ack(message);
        else this.#channel.nack(message, false, requeue);
      } catch {
        // The channel is closing, so the broker will deliver the message again.
      }
      if (!aside) this.#active--;
      else if (generation === this.#generation) this.#aside--;
      this.#renewIfStarved();
    };

    this.#active++;
    return {
      id: message.properties.messageId || undefined,
      // A plain array with a buffer of its own, as on Local, and not a view of the socket's last read.
      bytes: new Uint8Array(message.content),
      redelivered: message.fields.redelivered,
      ack: () => settle(true, false),
      nack: (requeue) => settle(false, requeue),
      setAside: () => {
        aside = true;
        this.#active--;
        if (generation === this.#generation) this.#aside++;
        this.#renewIfStarved();
      },
    };
  }

  #renewIfStarved(): void {
    if (this.#aside === 0 || this.#active >= this.#prefetch || this.#renewing || this.#stopped) return;
    this.#renewing = true;
    const old = this.#generation;
    // The new one first: an auto-delete queue would not survive a moment with no consumer.
    this.#consume().catch(() => {});
    this.#cancel(old).then(() => {
      this.#renewing = false;
      this.#renewIfStarved();
    });
  }
}

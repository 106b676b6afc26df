import type { Channel } from 'amqplib';
import { PubSubError, type PubSubErrorCode } from '../base/errors.ts';
import type { DeliverySink, DriverConsumer } from '../drivers/driver.ts';
import type { ChannelSource } from './channel-source.ts';
import { ConsumerChannel } from './consumer-channel.ts';
import { codeOf, reasonOf } from './faults.ts';
import { onChannelEnd } from './on-channel-end.ts';

/** Which queue a subscriber consumes, and how. */
export interface ConsumerTarget {
  readonly name: string;
  readonly queue: string;
  readonly prefetch: number;
}

const firstRetry = 100;
const longestRetry = 5000;

/** Keeps one subscription consuming, on one channel after another. */
export class AmqpConsumer implements DriverConsumer {
  #target: ConsumerTarget;
  #source: ChannelSource;
  #sink: DeliverySink;
  #onClosed: () => void;
  #current: ConsumerChannel | undefined;
  #opening = false;
  #stopped = false;
  #failures = 0;
  #lastCode: PubSubErrorCode | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(target: ConsumerTarget, source: ChannelSource, sink: DeliverySink, onClosed: () => void) {
    this.#target = target;
    this.#source = source;
    this.#sink = sink;
    this.#onClosed = onClosed;
    this.resume();
  }

  /** Starts to consume now, if it is not consuming and there is a connection. */
  resume(): void {
    if (this.#stopped || this.#current || this.#opening || !this.#source.session()) return;
    clearTimeout(this.#timer);
    this.#open();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#current?.stop();
  }

  async close(): Promise<void> {
    this.#onClosed();
    await this.#current?.close();
  }

  async #open(): Promise<void> {
    this.#opening = true;
    await this.#source.declared();
    const session = this.#source.session();
    let channel: Channel | undefined;
    try {
      if (!this.#stopped) channel = await session?.consuming.openChannel();
    } catch (cause) {
      if (session === this.#source.session()) this.#retryAfter('connection', reasonOf(cause), cause);
    }
    this.#opening = false;
    // The connection's end can be read together with the broker's answer, before we listen for it.
    if (channel && !session?.fault) await this.#consumeOn(channel);
  }

  async #consumeOn(channel: Channel): Promise<void> {
    let started = false;
    const onStart = () => {
      started = true;
      this.#failures = 0;
      this.#lastCode = undefined;
      this.#sink.ready();
    };
    const leave = () => {
      if (this.#current !== current) return false;
      this.#current = undefined;
      this.#sink.lost();
      return true;
    };

    const current = new ConsumerChannel(channel, this.#target.queue, this.#target.prefetch, {
      deliver: (delivery) => {
        // The first message can be read together with the broker's answer, before `start` resolves.
        if (!started) onStart();
        this.#sink.deliver(delivery);
      },
      cancelled: () => {
        if (!leave()) return;
        current.close();
        this.#retryAfter(
          'not-found',
          'the broker cancelled the consumer, so the queue was deleted or is down',
        );
      },
    });
    this.#current = current;
    onChannelEnd(channel, (error) => {
      if (leave() && error) this.#retryAfter(codeOf(error), reasonOf(error), error);
    });

    if (this.#stopped) return current.close();
    try {
      await current.start();
      if (!started && this.#current === current) onStart();
    } catch {
      // Whatever made this fail also ends the channel, which is handled above.
    }
  }

  #retryAfter(code: PubSubErrorCode, reason: string, cause?: unknown): void {
    if (this.#stopped) return;
    // AMQP has no way to hear that a queue is back, short of asking.
    this.#timer = setTimeout(() => this.resume(), Math.min(firstRetry * 2 ** this.#failures++, longestRetry));
    if (code === this.#lastCode) return;
    this.#lastCode = code;
    const { name, queue } = this.#target;
    const advice = code === 'not-found' ? 'Declare it with sync(). ' : '';
    const message = `subscribers.${name}: Cannot consume the queue "${queue}" (${reason}). ${advice}The subscription keeps trying until it is cancelled.`;
    this.#sink.report(new PubSubError(code, message, cause));
  }
}

import type { Outcome } from '../../signal/index.ts';
import { messageOf, PubSubError } from '../base/errors.ts';
import { Fifo } from '../base/fifo.ts';
import { fingerprint, nextMessageId } from '../base/message-id.ts';
import { checkSettings, flag } from '../base/settings.ts';
import type { Envelope } from '../bus/pubsub.ts';
import { decode } from '../contract/decode.ts';
import type { Delivery, DeliverySink, DriverSource } from '../drivers/driver.ts';
import type { FailureCounts, RetryPolicy } from './retry.ts';
import type { RunningHandlers } from './running-handlers.ts';

/** What the consumers of one subscriber share. */
export interface ConsumerSettings {
  readonly name: string;
  readonly source: DriverSource;
  readonly unserialize: (bytes: Uint8Array) => Outcome<unknown>;
  readonly retry: RetryPolicy;
  readonly failures: FailureCounts;
  readonly running: RunningHandlers;
  report(error: PubSubError): void;
}

/**
 * A message that waits for a retry gives up its prefetch slot, so that later ones flow. Past this many
 * they keep their slots: when everything fails, reading the whole queue into memory helps nobody.
 */
const maxSetAside = 1000;

/** Takes deliveries to one handler, and takes each one's first settlement back to the driver. */
export class Consumer implements Pick<DeliverySink, 'deliver' | 'lost'> {
  #settings: ConsumerSettings;
  #handler: (envelope: Envelope<unknown>) => unknown;
  /** Goes up when the broker takes its deliveries back, which makes every earlier envelope inert. */
  #epoch = 0;
  #slotsTaken = 0;
  #setAside = 0;
  #backlog = new Fifo<Delivery>();
  #retryTimers = new Set<ReturnType<typeof setTimeout>>();
  #decoding = false;
  #stopped = false;

  constructor(settings: ConsumerSettings, handler: (envelope: Envelope<unknown>) => unknown) {
    this.#settings = settings;
    this.#handler = handler;
  }

  deliver(delivery: Delivery): void {
    if (this.#backlog.size === 0 && this.#hasRoom()) this.#begin(delivery);
    else this.#backlog.push(delivery);
  }

  lost(): void {
    this.#epoch++;
    this.#slotsTaken = 0;
    this.#setAside = 0;
    this.#decoding = false;
    this.#backlog.takeAll();
    for (const timer of this.#retryTimers) clearTimeout(timer);
    this.#retryTimers.clear();
  }

  /** Calls the handler no more. What it already holds can still be settled. */
  stop(): void {
    this.#stopped = true;
  }

  #hasRoom(): boolean {
    return !this.#stopped && !this.#decoding && this.#slotsTaken < this.#settings.source.prefetch;
  }

  #drainBacklog(): void {
    while (this.#backlog.size > 0 && this.#hasRoom()) this.#begin(this.#backlog.shift() as Delivery);
  }

  #freeSlot(): void {
    this.#slotsTaken--;
    // In a microtask, so that no handler runs inside another's call to ack.
    if (this.#backlog.size > 0) queueMicrotask(() => this.#drainBacklog());
  }

  #begin(delivery: Delivery): void {
    const { name, unserialize } = this.#settings;
    this.#slotsTaken++;
    // Taken now, because the codec and the handler may change the bytes.
    const key = delivery.id ?? fingerprint(delivery.bytes);
    const content = decode(name, unserialize, delivery.bytes);
    if (!(content instanceof Promise)) {
      this.#handle(delivery, key, content);
      return;
    }
    // Later messages wait for an asynchronous schema, to stay in order.
    const epoch = this.#epoch;
    this.#decoding = true;
    content.then((checked) => {
      if (epoch !== this.#epoch || this.#stopped) return;
      this.#decoding = false;
      this.#handle(delivery, key, checked);
      this.#drainBacklog();
    });
  }

  #handle(delivery: Delivery, key: string, content: Outcome<unknown>): void {
    const epoch = this.#epoch;
    let settled = false;
    const claim = () => {
      if (settled || epoch !== this.#epoch) return false;
      settled = true;
      return true;
    };

    // Closures and not methods, so that `({ content, ack }) => …` works.
    const envelope: Envelope<unknown> = {
      content,
      raw: delivery.bytes,
      id: delivery.id ?? nextMessageId(),
      redelivered: delivery.redelivered,
      ack: () => {
        if (claim()) this.#remove(delivery, key, true);
      },
      nack: (options) => {
        if (options !== undefined) checkSettings('nack(options)', options, {}, { requeue: flag });
        if (!claim()) return;
        if (options?.requeue === false) this.#remove(delivery, key, false);
        else this.#retry(delivery, key, !delivery.redelivered);
      },
    };

    this.#settings.running.run(this.#handler, envelope, (thrown) => {
      const late = settled ? 'was already settled' : 'had already gone back to its queue';
      const fate = claim() ? this.#retry(delivery, key, false) : late;
      const { name, report } = this.#settings;
      const message = `subscribers.${name}: The handler failed (${messageOf(thrown)}). Message ${envelope.id} ${fate}.`;
      report(new PubSubError('handler', message, thrown));
    });
  }

  #remove(delivery: Delivery, key: string, acked: boolean): void {
    if (delivery.redelivered) this.#settings.failures.forget(this.#settings.source.queue, key);
    this.#freeSlot();
    if (acked) delivery.ack();
    else delivery.nack(false);
  }

  /** Sends a failed message round again, and says in words what became of it. */
  #retry(delivery: Delivery, key: string, atOnce: boolean): string {
    const { failures, source, retry } = this.#settings;
    const count = failures.add(source.queue, key, delivery.redelivered);
    if (count >= retry.maxAttempts) {
      this.#remove(delivery, key, false);
      return `has used its ${retry.maxAttempts} attempts, and is dropped or dead-lettered`;
    }
    if (atOnce) {
      this.#freeSlot();
      delivery.nack(true);
      return 'comes back';
    }

    const wait = Math.min(retry.initialDelay * 2 ** (count - 1), retry.maxDelay);
    const aside = this.#setAside < maxSetAside;
    const timer = setTimeout(() => {
      this.#retryTimers.delete(timer);
      if (aside) this.#setAside--;
      else this.#freeSlot();
      delivery.nack(true);
    }, wait);
    this.#retryTimers.add(timer);
    if (aside) {
      this.#setAside++;
      this.#freeSlot();
      delivery.setAside?.();
    }
    return `comes back in ${wait} ms`;
  }
}

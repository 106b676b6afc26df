import { Deadline } from '../base/deadline.ts';
import { messageOf, PubSubError } from '../base/errors.ts';
import type { Envelope } from '../bus/pubsub.ts';
import type { DriverConsumer } from '../drivers/driver.ts';
import { Consumer, type ConsumerSettings } from './consumer.ts';

/** How long `cancel` waits for a broker that does not answer. The messages go back when the socket dies. */
const cancelTimeout = 10_000;

/** The life of one subscription: it joins a driver's consumer to a handler, and takes them apart. */
export class OpenSubscription {
  readonly ready: Promise<void>;
  #settings: ConsumerSettings;
  #consumer: Consumer;
  #driven: DriverConsumer;
  #rejectReady!: (error: PubSubError) => void;
  #stopped = false;
  #closed: Promise<void> | undefined;

  constructor(settings: ConsumerSettings, handler: (envelope: Envelope<unknown>) => unknown) {
    let resolveReady!: () => void;
    this.ready = new Promise((resolve, reject) => {
      resolveReady = resolve;
      this.#rejectReady = reject;
    });
    // Awaiting `ready` is optional, and its faults are also reported on `errors`.
    this.ready.catch(() => {});

    const consumer = new Consumer(settings, handler);
    this.#settings = settings;
    this.#consumer = consumer;
    this.#driven = settings.source.consume({
      ready: resolveReady,
      report: (error) => {
        this.#rejectReady(error);
        settings.report(error);
      },
      deliver: (delivery) => consumer.deliver(delivery),
      lost: () => consumer.lost(),
    });
  }

  /** Stops intake. The reason goes to `ready`, if the broker has not yet answered. */
  stop(reason?: PubSubError): void {
    if (this.#stopped) return;
    this.#stopped = true;
    const early = `subscribers.${this.#settings.name}: The subscription ended before it was ready.`;
    this.#rejectReady(reason ?? new PubSubError('closed', early));
    this.#consumer.stop();
    this.#driven.stop();
  }

  /** Gives back what is unsettled. Never rejects. */
  close(): Promise<void> {
    // In a microtask, so that a handler can cancel and then settle the message that it holds.
    this.#closed ??= Promise.resolve().then(() => this.#giveBack());
    this.stop();
    return this.#closed;
  }

  async #giveBack(): Promise<void> {
    this.#consumer.lost();
    const deadline = new Deadline(cancelTimeout);
    try {
      await deadline.meets(this.#driven.close());
    } catch (cause) {
      const message = `subscribers.${this.#settings.name}: The consumer did not close (${messageOf(cause)}).`;
      this.#settings.report(new PubSubError('connection', message, cause));
    }
    deadline.clear();
  }
}

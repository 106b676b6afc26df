import { Signal } from '../../signal/index.ts';
import { announce } from '../base/announce.ts';
import { Fifo } from '../base/fifo.ts';
import { pauseIfDue } from '../base/time-slice.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';
import type { LocalActivity, LocalMessageActivity } from './activity.ts';
import { Queue, type QueueHost, type StoredMessage, stored } from './queue.ts';
import type { QueueConsumer } from './queue-consumer.ts';
import { Spares } from './spares.ts';

/** The settings of a queue, by its name. */
type SettingsOf = (name: string) => { maxLength: number; deadLetter: string | undefined };

/** The inside of a `LocalBroker`: its queues, and the one loop that delivers from all of them in turn. */
export class Engine implements QueueHost {
  readonly queues = new Map<string, Queue>();
  readonly activity = Signal.trigger<LocalActivity>();
  readonly spares = new Spares();
  consumersMade = 0;
  #settingsOf: SettingsOf;
  #due = new Fifo<Queue>();
  #delivering = false;

  constructor(settingsOf: SettingsOf) {
    this.#settingsOf = settingsOf;
  }

  get watched(): boolean {
    return this.activity.listenerCount > 0;
  }

  queue(name: string): Queue {
    let queue = this.queues.get(name);
    if (!queue) {
      const { maxLength, deadLetter } = this.#settingsOf(name);
      queue = new Queue(this, name, maxLength, deadLetter);
      this.queues.set(name, queue);
    }
    return queue;
  }

  /** Puts a message in all of the queues or in none, so that a refused one can be published again. */
  publish(targets: readonly Queue[], message: OutgoingMessage, publisher: string): void {
    for (const queue of targets) {
      if (queue.ready.size < queue.maxLength) continue;
      message.reject(
        'rejected',
        `The queue "${queue.name}" is full, with ${queue.ready.size} messages waiting. ` +
          "Consume it, or raise the LocalBroker's maxLength.",
      );
      this.noteMessage('refused', queue, stored(message, publisher));
      return;
    }
    for (const queue of targets) queue.add(message, publisher, targets.length > 1);
    message.confirm();
    if (!this.watched) return;
    for (const queue of targets) this.noteMessage('published', queue, stored(message, publisher));
  }

  schedule(queue: Queue): void {
    queue.scheduled = true;
    this.#due.push(queue);
    if (this.#delivering) return;
    this.#delivering = true;
    // A promise job, which in Node costs much less than queueMicrotask.
    Promise.resolve().then(this.#resume);
  }

  #resume = (): void => {
    const pause = pauseIfDue();
    if (pause) pause.then(this.#deliver);
    else this.#deliver();
  };

  /** Delivers at least one message, so that others who share the time slice cannot starve the queues. */
  #deliver = (): void => {
    for (let queue = this.#due.shift(); queue; queue = this.#due.shift()) {
      queue.scheduled = false;
      queue.deliverOne();
      const pause = this.#due.size > 0 && pauseIfDue();
      if (pause) {
        pause.then(this.#deliver);
        return;
      }
    }
    this.#delivering = false;
  };

  noteMessage(
    type: LocalMessageActivity['type'],
    queue: Queue,
    { id, bytes, headers, attempt, publisher, redelivered }: StoredMessage,
    consumer?: QueueConsumer,
  ): void {
    if (!this.watched) return;
    announce(this.activity, {
      type,
      time: Date.now(),
      queue: queue.name,
      id,
      raw: bytes.slice(),
      redelivered,
      headers,
      attempt,
      publisher,
      subscriber: consumer?.subscriber,
      consumer: consumer?.number,
    });
  }

  noteConsumer(type: 'subscribed' | 'cancelled', queue: Queue, consumer: QueueConsumer): void {
    const { subscriber, number, prefetch } = consumer;
    announce(this.activity, {
      type,
      time: Date.now(),
      queue: queue.name,
      subscriber,
      consumer: number,
      prefetch,
    });
  }
}

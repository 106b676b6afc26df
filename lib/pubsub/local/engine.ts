import { Signal } from '../../signal/index.ts';
import { announce } from '../base/announce.ts';
import { Fifo } from '../base/fifo.ts';
import { sizeOf } from '../base/headers.ts';
import { pauseIfDue } from '../base/time-slice.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';
import { QueueClaims } from '../drivers/queue-claims.ts';
import type { LocalActivity, LocalMessageActivity } from './activity.ts';
import type { Log } from './log.ts';
import {
  type Consumer,
  Queue,
  type QueueHost,
  type QueueSettings,
  type StoredMessage,
  stored,
} from './queue.ts';
import { Spares } from './spares.ts';

/** The settings of a queue, by its name. */
type SettingsOf = (name: string) => QueueSettings;

/** The inside of a `LocalBroker`: its queues, and the one loop that delivers from all of them in turn. */
export class Engine implements QueueHost {
  readonly queues = new Map<string, Queue>();
  readonly logs = new Map<string, Log>();
  readonly activity = Signal.trigger<LocalActivity>();
  readonly spares = new Spares();
  readonly claims = new QueueClaims();
  bytes = 0;
  consumersMade = 0;
  #totalBytes: number;
  #settingsOf: SettingsOf;
  #due = new Fifo<Queue>();
  #delivering = false;

  constructor(totalBytes: number, settingsOf: SettingsOf) {
    this.#totalBytes = totalBytes;
    this.#settingsOf = settingsOf;
  }

  get watched(): boolean {
    return this.activity.listenerCount > 0;
  }

  queue(name: string): Queue {
    let queue = this.queues.get(name);
    if (!queue) {
      queue = new Queue(this, name, this.#settingsOf(name));
      this.queues.set(name, queue);
    }
    return queue;
  }

  /** Makes a queue that the broker does not list. */
  privateQueue(name: string): Queue {
    return new Queue(this, name, this.#settingsOf(name));
  }

  /** Gives a queue that stays when it is not in use. */
  keep(name: string): Queue {
    return Object.assign(this.queue(name), { isKept: true });
  }

  /** Puts a message in all of the queues or in none, so that a refused one can be published again. */
  publish(targets: readonly Queue[], message: OutgoingMessage, publisher: string): void {
    const size = sizeOf(message);
    for (const queue of targets) {
      const full = this.whyFull(queue, size);
      if (!full) continue;
      message.reject('rejected', full);
      for (const each of targets) each.removeIfUnused();
      this.noteMessage('refused', queue, stored(message, publisher));
      return;
    }
    for (const queue of targets) queue.add(message, publisher, targets.length > 1);
    message.confirm();
    if (!this.watched) return;
    for (const queue of targets) this.noteMessage('published', queue, stored(message, publisher));
  }

  whyFull({ name, ready, bytes, settings }: Queue, size: number): string | undefined {
    if (ready.size >= settings.maxLength)
      return `The queue "${name}" is full, with ${ready.size} messages waiting. Consume it, or raise the LocalBroker's maxLength.`;
    if (bytes + size > settings.maxBytes)
      return `The queue "${name}" holds ${bytes} bytes, and has no room for ${size} more. Consume it, or raise the LocalBroker's maxBytes.`;
    if (this.bytes + size > this.#totalBytes)
      return `The broker's queues hold ${this.bytes} bytes, and have no room for ${size} more. Consume them, or raise the LocalBroker's totalBytes.`;
    return undefined;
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
    { id, bytes, headers, attempt, publisher, redelivered, entry }: StoredMessage,
    consumer?: Consumer,
  ): void {
    // A topic with a dot is Heddle's own.
    if (!this.watched || entry?.topic.includes('.')) return;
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

  noteConsumer(type: 'subscribed' | 'cancelled', queue: Queue, consumer: Consumer): void {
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

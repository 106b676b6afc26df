import { failureHeader, type MessageHeaders } from '../base/headers.ts';
import type { Delivery, DeliverySink, DriverConsumer } from '../drivers/driver.ts';
import { type Consumer, type Queue, type StoredMessage, stored } from './queue.ts';
import type { Spares } from './spares.ts';

class LocalDelivery implements Delivery {
  readonly id: string;
  readonly bytes: Uint8Array;
  readonly redelivered: boolean;
  readonly headers: MessageHeaders;
  readonly attempt: number;
  readonly timestamp: number;
  readonly topic: string | undefined;
  readonly offset: number | undefined;
  readonly message: StoredMessage;
  /** Its place in the consumer's list, which makes removal constant time without a Set's hashing. */
  index: number;
  holdsSlot = true;
  #consumer: QueueConsumer;
  /** The broker's copy, while the handler has the message's own bytes. */
  #spare: Uint8Array | undefined;
  #length: number;

  constructor(consumer: QueueConsumer, message: StoredMessage, index: number, spares: Spares) {
    this.id = message.id;
    // A handler may write to its bytes, and neither a redelivery nor another queue should see that.
    this.#spare = message.shared ? undefined : spares.copyOf(message.bytes);
    this.bytes = this.#spare ? message.bytes : message.bytes.slice();
    this.#length = message.bytes.length;
    this.redelivered = message.redelivered;
    this.headers = message.headers;
    this.attempt = ++message.attempt;
    this.timestamp = message.timestamp;
    this.topic = message.entry?.topic;
    this.offset = message.entry?.offset;
    this.message = message;
    this.index = index;
    this.#consumer = consumer;
  }

  /** Frees the broker's copy. A message whose bytes are still needed gets new ones from it. */
  freeSpare(spares: Spares, needed: boolean): void {
    if (!this.#spare) return;
    if (needed) this.message.bytes = this.#spare.slice(0, this.#length);
    spares.giveBack(this.#spare);
    this.#spare = undefined;
  }

  ack(): void {
    this.#consumer.settle(this, 'acked');
  }

  nack(requeue: boolean, failure?: string): void {
    this.#consumer.settle(this, requeue ? 'requeued' : 'dropped', failure);
  }

  setAside(): void {
    this.#consumer.setAside(this);
  }
}

/** The broker's side of one subscription: its prefetch slots, and the messages that it holds. */
export class QueueConsumer implements Consumer, DriverConsumer {
  readonly number: number;
  readonly subscriber: string;
  readonly prefetch: number;
  hasTurn = false;
  #queue: Queue;
  #sink: DeliverySink;
  #held: LocalDelivery[] = [];
  #slotsTaken = 0;
  #stopped = false;
  #unclaim: () => void;

  constructor(queue: Queue, number: number, subscriber: string, prefetch: number, sink: DeliverySink) {
    this.number = number;
    this.subscriber = subscriber;
    this.prefetch = prefetch;
    this.#queue = queue;
    this.#sink = sink;
    this.#unclaim = queue.host.claims.add(queue.name, subscriber, sink.exclusive);
    queue.consumers++;
    queue.offer(this);
    sink.ready(queue.ready.size);
    queue.host.noteConsumer('subscribed', queue, this);
  }

  get hasRoom(): boolean {
    return !this.#stopped && this.#slotsTaken < this.prefetch;
  }

  take(message: StoredMessage): void {
    const queue = this.#queue;
    const delivery = new LocalDelivery(this, message, this.#held.length, queue.host.spares);
    this.#held.push(delivery);
    this.#slotsTaken++;
    queue.unacked++;
    queue.offer(this);
    queue.host.noteMessage('delivered', queue, message, this);
    this.#sink.deliver(delivery);
  }

  settle(delivery: LocalDelivery, how: 'acked' | 'requeued' | 'dropped', failure = ''): void {
    const queue = this.#queue;
    const { message } = delivery;
    const last = this.#held.pop() as LocalDelivery;
    if (last !== delivery) {
      last.index = delivery.index;
      this.#held[last.index] = last;
    }
    queue.unacked--;
    if (how !== 'requeued') queue.count(message, -1);
    delivery.freeSpare(queue.host.spares, how !== 'acked' || queue.host.watched);
    this.#freeSlot(delivery);

    const { deadLetter } = queue.settings;
    if (how === 'dropped' && deadLetter !== undefined) {
      // The bound does not apply: there is no publisher to refuse, and the message must not be lost.
      const target = queue.host.queue(deadLetter);
      const letter = { ...message, headers: Object.freeze({ ...message.headers, [failureHeader]: failure }) };
      target.add(letter, message.publisher, message.shared);
      queue.host.noteMessage('dead-lettered', queue, message, this);
      queue.host.noteMessage('published', target, stored(letter, message.publisher));
      return;
    }
    if (how === 'requeued') queue.putBack(message);
    queue.host.noteMessage(how, queue, message, this);
  }

  setAside(delivery: LocalDelivery): void {
    delivery.freeSpare(this.#queue.host.spares, true);
    this.#freeSlot(delivery);
    this.#queue.host.noteMessage('delayed', this.#queue, delivery.message, this);
  }

  stop(): void {
    this.#stopped = true;
    this.#unclaim();
    this.#queue.leave();
    this.#queue.host.noteConsumer('cancelled', this.#queue, this);
  }

  async close(): Promise<void> {
    const inOrder = this.#held.toSorted((a, b) => a.message.position - b.message.position);
    for (const delivery of inOrder) this.settle(delivery, 'requeued');
    this.#queue.removeIfUnused();
  }

  #freeSlot(delivery: LocalDelivery): void {
    if (!delivery.holdsSlot) return;
    delivery.holdsSlot = false;
    this.#slotsTaken--;
    this.#queue.offer(this);
  }
}

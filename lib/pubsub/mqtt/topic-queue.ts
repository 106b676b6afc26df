import { PubSubError } from '../base/errors.ts';
import { nextMessageId } from '../base/message-id.ts';
import { pauseIfDue } from '../base/time-slice.ts';
import type { DeliverySink } from '../drivers/driver.ts';
import { ReadyList } from '../drivers/ready-list.ts';
import type { Received } from './receipts.ts';

/** The most messages that wait for a handler: at QoS 1 on one bus, and at QoS 0 in one queue. */
export const maxWaiting = 10_000;

interface Copy {
  readonly received: Received;
  readonly position: number;
  /** Made up for a message that has none, so that it is the same at each delivery. */
  readonly id: string;
  redelivered: boolean;
}

/** One subscription's place at a queue. */
export interface Reader {
  readonly name: string;
  readonly prefetch: number;
  readonly sink: DeliverySink;
  readonly held: Set<Copy>;
  /** How many of those wait for a retry. */
  aside: number;
  stopped: boolean;
}

/**
 * The messages of one subscriber entry and filter. MQTT has no prefetch, nack or competing consumers
 * within a session, so they happen here, while the broker still counts each message as unacknowledged.
 */
export class TopicQueue {
  /** In the order of their turns. */
  readonly readers = new Set<Reader>();
  #ready = new ReadyList<Copy>();
  #positions = 0;
  #scheduled = false;
  #overflowing = false;

  push(received: Received): void {
    const { packetId, id = nextMessageId(), resent, topic } = received.packet;
    if (this.#ready.size === 0) this.#overflowing = false;
    // Nothing holds the broker back at QoS 0.
    if (packetId === undefined && this.#ready.size >= maxWaiting) {
      if (!this.#overflowing) this.#reportOverflow(topic);
      this.#overflowing = true;
      return;
    }
    received.hold();
    this.#ready.push({ received, position: this.#positions++, id, redelivered: resent });
    this.#dispatchSoon();
  }

  join(name: string, prefetch: number, sink: DeliverySink): Reader {
    const reader = { name, prefetch, sink, held: new Set<Copy>(), aside: 0, stopped: false };
    this.readers.add(reader);
    this.#dispatchSoon();
    return reader;
  }

  leave(reader: Reader): void {
    this.readers.delete(reader);
    for (const copy of reader.held) this.#ready.putBack(copy);
    this.#dispatchSoon();
  }

  /** Drops all that waits. */
  discard(): void {
    for (let copy = this.#ready.shift(); copy; copy = this.#ready.shift()) copy.received.release();
  }

  #reportOverflow(topic: string): void {
    const [reader] = this.readers;
    const message = `subscribers.${reader?.name}: ${maxWaiting} messages wait for the handler, so later ones at QoS 0 on "${topic}" are dropped. Settle them faster, or use QoS 1.`;
    reader?.sink.report(new PubSubError('buffer-full', message));
  }

  #dispatchSoon(): void {
    if (this.#scheduled || this.#ready.size === 0) return;
    this.#scheduled = true;
    queueMicrotask(() => this.#dispatch());
  }

  async #dispatch(): Promise<void> {
    for (let reader = this.#nextReader(); reader; reader = this.#nextReader()) {
      const pause = pauseIfDue();
      if (pause) await pause;
      else this.#deliver(reader, this.#ready.shift() as Copy);
    }
    this.#scheduled = false;
  }

  #nextReader(): Reader | undefined {
    if (this.#ready.size === 0) return undefined;
    for (const reader of this.readers) {
      if (!reader.stopped && reader.held.size - reader.aside < reader.prefetch) return reader;
    }
    return undefined;
  }

  #deliver(reader: Reader, copy: Copy): void {
    const { received, id, redelivered } = copy;
    let aside = false;
    const settle = (requeue: boolean) => {
      reader.held.delete(copy);
      if (aside) reader.aside--;
      if (requeue) this.#ready.putBack(copy);
      else received.release();
      this.#dispatchSoon();
    };

    this.readers.delete(reader);
    this.readers.add(reader);
    reader.held.add(copy);
    copy.redelivered = true;
    reader.sink.deliver({
      id,
      bytes: new Uint8Array(received.packet.bytes),
      redelivered,
      ack: () => settle(false),
      nack: settle,
      setAside: () => {
        aside = true;
        reader.aside++;
        this.#dispatchSoon();
      },
    });
  }
}

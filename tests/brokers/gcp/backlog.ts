import { randomUUID } from 'node:crypto';

interface Held {
  message: { orderingKey: string };
  attempts: number;
  ackId?: string;
  leasedUntil: number;
}

/** The unacknowledged messages of one subscription, handed out by the rules that Google publishes. */
export class Backlog {
  readonly settings;
  #held = new Set<Held>();
  #byAckId = new Map<string, Held>();

  constructor(settings) {
    this.settings = settings;
  }

  get size() {
    return this.#held.size;
  }

  add(message: Held['message']) {
    this.#held.add({ message, attempts: 0, leasedUntil: 0 });
  }

  /** With ordering on, a key's messages come in order, and no more while a batch of them is out. */
  pull(count: number) {
    const now = Date.now();
    const keyOf = ({ message }: Held) => this.settings.enableMessageOrdering && message.orderingKey;
    const all = [...this.#held];
    const busy = new Set(all.filter((held) => held.leasedUntil > now).map(keyOf));
    const free = all.filter((held) => held.leasedUntil <= now && !(keyOf(held) && busy.has(keyOf(held))));
    return free.slice(0, count).map((held) => {
      this.#byAckId.delete(held.ackId);
      held.ackId = randomUUID();
      held.attempts++;
      held.leasedUntil = now + (this.settings.ackDeadlineSeconds || 10) * 1000;
      this.#byAckId.set(held.ackId, held);
      const deliveryAttempt = this.settings.deadLetterPolicy ? held.attempts : 0;
      return { ackId: held.ackId, message: held.message, deliveryAttempt };
    });
  }

  acknowledge(ackId: string) {
    this.#held.delete(this.#byAckId.get(ackId));
    this.#byAckId.delete(ackId);
  }

  endLeases() {
    for (const held of this.#held) held.leasedUntil = 0;
  }

  setDeadline(ackId: string, seconds: number) {
    const held = this.#byAckId.get(ackId);
    if (held) held.leasedUntil = seconds === 0 ? 0 : Date.now() + seconds * 1000;
  }
}

import { PubSubError } from '../base/errors.ts';
import type { Intake } from './intake.ts';
import type { Received } from './receipts.ts';
import { identifierOf, matches } from './topics.ts';

/** Time for a program to make its subscriptions. */
const patience = 60_000;

/**
 * A durable session's messages arrive as soon as it is resumed, which may be before the program has
 * subscribed. They wait here, unacknowledged.
 */
export class Unclaimed {
  /** Each message, with the identifiers of the filters that have yet to claim it. */
  #waiting = new Map<Received, Set<number>>();
  #intake: Intake;
  #report: (error: PubSubError) => void;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(intake: Intake, report: (error: PubSubError) => void) {
    this.#intake = intake;
    this.#report = report;
  }

  /** With no identifiers, the message goes to the first filters that match it. */
  add(received: Received, identifiers: readonly number[]): void {
    received.hold();
    this.#intake.add(received.packet.bytes.length);
    this.#waiting.set(received, new Set(identifiers));
    this.#timer ??= setTimeout(() => this.#complain(), patience);
  }

  /** Hands each message, in order, to those of the filters that it is for. */
  claim(filters: readonly string[], take: (received: Received, filter: string) => void): void {
    const claimants = filters.map((text) => ({ text, identifier: identifierOf(text) }));
    for (const [received, missing] of this.#waiting) {
      const takers = claimants.filter(({ text, identifier }) =>
        missing.size === 0 ? matches(text, received.packet.topic) : missing.has(identifier),
      );
      for (const { text, identifier } of takers) {
        missing.delete(identifier);
        take(received, text);
      }
      if (takers.length === 0 || missing.size > 0) continue;
      this.#waiting.delete(received);
      this.#intake.add(-received.packet.bytes.length);
      received.release();
    }
    if (this.#waiting.size === 0) this.stop();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #complain(): void {
    const [first] = this.#waiting.keys();
    const message =
      `The session holds ${this.#waiting.size} messages that no subscription takes, the first on "${first?.packet.topic}". ` +
      'Too many of those stop all delivery. Subscribe to their filter, or remove it with unsubscribe().';
    this.#report(new PubSubError('unroutable', message));
  }
}

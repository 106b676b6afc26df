import { later, type Timer } from '../base/timers.ts';
import type { RelaySubscriber } from '../bus/relaying.ts';
import type { Limits } from './limits.ts';

/** The wait between two sweeps of a queue doubles from the first to the second while they find nothing. */
const [usualWait, longestWait] = [10_000, 1_800_000];

/**
 * Keeps emptying the queues of broadcasts that their pages have left, since publishes to them may go on. Only a
 * queue that pages were let into is known to be a broadcast's: an entry may happen to name a queue of jobs too.
 */
export class Sweeper {
  isStopped = false;
  #limits: Limits;
  #empty: (subscriber: RelaySubscriber) => Promise<boolean>;
  /** By queue. The one that has gone longest without a page or a message is first. */
  #left = new Map<string, { readonly weight: number; timer: Timer }>();
  #weight = 0;
  #turn: Promise<unknown> = Promise.resolve();

  /** `empty` gives whether it found any message. */
  constructor(limits: Limits, empty: (subscriber: RelaySubscriber) => Promise<boolean>) {
    this.#limits = limits;
    this.#empty = empty;
  }

  /** Starts to sweep a queue. The weight is about what remembering its subscriber takes. */
  add(subscriber: RelaySubscriber, weight: number): void {
    const { source } = subscriber;
    if (this.isStopped) return;
    const firstWait = Math.min(Math.max(this.#limits.linger, 250), usualWait);
    const sweep = async (wait: number) => {
      const mayFill = source.mayFill?.();
      // One at a time. It fails if the queue has another consumer, which then keeps it short.
      if (mayFill) this.#turn = this.#turn.then(() => this.#empty(subscriber)).catch(() => false);
      const hadMessages = mayFill && (await this.#turn);
      if (this.#left.get(source.queue) !== room) return;
      const next = mayFill ? Math.min(wait * 2, longestWait) : wait;
      if (hadMessages) this.add(subscriber, weight);
      else room.timer = later(next, () => sweep(next));
    };
    const room = { weight, timer: later(firstWait, () => sweep(firstWait)) };
    this.forget(source.queue);
    this.#left.set(source.queue, room);
    this.#weight += weight;
    for (const oldest of this.#left.keys()) {
      if (this.#weight <= this.#limits.memoryBytes / 16) break;
      this.forget(oldest);
    }
  }

  /** Stops sweeping a queue. */
  forget(queue: string): void {
    const room = this.#left.get(queue);
    clearTimeout(room?.timer);
    this.#weight -= room?.weight ?? 0;
    this.#left.delete(queue);
  }

  stop(): void {
    this.isStopped = true;
    for (const queue of this.#left.keys()) this.forget(queue);
  }
}

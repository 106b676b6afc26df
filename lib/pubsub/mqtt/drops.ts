import { PubSubError } from '../base/errors.ts';

/** Long enough for a burst to make one report. */
const gatherFor = 100;

/** Says "1 message" or "2 messages". */
export const messages = (count: number): string => `${count} message${count === 1 ? '' : 's'}`;

/** Reports messages that arrive when no subscription takes them. */
export class Drops {
  #report: (error: PubSubError) => void;
  #gathered: { count: number; topic: string; timer: ReturnType<typeof setTimeout> } | undefined;

  constructor(report: (error: PubSubError) => void) {
    this.#report = report;
  }

  add(topic: string): void {
    this.#gathered ??= { count: 0, topic, timer: setTimeout(() => this.flush(), gatherFor) };
    this.#gathered.count++;
  }

  flush(): void {
    if (!this.#gathered) return;
    const { count, topic, timer } = this.#gathered;
    this.#gathered = undefined;
    clearTimeout(timer);
    const message = `Dropped ${messages(count)} that no subscription takes, the first on "${topic}". The broker sends what it has queued even after a filter is removed.`;
    this.#report(new PubSubError('dropped', message));
  }
}

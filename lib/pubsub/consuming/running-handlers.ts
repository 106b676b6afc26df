import { Tally } from '../base/tally.ts';

/** Knows which handlers of a bus have not finished. */
export class RunningHandlers {
  #tally = new Tally();
  #currentExcused = false;

  /** How many handlers have returned a promise that is still pending. */
  get count(): number {
    return this.#tally.count;
  }

  /** Says that a handler is about to be called. */
  enter(): void {
    this.#currentExcused = false;
  }

  /** Counts the handler that has just returned, until its work ends. That must not reject. */
  add(work: Promise<void>): void {
    if (this.#currentExcused) return;
    this.#tally.add();
    work.then(() => this.#tally.remove());
  }

  /** Leaves the handler that is on the stack out of the count: one that awaits `close` would wait for itself. */
  excuseCurrent(): void {
    this.#currentExcused = true;
  }

  /** Resolves when no handler is running. */
  finished(): Promise<void> {
    return this.#tally.idle();
  }
}

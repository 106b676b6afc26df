import { Tally } from '../base/tally.ts';

/** Calls handlers, and knows which of them have not finished. */
export class RunningHandlers {
  #tally = new Tally();
  #currentExcused = false;

  /** How many handlers have returned a promise that is still pending. */
  get count(): number {
    return this.#tally.count;
  }

  run<Argument>(
    handler: (argument: Argument) => unknown,
    argument: Argument,
    onFailure: (thrown: unknown) => void,
  ) {
    this.#currentExcused = false;
    let result: unknown;
    try {
      result = handler(argument);
    } catch (thrown) {
      onFailure(thrown);
    }
    if (typeof (result as Partial<PromiseLike<unknown>> | null | undefined)?.then !== 'function') return;

    const counted = !this.#currentExcused;
    const finish = () => {
      if (counted) this.#tally.remove();
    };
    if (counted) this.#tally.add();
    Promise.resolve(result).then(finish, (thrown) => {
      onFailure(thrown);
      finish();
    });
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

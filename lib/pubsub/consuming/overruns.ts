/**
 * The handlers of a bus that still run though the broker has taken their messages back. Such a message
 * comes again at once, and has to wait here, or its job would run twice at the same time.
 */
export class Overruns {
  #ends = new Map<string, Promise<void>>();

  /** Gives the function to call when the handler has finished. */
  add(key: string): () => void {
    let resolveEnd!: () => void;
    const end = new Promise<void>((resolve) => {
      resolveEnd = resolve;
    });
    this.#ends.set(key, end);
    return () => {
      if (this.#ends.get(key) === end) this.#ends.delete(key);
      resolveEnd();
    };
  }

  /** Gives a promise if a handler still runs for this message. */
  endOf(key: string): Promise<void> | undefined {
    return this.#ends.size === 0 ? undefined : this.#ends.get(key);
  }
}

/**
 * The handlers of a bus that still run though the broker has taken their messages back. Such a message
 * comes again at once, and has to wait here, or its job would run twice at the same time.
 */
export class Overruns {
  #ends = new Map<string, Promise<void>>();

  /** Gives the function to call when the handler has finished. */
  add(queue: string, key: string): () => void {
    const place = `${queue}\n${key}`;
    let resolveEnd!: () => void;
    const end = new Promise<void>((resolve) => {
      resolveEnd = resolve;
    });
    this.#ends.set(place, end);
    return () => {
      if (this.#ends.get(place) === end) this.#ends.delete(place);
      resolveEnd();
    };
  }

  /** Gives a promise if a handler still runs for this message. */
  endOf(queue: string, key: string): Promise<void> | undefined {
    return this.#ends.size === 0 ? undefined : this.#ends.get(`${queue}\n${key}`);
  }
}

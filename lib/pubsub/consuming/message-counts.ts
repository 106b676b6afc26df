/** Another process may be the one to settle a message, so old counts have to fall out. */
const generationSize = 50_000;

/** Keeps a number for each message, by a key that names it and its queue, such as its failures, which not every broker counts. */
export class MessageCounts {
  #recent = new Map<string, number>();
  #older = new Map<string, number>();

  /** Gives 0 for a message that it does not know. */
  get(key: string): number {
    return this.#recent.get(key) ?? this.#older.get(key) ?? 0;
  }

  /** Gives the count back. */
  set(key: string, count: number): number {
    if (this.#recent.size >= generationSize) {
      this.#older = this.#recent;
      this.#recent = new Map();
    }
    this.#recent.set(key, count);
    return count;
  }

  /** Forgets a message that has left its queue. */
  forget(key: string): void {
    this.#recent.delete(key);
    this.#older.delete(key);
  }
}

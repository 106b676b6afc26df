/** Another process may be the one to settle a message, so old counts have to fall out. */
const generationSize = 50_000;

/** Keeps a number for each message of each queue, such as its failures, which not every broker counts. */
export class MessageCounts {
  #recent = new Map<string, number>();
  #older = new Map<string, number>();

  /** Gives 0 for a message that it does not know. */
  get(queue: string, key: string): number {
    const place = `${queue}\n${key}`;
    return this.#recent.get(place) ?? this.#older.get(place) ?? 0;
  }

  /** Gives the count back. */
  set(queue: string, key: string, count: number): number {
    if (this.#recent.size >= generationSize) {
      this.#older = this.#recent;
      this.#recent = new Map();
    }
    this.#recent.set(`${queue}\n${key}`, count);
    return count;
  }

  /** Forgets a message that has left its queue. */
  forget(queue: string, key: string): void {
    const place = `${queue}\n${key}`;
    this.#recent.delete(place);
    this.#older.delete(place);
  }
}

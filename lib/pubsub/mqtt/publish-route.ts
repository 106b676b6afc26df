import type { Connection } from './connection.ts';
import type { PublishWindow } from './publish-window.ts';

/** The connection that has the bus's session, and a spare one that only publishes. */
export type Line = 'main' | 'spare';

/**
 * Chooses the connection that publishes go on: the spare one while there is one, since answers on the main
 * one are stuck behind unread messages. It changes over only when nothing is in flight, which keeps the order.
 */
export class PublishRoute {
  #window: PublishWindow;
  #lines: { [line in Line]?: Connection | undefined } = {};
  #current: Connection | undefined;
  #onLeftMain: (() => void) | undefined;

  constructor(window: PublishWindow) {
    this.#window = window;
  }

  up(line: Line, connection: Connection): void {
    this.#lines[line] = connection;
    this.#choose();
  }

  down(line: Line, cause: unknown): void {
    if (this.#lines[line] === this.#current) this.#leave(cause);
    this.#lines[line] = undefined;
    if (line === 'main') this.#onLeftMain = undefined;
    this.#choose();
  }

  /** Sends no more on the main connection, and calls back when it can end without making a duplicate. */
  leaveMain(onLeft: () => void): void {
    this.#onLeftMain = onLeft;
    this.#choose();
  }

  #leave(cause?: unknown): void {
    this.#current = undefined;
    this.#window.down(cause);
  }

  #choose(): void {
    const wanted = this.#lines.spare ?? (this.#onLeftMain ? undefined : this.#lines.main);
    if (this.#current && this.#current !== wanted) {
      this.#window.whenQuiet(() => {
        this.#leave();
        this.#choose();
      });
      return;
    }
    if (wanted && !this.#current) {
      this.#current = wanted;
      this.#window.up(wanted);
    }
    this.#onLeftMain?.();
  }
}

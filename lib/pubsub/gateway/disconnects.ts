import type { Connections } from './connections.ts';
import type { Context } from './context.ts';
import type { Door } from './door.ts';
import { dropped } from './faults.ts';
import { rightOf } from './positions.ts';

/** Ends users' connections, here and through the log on the other gateways. */
export class Disconnects<User> {
  #context: Context<User>;
  #door: Door<User>;
  #connections: Connections<User>;
  /** Whether all pages are being checked, and whether that must then be done once more. */
  #sweep: 'running' | 'due' | undefined;

  constructor(context: Context<User>, door: Door<User>, connections: Connections<User>) {
    this.#context = context;
    this.#door = door;
    this.#connections = connections;
  }

  /** Gives the number of connections that it ended here. */
  start(who: string | number | ((user: User) => boolean)): number {
    const { log } = this.#context;
    const { pages } = this.#connections;
    const isTest = typeof who === 'function';
    if (log) {
      const { next } = log.notes;
      const here = isTest ? [...pages.values()].filter(({ user }) => who(user)) : undefined;
      const keys = here?.map(({ account }) => account.key) ?? [String(who)];
      next.disconnected = [...new Set([...(next.disconnected ?? []), ...keys.map((key) => rightOf(key))])];
      if (isTest) next.recheck = true;
    }
    return this.#drop(isTest ? who : (user) => this.#door.keyOf(user) === String(who));
  }

  /** Does what another gateway has asked. */
  hear(users: readonly number[], recheck: boolean): void {
    const { positions } = this.#context;
    const meant = new Set(users);
    if (meant.size > 0) this.#drop((user) => meant.has(rightOf(this.#door.keyOf(user))));
    if (!recheck) return;
    positions.voidUntil(positions.now);
    this.#door.noteDisconnect(() => true);
    // One that has not said hello has no page to check, and nothing to lose.
    for (const connection of this.#connections.open) if (!connection.hasPage) connection.drop(dropped);
    void this.#checkAll();
  }

  #drop(isMeant: (user: User) => boolean): number {
    const { positions, log } = this.#context;
    const { pages } = this.#connections;
    const meant = [...this.#connections.open].filter(({ user }) => isMeant(user));
    this.#door.noteDisconnect(isMeant);
    positions.noteDisconnect(isMeant);
    log?.positions.noteDisconnect(isMeant);
    for (const connection of meant) connection.drop(dropped);
    // Also those that are away, which must not be replayed what is said after their user has lost a right.
    for (const page of pages.values()) {
      if (!isMeant(page.user)) continue;
      page.revokeRequests();
      void page.recheck(0);
    }
    return meant.length;
  }

  async #checkAll(): Promise<void> {
    const isRunning = this.#sweep !== undefined;
    this.#sweep = 'due';
    while (!isRunning && this.#sweep === 'due') {
      this.#sweep = 'running';
      await Promise.all(Array.from(this.#connections.pages.values(), (page) => page.recheck(0)));
    }
    if (!isRunning) this.#sweep = undefined;
  }
}

import { inTime, later, type Timer } from '../base/timers.ts';
import { copyOf } from '../contract/encoded.ts';
import type { Codec } from '../contract/json.ts';
import { backoff } from '../drivers/backoff.ts';
import type { Context } from './context.ts';
import { serverFault } from './faults.ts';
import { keptOf } from './kept-of.ts';
import { shortBytes } from './outlet.ts';
import type { Page } from './page.ts';
import type { Slot } from './page-subscription.ts';
import type { Wish } from './permit.ts';

/** The shortest time between two snapshots of one subscription. Messages that come meanwhile count as one. */
const spacing = 250;

/** Takes the snapshots of one subscription: one at a time, and not too often. */
export class Snapshots<User> {
  /** True if the page wants a new snapshot in place of each message. */
  readonly replaceMessages: boolean;
  #context: Context<User>;
  #page: Page<User>;
  #wish: Wish;
  #slot: Slot;
  #timer: Timer;
  #isBusy = false;
  /** True when it has waited for the connection's allowance. */
  #hasTurn = false;
  #failures = 0;

  constructor(context: Context<User>, page: Page<User>, wish: Wish, slot: Slot, replaceMessages: boolean) {
    this.replaceMessages = replaceMessages;
    this.#context = context;
    this.#page = page;
    this.#wish = wish;
    this.#slot = slot;
  }

  /** Gives a snapshot, or undefined if none can be taken now. Calls `again` when the next can. */
  take(again: () => void): Promise<Uint8Array | undefined> | undefined {
    if (this.#isBusy) return undefined;
    this.#isBusy = true;
    const rest = (milliseconds: number) => {
      this.#timer = later(milliseconds, () => {
        this.#isBusy = false;
        again();
      });
    };
    const wait = this.#hasTurn ? 0 : this.#slot.snapshotAllowance.reserve();
    this.#hasTurn = wait > 0;
    if (wait > 0) {
      rest(wait);
      return undefined;
    }
    return this.#ask().then(
      (bytes) => {
        this.#failures = 0;
        rest(spacing);
        return bytes;
      },
      (thrown) => {
        const { outlet, sub } = this.#slot;
        if (this.#failures++ === 0) outlet.tell({ type: 'notice', sub, ...serverFault });
        this.#context.failed(`${this.#wish.entry.where}.snapshot`, thrown);
        rest(backoff(this.#failures, spacing));
        return undefined;
      },
    );
  }

  /** Others that were taken at the same time may have used up the user's share. */
  hasRoomFor(snapshot: Uint8Array): boolean {
    return snapshot.length <= shortBytes || this.#page.account.makeRoom();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  async #ask(): Promise<Uint8Array> {
    const { entry, args } = this.#wish;
    const { ruleTimeout } = this.#context.limits;
    const codec = entry.short?.snapshot as Codec<unknown>;
    const value = await inTime(entry.rule.snapshot?.(this.#page.user, ...args), 'it', ruleTimeout);
    return copyOf(await inTime(keptOf(codec, value), 'its schema', ruleTimeout));
  }
}

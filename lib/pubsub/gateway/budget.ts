import type { Encoded } from '../contract/encoded.ts';
import type { Limits } from './limits.ts';

/** Messages that are kept in case a page comes back, and can be let go. */
export interface Shrinkable {
  readonly weight: number;
  shrinkTo(weight: number): void;
}

/** What is kept for a page that has left, and can be ended. */
export interface Idle {
  close(): void;
}

/** About what JSON takes while it is held both as bytes and decoded. An empty object is 2 bytes, and takes 64. */
export function weightOf(json: Encoded): number {
  let weight = json.length * 3;
  // A string, and a Buffer, which is what a socket gives, find a character far more quickly than a loop.
  for (const opening of (typeof json === 'string' ? ['[', '{'] : [0x5b, 0x7b]) as never[])
    for (let at = json.indexOf(opening); at >= 0; at = json.indexOf(opening, at + 1)) weight += 64;
  return weight;
}

/** What one user takes of a gateway, or what all take together. */
export class Usage {
  /** Open connections, and those of them that have said hello. */
  sockets = 0;
  pages = 0;
  consumers = 0;
  /** Subscriptions, and messages on their way in or out. */
  bytes = 0;
  /** Jobs have a bound of their own, so that those in hand cannot leave a page no room to publish their results. */
  jobBytes = 0;
  historyBytes = 0;
  readonly histories = new Set<Shrinkable>();
  /** Oldest first. */
  readonly idle = new Set<Idle>();
  /** Each stops one subscription to jobs from taking more, until there is room again. */
  readonly brakes = new Set<() => void>();
  readonly mostConsumers: number;
  /** The bound on `bytes`, and on `jobBytes`. Histories may have twice this. */
  readonly mostBytes: number;

  constructor({ consumers, memoryBytes }: Limits, share: number) {
    this.mostConsumers = Math.ceil(consumers * share);
    this.mostBytes = (memoryBytes / 4) * share;
  }

  /** Ends what is idle until there is room for more bytes. Gives whether there is. */
  makeRoom(): boolean {
    if (this.bytes < this.mostBytes) return true;
    for (const each of this.idle) {
      each.close();
      if (this.bytes < this.mostBytes) return true;
    }
    return false;
  }

  /** Cuts the largest histories first, so that a busy room does not cost a quiet one its messages. */
  trimHistories(): void {
    if (this.historyBytes <= this.mostBytes * 2) return;
    let level = 0;
    for (const { weight } of this.histories) level = Math.max(level, weight);
    // To below the bound, so that the next message does not start this again.
    while (this.historyBytes > this.mostBytes * 1.8) {
      level = Math.floor(level * 0.8);
      for (const history of this.histories) history.shrinkTo(level);
    }
  }
}

/** One user's part of a gateway. */
export class Account extends Usage {
  readonly key: string;
  readonly total: Usage;
  /** The user's pages that are away, and may come back. */
  readonly away = new Set<{ revoke(address: string): void }>();
  /** When the next of its braked subscriptions may start again. All at once would be sent far too much. */
  restartAt = 0;
  /** The part of `bytes` that is for frames which have begun to arrive and not ended. */
  unfinishedBytes = 0;
  #onEmpty: () => void;

  constructor(key: string, limits: Limits, share: number, total: Usage, onEmpty: () => void) {
    super(limits, share);
    this.key = key;
    this.total = total;
    this.#onEmpty = onEmpty;
  }

  /** Counts something in, or with a negative amount out, here and in the total. */
  charge(what: 'sockets' | 'pages' | 'consumers' | 'bytes' | 'jobBytes', amount: number): void {
    this[what] += amount;
    this.total[what] += amount;
    if (amount < 0 && this.sockets + this.consumers + this.bytes + this.jobBytes === 0) this.#onEmpty();
  }

  /** Whichever of this and the total has no room for more jobs. */
  get fullOfJobs(): Usage | undefined {
    return [this.total, this].find(({ jobBytes, mostBytes }) => jobBytes >= mostBytes);
  }

  override makeRoom(): boolean {
    return super.makeRoom() && this.total.makeRoom();
  }
}

/** Counts all that a gateway keeps, for each user and in all. */
export class Budget {
  readonly total: Usage;
  /** For what no single user has caused. Only the total bounds it. */
  readonly server: Account;
  /** For the broadcasts that `position` records. Anybody can ask for a page, so this has a user's share. */
  readonly renders: Account;
  readonly accounts = new Map<string, Account>();
  #limits: Limits;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.total = new Usage(limits, 1);
    this.server = new Account('', limits, Infinity, this.total, () => {});
    this.renders = new Account('', limits, limits.share, this.total, () => {});
  }

  /** It lasts until it is empty again, so charge it at once. */
  accountOf(key: string): Account {
    const { accounts } = this;
    const forget = () => accounts.get(key) === account && accounts.delete(key);
    const account: Account =
      accounts.get(key) ?? new Account(key, this.#limits, this.#limits.share, this.total, forget);
    accounts.set(key, account);
    return account;
  }
}

import type { OutgoingMessage } from '../drivers/driver.ts';
import type { Destination } from './service.ts';

/** A message that has yet to be confirmed. */
export interface Item {
  readonly message: OutgoingMessage;
  /** The publisher's own, which may encode differently from another's on the same lane. */
  readonly destination: Destination;
  /** How often it has been in a request that failed. */
  failures: number;
  /** True once an attempt has ended without a clear answer. */
  uncertain: boolean;
  /** True when it has to travel in a batch of its own. */
  alone: boolean;
}

/** The messages of one request. */
export interface Batch {
  readonly items: Item[];
  readonly entries: unknown[];
  bytes: number;
}

/** The waiting messages of one ordered group, or all those that have no group. */
interface Group {
  readonly key: string | undefined;
  readonly waiting: Set<Item>;
  /** Goes before `waiting`. */
  again: Item[];
}

/** The messages that may share batches. An ordered group is in one request at a time, and a batch may hold many. */
export class Lane {
  readonly destination: Destination;
  sending = 0;
  failures = 0;
  resting = false;
  inLine = false;
  #groups = new Map<string | undefined, Group>();
  /** The groups that have messages and may send, in the order of their turns. */
  #ready = new Set<Group>();

  constructor(destination: Destination) {
    this.destination = destination;
  }

  get canSend(): boolean {
    return this.#ready.size > 0;
  }

  add(item: Item): void {
    const group = this.#groupOf(item);
    group.waiting.add(item);
    item.message.onAbandon = () => group.waiting.delete(item);
  }

  /** Takes the next batch, which is empty if all that waited has been refused or abandoned. */
  take(): Batch {
    const batch: Batch = { items: [], entries: [], bytes: 0 };
    for (const group of this.#ready) {
      const before = batch.items.length;
      const emptied = this.#fill(batch, group);
      const inFlight = group.key !== undefined && batch.items.length > before;
      if (inFlight || emptied) this.#ready.delete(group);
      if (emptied && !inFlight) this.#groups.delete(group.key);
      if (!emptied) break;
    }
    return batch;
  }

  /** Says that a batch has had its answer, and puts first those of it that have to go again. */
  finish({ items }: Batch, again: Item[]): void {
    for (const item of again.toReversed()) this.#groupOf(item).again.unshift(item);
    for (const key of new Set(items.map(({ destination }) => destination.group))) {
      const group = this.#groups.get(key);
      if (!group || key === undefined) continue;
      if (group.waiting.size + group.again.length > 0) this.#ready.add(group);
      else this.#groups.delete(key);
    }
  }

  #groupOf({ destination: { group: key } }: Item): Group {
    let group = this.#groups.get(key);
    if (!group) {
      group = { key, waiting: new Set(), again: [] };
      this.#groups.set(key, group);
      this.#ready.add(group);
    }
    return group;
  }

  /** Moves a group's messages into a batch, and gives true if there was room for all of them. */
  #fill(batch: Batch, group: Group): boolean {
    const { maxCount, maxBytes, label } = this.destination;
    const { items } = batch;
    const waiting = group.waiting.values();
    for (;;) {
      const item = group.again[0] ?? waiting.next().value;
      if (!item) return true;
      if (items.length === maxCount || items[0]?.alone || (item.alone && items.length > 0)) return false;
      if (!item.message.settled) {
        const { entry, size } = item.destination.encode(item.message);
        if (size > maxBytes) {
          const reason = `Encoded and with its id and headers it has ${size} bytes, and ${label} takes at most ${maxBytes}.`;
          item.message.reject('rejected', `The message is too large. ${reason}`);
        } else {
          if (batch.bytes + size > maxBytes) return false;
          batch.bytes += size;
          items.push(item);
          batch.entries.push(entry);
        }
      }
      if (!group.waiting.delete(item)) group.again.shift();
    }
  }
}

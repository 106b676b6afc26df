import type { RelaySubscriber } from '../bus/relaying.ts';
import type { Account, Budget } from './budget.ts';
import { Lease } from './channel.ts';
import { Feed, type FeedHost } from './feed.ts';
import { Sweeper } from './sweeper.ts';

/** A feed, and who keeps it open. */
interface OpenFeed {
  readonly feed: Feed;
  readonly subscriber: RelaySubscriber;
  /** A feed that the server keeps for good is not one of the pages' consumers. */
  readonly isLasting: boolean;
  readonly leases: Map<Account, Set<Lease>>;
  /** About what its subscriber takes, once a rule has let a page in. Only then is its queue swept afterwards. */
  weight?: number;
}

/** The open broadcasts of one gateway, by queue: two entries may name one, and two consumers would each get half. */
export class Feeds {
  #host: FeedHost;
  #budget: Budget;
  #open = new Map<string, OpenFeed>();
  #closing = new Map<string, Promise<void>>();
  #sweeper: Sweeper;

  constructor(host: FeedHost, budget: Budget) {
    this.#host = host;
    this.#budget = budget;
    this.#sweeper = new Sweeper(host.limits, (subscriber) => this.#empty(subscriber));
  }

  all(): Feed[] {
    return Array.from(this.#open.values(), ({ feed }) => feed);
  }

  /** Opens a feed for as long as the gateway lives. */
  keep(subscriber: RelaySubscriber): void {
    this.#lease(subscriber, this.#budget.server, true);
  }

  /** Resolves when a page can join: a closing consumer has gone, or an open one has caught up with this time. */
  prepare({ source }: RelaySubscriber, time: number): Promise<void> | undefined {
    return this.#closing.get(source.queue) ?? this.#open.get(source.queue)?.feed.catchUp(time);
  }

  /** Opens the feed if need be. Gives undefined if the user, or the gateway, has no consumer to spare. See `OpenFeed` for the weight. */
  lease(subscriber: RelaySubscriber, account: Account, weight?: number): Lease | undefined {
    const { queue } = subscriber.source;
    const known = this.#open.get(queue);
    const isPaid = known?.isLasting || known?.leases.has(account);
    if (!isPaid && !this.makeRoom(account, !known)) return undefined;
    return this.#lease(subscriber, account, false, weight);
  }

  /** Has a feed keep its history for a page that is being rendered. */
  record(subscriber: RelaySubscriber): void {
    const { renders } = this.#budget;
    const [known] = this.#open.get(subscriber.source.queue)?.leases.get(renders) ?? [];
    (known ?? this.lease(subscriber, renders))?.linger(this.#host.limits.linger);
  }

  /** Ends idle leases until a user may have one more consumer, which may be new to the broker. Gives whether they may. */
  makeRoom(account: Account, isNew: boolean): boolean {
    const { total } = account;
    for (const { isLasting, leases } of this.#open.values()) {
      const needsOwn = account.consumers >= account.mostConsumers;
      if (!needsOwn && !(isNew && total.consumers >= total.mostConsumers)) return true;
      if (isLasting) continue;
      const sets = needsOwn ? [leases.get(account) ?? []] : [...leases.values()];
      const meant = sets.flatMap((set) => [...set]);
      if (meant.every(({ isIdle }) => isIdle)) for (const lease of meant) lease.close();
    }
    return account.consumers < account.mostConsumers && !(isNew && total.consumers >= total.mostConsumers);
  }

  async close(): Promise<void> {
    this.#sweeper.stop();
    for (const { leases } of this.#open.values()) {
      for (const set of leases.values()) for (const lease of set) lease.close();
    }
    await Promise.all(this.#closing.values());
  }

  #lease(subscriber: RelaySubscriber, account: Account, isLasting: boolean, weight?: number): Lease {
    const { queue } = subscriber.source;
    let open = this.#open.get(queue);
    if (!open) {
      open = { feed: new Feed(subscriber, this.#host, account), subscriber, isLasting, leases: new Map() };
      this.#open.set(queue, open);
      if (!isLasting) account.total.consumers++;
    }
    if (weight) open.weight = weight + queue.length * 2;
    const leased = open;
    const lease: Lease = new Lease(open.feed, account, () => this.#release(leased, lease));
    if (!open.leases.get(account)?.add(lease)) {
      open.leases.set(account, new Set([lease]));
      if (!open.isLasting) account.consumers++;
      this.#choosePayer(open);
    }
    return lease;
  }

  #release(open: OpenFeed, lease: Lease): void {
    const { account } = lease;
    const own = open.leases.get(account);
    if (!own?.delete(lease) || own.size > 0) return;
    open.leases.delete(account);
    if (!open.isLasting) account.consumers--;
    if (open.leases.size > 0) {
      this.#choosePayer(open);
      return;
    }
    const { queue } = open.subscriber.source;
    this.#open.delete(queue);
    if (!open.isLasting) account.total.consumers--;
    const closing = open.feed.close().then(() => {
      if (this.#closing.get(queue) === closing) this.#closing.delete(queue);
    });
    this.#closing.set(queue, closing);
    if (open.weight && open.feed.hasStarted) this.#sweeper.add(open.subscriber, open.weight);
  }

  /** A history that several users need is no one's, or one of them could have it cut by filling their share. */
  #choosePayer({ feed, leases }: OpenFeed): void {
    const { server, renders } = this.#budget;
    const [first, second, third] = leases.keys();
    const [user = renders, other] = [first, second, third].filter((each) => each && each !== renders);
    feed.chargeTo(other ? server : user);
  }

  /** A feed that opens skips what waited in its queue. Gives whether anything did. */
  async #empty(subscriber: RelaySubscriber): Promise<boolean> {
    await this.#closing.get(subscriber.source.queue);
    if (this.#open.has(subscriber.source.queue) || this.#sweeper.isStopped) return false;
    const lease = this.#lease(subscriber, this.#budget.server, false);
    const feed = lease.channel as Feed;
    await feed.ready.finally(() => lease.close());
    return feed.hasSkipped;
  }
}

import { isJsonPrimitive } from '../base/settings.ts';
import type { FrameOf, PageFrame } from '../wire/frames.ts';
import { askSubscriberRule, find } from './admit.ts';
import { weightOf } from './budget.ts';
import type { Context } from './context.ts';
import { Denial, Mistake, noBroker, noConsumers, notAllowed, serverFault } from './faults.ts';
import { Follower } from './follower.ts';
import { credentialsFor, Grant } from './grant.ts';
import { endpointOf, type SubscriberListing } from './listings.ts';
import { MemberList } from './member-list.ts';
import { expectNoJobs, expectOwnQueue, sharedQueue } from './own-queue.ts';
import type { Page } from './page.ts';
import { PageConsumer } from './page-consumer.ts';
import type { PageSubscription, Slot } from './page-subscription.ts';
import type { Wish } from './permit.ts';
import { addressOf, type SharedLog } from './shared-log.ts';
import { Snapshots } from './snapshots.ts';

type Frame = FrameOf<PageFrame, 'subscribe'>;
type Open = (slot: Slot) => PageSubscription;

/** When a frame came, and whether its page was still sending the subscriptions that it started with. */
export interface Arrival {
  readonly time: number;
  /** By `performance.now()`. */
  readonly instant: number;
  readonly loadedAt: Page<unknown>['loadedAt'];
}

/** About what the objects of a subscription take. */
const overhead = 2048;

/** The same for 1 and '1'. */
const textOf = (args: readonly unknown[]) => JSON.stringify(args).replaceAll('"', '');

const lackOfConsumers = ({ where }: SubscriberListing) =>
  new Denial(
    noConsumers,
    `${where}: Pages have all the consumers that limits.consumers and limits.share allow.`,
  );

/** Asks the rule, and gives what the page may then have. */
async function allowed<User>(
  context: Context<User>,
  page: Page<User>,
  entry: SubscriberListing,
  { name, args = [], view }: Frame,
): Promise<Wish> {
  const address = addressOf(name, args);
  try {
    await askSubscriberRule(context, page.user, entry, args);
  } catch (thrown) {
    if (thrown instanceof Denial) page.noteRefusal(address);
    throw thrown;
  }
  const needed = view === 'members' ? 'member' : 'snapshot';
  if (view && !entry.rule[needed])
    throw new Mistake(
      `${entry.where}: A page uses ${view === 'members' ? view : 'live'}(), so the rule needs a ${needed}.`,
    );
  const weight = overhead + weightOf(new TextEncoder().encode(address)) * 2;
  return { entry, args, subscriber: endpointOf(entry, args), address, weight };
}

/** For a broadcast on the log, which a page may have begun to follow at another gateway. */
async function admitToLog<User>(
  context: Context<User>,
  log: SharedLog<User>,
  page: Page<User>,
  entry: SubscriberListing,
  frame: Frame,
  { instant, loadedAt }: Arrival,
): Promise<Open> {
  const { since, pass, view, args = [] } = frame;
  const count = entry.short?.by ? 1 : 0;
  if (args.length !== count || !args.every(isJsonPrimitive))
    throw new Denial(notAllowed, `${entry.where} takes ${count ? 'one argument' : 'no arguments'}.`);
  // So that it knows of every refusal so far, and of every message that is too old for this page.
  if (!(await context.logAnswers(instant)))
    throw new Denial(noBroker, `${entry.where}: The broker does not answer.`);
  const { positions, rooms, presence } = log;
  const askedAt = positions.now;
  const wish = await allowed(context, page, entry, frame);
  const { address } = wish;
  const claim = page.claimTo(address);
  const known = page.grants.get(address);
  if (known?.isDoubtful) known.revoke(notAllowed);

  const byPass = pass === undefined ? undefined : await positions.honourPass(pass, claim);
  const byTicket = since === undefined ? undefined : await positions.honourTicket(since, claim);
  // A ticket bridges the time in which the page loads. A room that it joins later may not have been its own then.
  const bridges = byTicket !== undefined && rooms.latestOf(address) <= (loadedAt?.log ?? Infinity);
  const from = page.grants.get(address)?.from ?? byPass ?? (bridges ? byTicket : positions.now);
  const credentials = await credentialsFor(context, page, wish, positions, askedAt, from);
  return (slot) => {
    // The rule may have answered before a refusal or a disconnect that has been told since.
    if (!positions.isClearSince(askedAt, claim))
      throw new Denial(serverFault, `${entry.where}: Rights changed meanwhile.`);
    if (log.rooms !== rooms || rooms.isClosed)
      throw new Denial(noBroker, `${entry.where}: The log has broken off.`);
    const grant =
      page.grants.get(address) ?? new Grant(context, page, wish, rooms.lease(address, page.account), from);
    grant.confirm(credentials);
    if (view === 'members') return new MemberList(slot, grant, presence);
    return new Follower(
      slot,
      grant,
      frame,
      view && new Snapshots(context, page, wish, slot, view === 'snapshots'),
    );
  };
}

/** For a hand-written entry's broadcast, whose queue this gateway has to itself. */
async function admitToFeed<User>(
  context: Context<User>,
  page: Page<User>,
  wish: Wish,
  since: string | undefined,
  { time, loadedAt }: Arrival,
): Promise<Open> {
  const { feeds, positions } = context;
  const { entry, args, subscriber, address, weight } = wish;
  expectNoJobs(context, entry, subscriber);
  const byTicket =
    since === undefined ? undefined : await positions.honourTicket(since, page.claimTo(address));
  // A page that is loading goes by its ticket, and need not wait for the feed.
  if (!page.grants.has(address))
    await feeds.prepare(subscriber, byTicket !== undefined && !loadedAt ? -1 : time);
  return (slot) => {
    let grant = page.grants.get(address);
    if (!grant) {
      const lease = feeds.lease(subscriber, page.account, weight);
      if (!lease) throw lackOfConsumers(entry);
      // Names that a slug or a hash makes one are found only when both are in use.
      const [other] = entry.rule.filter ? [] : lease.channel.readers;
      if (other?.lens.entry === entry && textOf(other.wish.args) !== textOf(args)) {
        lease.close();
        throw sharedQueue(entry, subscriber.source.queue);
      }
      const bridges = byTicket !== undefined && lease.channel.latest <= (loadedAt?.feeds ?? Infinity);
      grant = new Grant(context, page, wish, lease, bridges ? byTicket : positions.now);
    }
    return new Follower(slot, grant, { since }, undefined);
  };
}

/**
 * Does all that a subscription has to wait for, and gives the function that then opens it. Both throw a
 * `Denial`, or what a rule or the bus threw.
 */
export async function admitSubscription<User>(
  context: Context<User>,
  page: Page<User>,
  frame: Frame,
  arrival: Arrival,
): Promise<Open> {
  const { feeds, limits, log } = context;
  const entry = find('subscribers', context.subscribers, frame, limits);
  if (entry.short && log) return admitToLog(context, log, page, entry, frame, arrival);
  const wish = await allowed(context, page, entry, frame);
  if (!page.grants.has(wish.address)) expectOwnQueue(entry, wish.args, wish.subscriber);
  if (entry.rule.broadcast) return admitToFeed(context, page, wish, frame.since, arrival);
  return (slot) => {
    if (!feeds.makeRoom(page.account, true)) throw lackOfConsumers(entry);
    return new PageConsumer(context, page, wish, slot);
  };
}

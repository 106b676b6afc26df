import { isThenable } from '../../signal/is-thenable.ts';
import { hashOf } from '../base/message-id.ts';
import { inTime } from '../base/timers.ts';
import { copyOf } from '../contract/encoded.ts';
import type { Codec } from '../contract/json.ts';
import type { Fault } from '../wire/frames.ts';
import { textOf } from '../wire/member-changes.ts';
import type { Channel, Lease, Reader } from './channel.ts';
import type { Context } from './context.ts';
import { notAllowed } from './faults.ts';
import { History, type Kept } from './history.ts';
import { keptOf } from './kept-of.ts';
import { Lens, type View } from './lens.ts';
import type { Permit, PermitHolder, Wish } from './permit.ts';
import type { Positions } from './positions.ts';

/** A page's subscription, as its grant sees it. */
export interface GrantUser {
  /** Sends what the page has room for. */
  flow(): void;
  /** Takes a new pass. */
  renew?(pass: string): void;
  revoke(fault: Fault): void;
}

/** What a page has of a broadcast on the log each time that its rule has said yes. */
export interface Credentials {
  /** The log's offset before the rule was asked. */
  readonly askedAt: number;
  readonly pass: string;
  /** How others see its user, if the rule has a `member`. */
  readonly member: string | undefined;
}

/** Differs when the user does, as after a change of role. It ends a pass, so that `live` can tell at any gateway. */
function likenessOf(user: unknown): number {
  const writable = (_: string, value: unknown) =>
    value instanceof Set || value instanceof Map
      ? [...value]
      : typeof value === 'bigint'
        ? `${value}`
        : value;
  try {
    return hashOf(copyOf(JSON.stringify(user, writable)));
  } catch {
    // What cannot be compared may have changed.
    return Math.floor(Math.random() * 2 ** 31);
  }
}

/** Whether two passes were given to a user who was the same in every field. */
export const areAlike = (pass: string | undefined, other: string | undefined) =>
  pass === other || pass?.slice(pass.lastIndexOf('~')) === other?.slice(other.lastIndexOf('~'));

/** Makes the credentials of a page that may read all after the offset `from`. Throws what the rule's `member` throws. */
export async function credentialsFor<User>(
  { limits }: Context<User>,
  page: PermitHolder<User>,
  { entry, args, address }: Wish,
  positions: Positions<User>,
  askedAt: number,
  from: number,
): Promise<Credentials> {
  const codec = entry.rule.member && entry.short?.member;
  async function describe(shown: Codec<unknown>) {
    const value = await entry.rule.member?.(page.user, ...args);
    const text = textOf(copyOf(await keptOf(shown, value)));
    return value === undefined ? undefined : text;
  }
  const member = codec && (await inTime(describe(codec), 'member', limits.ruleTimeout));
  return {
    askedAt,
    pass: `${await positions.issuePass(page.claimTo(address), askedAt, from)}~${likenessOf(page.user)}`,
    member,
  };
}

/**
 * One page's right to a broadcast, from when its rule first said yes. It outlives a cut, and its rule is asked
 * again meanwhile, so a page that comes back is only replayed what it would have got by staying.
 */
export class Grant<User> implements Reader, Permit {
  readonly wish: Wish;
  readonly channel: Channel;
  readonly lens: Lens;
  /** The channel's, or with a filter its own, so that other rooms' messages do not push this one's out. */
  readonly history: History;
  /** The page has a right to nothing up to this offset. */
  readonly from: number;
  /** Only on the log. */
  #credentials: Credentials | undefined;
  #leaveRoom: (() => void) | undefined;
  #context: Context<User>;
  #page: PermitHolder<User>;
  #lease: Lease;
  #followers = new Set<GrantUser>();
  /** The message that the filter has passed just now, which saves asking it twice. */
  #passed: Kept | undefined;

  constructor(context: Context<User>, page: PermitHolder<User>, wish: Wish, lease: Lease, from: number) {
    const { entry, subscriber } = wish;
    const { channel } = lease;
    this.wish = wish;
    this.channel = channel;
    this.from = from;
    this.#context = context;
    this.#page = page;
    this.#lease = lease;
    this.history = entry.rule.filter ? new History(page.account, channel.history.floor) : channel.history;
    this.lens =
      [...channel.lenses.keys()].find(
        (lens) => lens.entry === entry && lens.readsLike(subscriber.unserialize),
      ) ?? new Lens(entry, subscriber.unserialize, context.failed);
    this.#countLens(1);
    channel.readers.add(this);
    page.add(this);
    page.grants.set(wish.address, this);
    lease.onClose = () => {
      this.#countLens(-1);
      this.#showMember();
      channel.readers.delete(this);
      if (this.#hasOwnHistory) this.history.close();
      page.remove(this);
    };
    if (!this.#hasOwnHistory) return;
    for (let kept = channel.history.after(from); kept; kept = channel.history.after(kept.offset))
      this.history.add(kept);
    this.history.trim(context.limits);
  }

  get #hasOwnHistory(): boolean {
    return this.history !== this.channel.history;
  }

  get pass(): string | undefined {
    return this.#credentials?.pass;
  }

  /** Whether, by what the log has told, the page may have lost its right while it had no subscription. */
  get isDoubtful(): boolean {
    const { askedAt = Infinity } = this.#credentials ?? {};
    const claim = this.#page.claimTo(this.wish.address);
    return this.#followers.size === 0 && !this.channel.positions.isClearSince(askedAt, claim);
  }

  confirm(credentials: Credentials): void {
    this.#credentials = credentials;
    this.#showMember();
  }

  async recheck(ask: () => Promise<void>): Promise<void> {
    const positions = this.channel.positions as Positions<User>;
    const askedAt = positions.now;
    await ask();
    if (!this.#credentials) return;
    if (this.isDoubtful) return this.revoke(notAllowed);
    const credentials = await credentialsFor(
      this.#context,
      this.#page,
      this.wish,
      positions,
      askedAt,
      this.from,
    );
    this.confirm(credentials);
    for (const follower of this.#followers) follower.renew?.(credentials.pass);
  }

  join(follower: GrantUser): void {
    if (this.#followers.add(follower).size === 1) this.#showMember();
    this.channel.followers++;
    this.#lease.wake();
  }

  leave(follower: GrantUser): void {
    this.#followers.delete(follower);
    this.channel.followers--;
    if (this.#followers.size > 0) return;
    this.#showMember();
    this.#lease.linger(this.#context.limits.linger);
  }

  revoke(fault: Fault): void {
    this.#lease.close();
    for (const follower of this.#followers) follower.revoke(fault);
  }

  offer(message: Kept): History | undefined {
    let own: History | undefined;
    if (this.#hasOwnHistory) {
      const view = message.viewThrough(this.lens);
      // What does not decode is kept too, since a live store must take a snapshot for it.
      const isKnown = !(view instanceof Promise) && view.content.ok;
      // The filter may have ended the grant.
      if ((!isKnown || this.wants(message, view as View)) && !this.#lease.isClosed) {
        own = this.history;
        own.add(message);
        if (isKnown) this.#passed = message;
      }
    }
    this.flow();
    this.#passed = undefined;
    return own;
  }

  flow(): void {
    for (const follower of this.#followers) follower.flow();
  }

  restart(floor: number): void {
    if (this.#hasOwnHistory) this.history.restart(floor);
    this.flow();
  }

  /** Asks the rule's filter, for the user as they are now. Never throws. */
  wants(message: Kept, { content }: View): boolean {
    const { entry, args } = this.wish;
    const { filter } = entry.rule;
    if (!filter || message === this.#passed) return true;
    if (!content.ok) return false;
    try {
      const answer: unknown = filter(this.#page.user, content.value, ...args);
      if (!isThenable(answer)) return answer === true;
      // Left alone, its rejection would end the process.
      answer.then(undefined, () => {});
      throw new TypeError('it gave a promise, and must answer at once');
    } catch (thrown) {
      this.#context.failed(`${entry.where}.filter`, thrown);
      return false;
    }
  }

  /** Has the user count as a member for as long as the page has a subscription. */
  #showMember(): void {
    const { member } = this.#credentials ?? {};
    const leave = this.#leaveRoom;
    const isThere = member !== undefined && this.#followers.size > 0 && !this.#lease.isClosed;
    // The new one first, so that nobody sees the user leave.
    this.#leaveRoom = isThere
      ? this.#context.log?.presence.join(this.wish.address, this.#page.userId, member)
      : undefined;
    leave?.();
  }

  #countLens(change: number): void {
    const { lenses } = this.channel;
    const count = (lenses.get(this.lens) ?? 0) + change;
    if (count > 0) lenses.set(this.lens, count);
    else lenses.delete(this.lens);
  }
}

import { Tally } from '../base/tally.ts';
import { later, type Timer } from '../base/timers.ts';
import type { Fault } from '../wire/frames.ts';
import { askSubscriberRule } from './admit.ts';
import type { Account } from './budget.ts';
import { Calls } from './calls.ts';
import type { Context } from './context.ts';
import { digest } from './digest.ts';
import { Denial, dropped, notAllowed, serverFault } from './faults.ts';
import type { Grant } from './grant.ts';
import type { Outlet } from './outlet.ts';
import type { Permit, PermitHolder } from './permit.ts';
import { type Claim, rightOf } from './positions.ts';

/** How a connection came in. */
export interface Login<User> {
  readonly user: User;
  /** Checks the login again. Where it cannot, and the page could log in anew, it gives no user. */
  readonly repeat: (() => Promise<User | undefined>) | undefined;
  /** About what `repeat` holds. */
  readonly weight: number;
}

/** A connection, as its page sees it. */
interface Droppable {
  readonly outlet: Outlet;
  drop(fault: Fault): void;
}

/** How long a page whose login has run out keeps its places, in which it may come back with a new token. */
const loginGrace = 5000;

/** One `Remote`, through all its connections: its user, and what their rules have allowed. */
export class Page<User> implements PermitHolder<User> {
  readonly account: Account;
  readonly client: string;
  /** Its broadcasts, by address. */
  readonly grants = new Map<string, Grant<User>>();
  readonly calls: Calls;
  /** The requests of all its connections that are under way. */
  readonly unfinished = new Tally();
  /** Counts the calls of `revokeRequests`. A request from before the latest, if it has not started, never will. */
  era = 0;
  /** Resolves when `userId` is there. Requests wait for that. */
  readonly identified: Promise<void>;
  /** Names its user among members and in the ids of calls. It is a digest, since a user's key may be all of the user. */
  userId = '';
  user: User;
  connection: Droppable | undefined;
  /** The offsets of the feeds and of the log when the page had sent the subscriptions that it started with. */
  loadedAt: { readonly feeds: number; readonly log: number | undefined } | undefined;
  #context: Context<User>;
  #login: Login<User>;
  #permits = new Set<Permit>();
  #timer: Timer;
  #answerTimer: Timer;
  #onGone: () => void;
  /** What its account pays for it while it is away. A connection has a limit of its own. */
  #weight = 0;
  #isGone = false;

  constructor(
    context: Context<User>,
    account: Account,
    client: string,
    login: Login<User>,
    onGone: () => void,
  ) {
    this.account = account;
    this.client = client;
    this.user = login.user;
    this.#context = context;
    this.#login = login;
    this.#onGone = onGone;
    this.calls = new Calls(account, () => this.#leaveIfEmpty());
    this.identified = digest('user', account.key).then((id) => {
      this.userId = id;
    });
    this.#schedule();
  }

  /** Takes a new connection in place of any other, which may be dead without anybody knowing. */
  attach(connection: Droppable, login: Login<User>): void {
    const old = this.connection;
    this.connection = connection;
    this.#login = login;
    this.user = login.user;
    this.#weigh(0);
    this.account.away.delete(this);
    // The page sends them again, and in order.
    this.revokeRequests();
    if (old && !this.calls.isEmpty) this.#forgetAnswersLater();
    if (old) old.drop(dropped);
    else this.account.charge('pages', 1);
  }

  detach(connection: Droppable): void {
    if (connection !== this.connection) return;
    this.connection = undefined;
    this.account.charge('pages', -1);
    this.account.away.add(this);
    this.#weigh(this.#login.weight);
    if (!this.calls.isEmpty) this.#forgetAnswersLater();
    this.#leaveIfEmpty();
    this.account.makeRoom();
  }

  /** Drops the publishes and calls that wait their turn. Otherwise they outlive their page, which may just have closed. */
  revokeRequests(): void {
    this.era++;
    this.calls.dropUnstarted();
  }

  finishRequest(): void {
    this.unfinished.remove();
    this.#leaveIfEmpty();
  }

  claimTo(address: string): Claim<User> {
    return { user: this.user, userKey: this.account.key, address };
  }

  add(permit: Permit): void {
    this.#permits.add(permit);
    this.account.charge('bytes', permit.wish.weight);
  }

  remove(permit: Permit): void {
    const { address, weight } = permit.wish;
    this.#permits.delete(permit);
    if (this.grants.get(address) === permit) this.grants.delete(address);
    this.account.charge('bytes', -weight);
    this.#leaveIfEmpty();
  }

  /** A rule has said no, so this page, and any of its user's that is away, has no right to what is said from now on, whatever position it holds. */
  noteRefusal(address: string): void {
    const right = rightOf(this.account.key, address);
    this.#context.positions.noteRefusal(right);
    this.#context.log?.noteRefusal(right);
    for (const page of [this, ...this.account.away]) page.revoke(address);
  }

  revoke(address: string): void {
    for (const permit of this.#permits) if (permit.wish.address === address) permit.revoke(notAllowed);
  }

  /** Checks the login, and then asks each rule. Whatever is not confirmed in time ends. Never rejects. */
  async recheck(grace: number): Promise<void> {
    const login = this.#login;
    const user = await (login.repeat ? login.repeat() : login.user);
    // A newer connection has a login of its own.
    if (login === this.#login) {
      if (!user) {
        const { connection } = this;
        const { log } = this.#context;
        const failedAt = log?.positions.now ?? 0;
        connection?.drop(dropped);
        const end = () => {
          if (login !== this.#login) return;
          // Its passes too. One that was away may only have left an old token here.
          for (const address of connection ? this.grants.keys() : [])
            log?.noteLapse(rightOf(this.account.key, address), failedAt);
          for (const permit of this.#permits) permit.revoke(notAllowed);
        };
        if (grace > 0) later(grace, end);
        else end();
        return;
      }
      this.user = user;
    }
    await Promise.all(Array.from(this.#permits, (permit) => this.#askAgain(permit)));
  }

  async #askAgain(permit: Permit): Promise<void> {
    const { entry, args, address } = permit.wish;
    try {
      const ask = () => askSubscriberRule(this.#context, this.user, entry, args);
      await (permit.recheck ? permit.recheck(ask) : ask());
    } catch (thrown) {
      if (!this.#permits.has(permit)) return;
      if (thrown instanceof Denial) {
        this.noteRefusal(address);
        this.#context.refused(this.user, thrown.message);
      } else {
        permit.revoke(serverFault);
        this.#context.failed(entry.where, thrown);
      }
    }
  }

  #schedule(): void {
    const { recheck } = this.#context.limits;
    this.#timer = later(recheck, async () => {
      await this.recheck(Math.min(loginGrace, recheck));
      if (!this.#isGone) this.#schedule();
    });
  }

  /** A page that comes back asks at once for the answers that it still wants. */
  #forgetAnswersLater(): void {
    clearTimeout(this.#answerTimer);
    this.#answerTimer = later(this.#context.limits.linger, () => {
      this.calls.abandonOthers(this.connection?.outlet);
    });
  }

  #weigh(weight: number): void {
    this.account.charge('bytes', weight - this.#weight);
    this.#weight = weight;
  }

  #leaveIfEmpty(): void {
    const isInUse = this.connection || this.#permits.size + this.unfinished.count > 0 || !this.calls.isEmpty;
    if (isInUse || this.#isGone) return;
    this.#isGone = true;
    clearTimeout(this.#timer);
    clearTimeout(this.#answerTimer);
    this.account.away.delete(this);
    this.#onGone();
    this.#weigh(0);
  }
}

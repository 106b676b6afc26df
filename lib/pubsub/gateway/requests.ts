import { PublishError, PubSubError } from '../base/errors.ts';
import { show } from '../base/settings.ts';
import { copyOf, type Encoded } from '../contract/encoded.ts';
import { type Fault, type FrameOf, type PageFrame, publishOverhead } from '../wire/frames.ts';
import { admitPublish } from './admit.ts';
import { Allowance } from './allowance.ts';
import { weightOf } from './budget.ts';
import { CallRun } from './call-run.ts';
import type { Context } from './context.ts';
import { digest } from './digest.ts';
import {
  brokerFault,
  Denial,
  Mistake,
  noMemory,
  serverFault,
  tooManySubscriptions,
  tooMuchWaiting,
} from './faults.ts';
import type { Outlet } from './outlet.ts';
import type { Page } from './page.ts';
import type { PageSubscription, Slot } from './page-subscription.ts';
import { type Arrival, admitSubscription } from './subscribe.ts';

type Request = FrameOf<PageFrame, 'publish' | 'call' | 'subscribe'>;

/** Carries out the publishes, calls and subscriptions of one connection, in the order in which the page sent them. */
export class Requests<User> {
  readonly page: Page<User>;
  /** By the page's numbers. One that its rule has not yet allowed is undefined. */
  readonly subscriptions = new Map<number, PageSubscription | undefined>();
  /** The number of the last publish or call that it has taken up. */
  taken = 0;
  #era: number;
  #context: Context<User>;
  #outlet: Outlet;
  /** Rules may be asynchronous, and a quick one must not overtake a slow one. */
  #turn: Promise<void> | undefined;
  #snapshotAllowance: Allowance;
  #bytes = 0;
  /** The frame that asked for each subscription that waits for its rule. A page may use a number again. */
  #asked = new Map<number, Request>();

  constructor(context: Context<User>, page: Page<User>, outlet: Outlet) {
    this.page = page;
    this.#context = context;
    this.#outlet = outlet;
    this.#era = page.era;
    this.#inTurn(() => page.identified);
    this.#snapshotAllowance = new Allowance(context.limits.rate, context.limits.burst);
  }

  /** Gives false if it is refused at once. */
  add(frame: Request, head: Encoded, body: Encoded): boolean {
    const { subscriptions, waitingBytes, messageBytes } = this.#context.limits;
    const { account } = this.page;
    if (frame.type !== 'subscribe') this.taken = Math.max(this.taken, frame.ref);
    if (frame.type === 'call') {
      this.page.calls.noteRead(this.#outlet, frame.read ?? 0);
      if (this.page.calls.rejoin(frame, this.#outlet)) return true;
    }
    // A page keeps its publishes within the window. The rest is room for its subscriptions.
    if (this.#bytes >= waitingBytes * 2 + messageBytes) return this.refuse(frame, tooMuchWaiting);
    if (!account.makeRoom()) return this.#refuseForMemory(frame);
    if (frame.type === 'subscribe') {
      if (this.subscriptions.size >= subscriptions)
        return this.refuse(frame, tooManySubscriptions(subscriptions));
      this.subscriptions.set(frame.sub, undefined);
      this.#asked.set(frame.sub, frame);
    }
    const size = head.length + body.length + publishOverhead;
    // A call holds its decoded input for as long as it runs.
    const weight = size + weightOf(head) + (frame.type === 'call' ? weightOf(body) : 0);
    this.#bytes += size;
    account.charge('bytes', weight);
    this.page.unfinished.add();
    const answered = () => {
      this.#bytes -= size;
    };
    const finished = () => {
      account.charge('bytes', -weight);
      this.page.finishRequest();
    };
    const done = () => {
      answered();
      finished();
    };
    if (frame.type === 'subscribe') {
      const arrival = { time: Date.now(), instant: performance.now(), loadedAt: this.page.loadedAt };
      this.#inTurn(() => this.#subscribe(frame, arrival).then(done));
    } else if (frame.type === 'publish') {
      const own = copyOf(body);
      // A hash of the page's secret and its own id, so every gateway gives a resent message the same one, and a page
      // that sees another's ids cannot repeat or foresee them. It starts now, or each would wait for the one before.
      const id = digest(this.page.client, frame.id);
      this.#inTurn(() => this.#publish(frame, own, id, done));
    } else {
      const run = new CallRun(this.#context, this.page, frame, this.#outlet, answered, finished);
      // While it waits, it must not hold all that the socket has read with it.
      const own = this.#turn ? copyOf(body) : body;
      this.#inTurn(() => run.start(own));
    }
    return true;
  }

  /** Runs a step when the earlier ones have ended, which may be now. */
  #inTurn(step: () => Promise<void> | undefined): void {
    const turn = (this.#turn ? this.#turn.then(step) : step())?.then(() => {
      if (this.#turn === turn) this.#turn = undefined;
    });
    this.#turn = turn;
  }

  refuse(frame: Request, fault: Fault, reason = `${show(frame.name)}: ${fault.reason}`): false {
    this.#answer(frame, fault);
    this.#context.refused(this.page.user, reason, fault.code === 'limit' && fault);
    return false;
  }

  stop(sub: number): void {
    this.#asked.delete(sub);
    this.subscriptions.get(sub)?.stop();
  }

  async cancel(sub: number): Promise<void> {
    const subscription = this.subscriptions.get(sub);
    this.#asked.delete(sub);
    this.subscriptions.delete(sub);
    await subscription?.close();
  }

  /** Takes no more jobs, and resolves when the page has finished those that it has. */
  async finishJobs(): Promise<void> {
    this.#asked.clear();
    await Promise.all(Array.from(this.subscriptions.values(), (subscription) => subscription?.finish?.()));
  }

  get #isRevoked(): boolean {
    return this.#era !== this.page.era;
  }

  #refuseForMemory(frame: Request): false {
    const reason = `${show(frame.name)}: Pages have all the memory that limits.memoryBytes and limits.share allow.`;
    return this.refuse(frame, noMemory, reason);
  }

  #answer(frame: Request, fault: Fault, unknown?: true): void {
    this.#outlet.tell(
      frame.type !== 'subscribe'
        ? { type: 'reject', ref: frame.ref, ...fault, unknown }
        : { type: 'refused', sub: frame.sub, ...fault },
    );
  }

  #fail(frame: Request, thrown: unknown, fault = serverFault): void {
    if (thrown instanceof Denial) {
      this.refuse(frame, thrown.fault, thrown.message);
      if (thrown instanceof Mistake)
        this.#context.failed('', new PubSubError('rejected', `Gateway: ${thrown.message}`));
      return;
    }
    this.#answer(frame, fault, (thrown instanceof PublishError && thrown.outcome === 'unknown') || undefined);
    this.#context.failed(`${frame.type === 'publish' ? 'publishers' : 'subscribers'}.${frame.name}`, thrown);
  }

  /** Resolves when the bus has the message, so that the next can follow before the broker has answered. */
  async #publish(
    frame: FrameOf<PageFrame, 'publish'>,
    body: Uint8Array,
    id: Promise<string>,
    done: () => void,
  ): Promise<void> {
    const { account, user } = this.page;
    const decoded = weightOf(body);
    account.charge('bytes', decoded);
    try {
      const publish = this.#isRevoked ? undefined : await admitPublish(this.#context, user, frame, body, id);
      if (publish && !this.#isRevoked) {
        void publish()
          .then(
            () => this.#outlet.tell({ type: 'confirm', ref: frame.ref }),
            (error) => this.#fail(frame, error, brokerFault(error)),
          )
          .then(done);
        return;
      }
    } catch (thrown) {
      this.#fail(frame, thrown);
    } finally {
      account.charge('bytes', -decoded);
    }
    done();
  }

  /** Resolves when the broker has the consumer, so that the page hears what it publishes next. */
  async #subscribe(frame: FrameOf<PageFrame, 'subscribe'>, arrival: Arrival): Promise<void> {
    const { sub } = frame;
    const isWanted = () => this.#asked.get(sub) === frame;
    try {
      if (!isWanted()) return;
      const open = await admitSubscription(this.#context, this.page, frame, arrival);
      if (!isWanted()) return;
      const subscription = open(this.#slotFor(sub));
      this.subscriptions.set(sub, subscription);
      this.#asked.delete(sub);
      subscription.flow();
      await this.#context.brokerAnswers(subscription.started);
    } catch (thrown) {
      if (!isWanted()) return;
      void this.cancel(sub);
      this.#fail(frame, thrown);
    }
  }

  /** A method of its own, so that its closure does not keep the page's frame. */
  #slotFor(sub: number): Slot {
    const outlet = this.#outlet;
    const refuse = (fault: Fault) => {
      void this.cancel(sub);
      outlet.tell({ type: 'refused', sub, ...fault });
    };
    return { outlet, sub, refuse, snapshotAllowance: this.#snapshotAllowance };
  }
}

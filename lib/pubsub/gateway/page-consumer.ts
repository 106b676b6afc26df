import { Fifo } from '../base/fifo.ts';
import { Tally } from '../base/tally.ts';
import { later, type Timer } from '../base/timers.ts';
import type { Subscription } from '../bus/pubsub.ts';
import type { RelayEnvelope } from '../bus/relaying.ts';
import { encodeFrame, type Fault, type FrameOf, type PageFrame } from '../wire/frames.ts';
import { inParts } from '../wire/parts.ts';
import { weightOf } from './budget.ts';
import type { Context } from './context.ts';
import { brokerFault, serverFault, tooManyUnsettled } from './faults.ts';
import { Lens, type View } from './lens.ts';
import type { Page } from './page.ts';
import type { PageSubscription, Slot } from './page-subscription.ts';
import type { Permit, Wish } from './permit.ts';

interface Held {
  readonly envelope: RelayEnvelope;
  readonly weight: number;
  /** Ends the handler on the server's bus. */
  readonly finish: () => void;
  /** Undefined while its schema works. */
  view?: View;
  tag?: number;
  /** Whether the page's handler has it: it is sent, and does not wait for a retry. */
  isRunning?: boolean;
}

/** How often a consumer that waits for its user's share looks again. */
const retryDelay = 100;

/** A page's consumer of a real queue. Its handler on the server's bus runs until the page settles. */
export class PageConsumer<User> implements PageSubscription, Permit {
  readonly wish: Wish;
  readonly started: Promise<void>;
  #context: Context<User>;
  #page: Page<User>;
  #slot: Slot;
  #lens: Lens;
  /** Undefined if it has been braked from the start. */
  #subscription: Subscription | undefined;
  /** The bus's prefetch bounds this. */
  #waiting = new Fifo<Held>();
  #sent = new Map<number, Held>();
  #running = new Tally();
  #tags = 0;
  #state: 'starting' | 'running' | 'stopped' | 'closed' = 'starting';
  #isBraked = false;
  #timer: Timer;
  #toldOfLimit = false;

  constructor(context: Context<User>, page: Page<User>, wish: Wish, slot: Slot) {
    this.wish = wish;
    this.#context = context;
    this.#page = page;
    this.#slot = slot;
    this.#lens = new Lens(wish.entry, wish.subscriber.unserialize, context.failed);
    if (!page.account.fullOfJobs) this.#subscription = this.#consume();
    page.add(this);
    page.account.charge('consumers', 1);
    for (const { brakes } of [page.account, page.account.total]) brakes.add(this.#brake);
    // A subscription whose `ready` was rejected keeps trying.
    this.started = Promise.resolve(this.#subscription?.ready).catch((error) => {
      if (this.#state === 'starting')
        slot.outlet.tell({ type: 'notice', sub: slot.sub, ...brokerFault(error) });
    });
    if (this.#subscription) return;
    this.#ready();
    this.#brake();
  }

  flow(): void {
    const { outlet, sub } = this.#slot;
    const most = this.#context.limits.unsettled;
    for (let held = this.#waiting.peek(); held?.view; held = this.#waiting.peek()) {
      const { carried, body } = held.view;
      if (this.#state !== 'running' || !outlet.hasRoom(0)) return;
      if (outlet.unsettled >= most) {
        if (!this.#toldOfLimit) outlet.tell({ type: 'notice', sub, ...tooManyUnsettled(most) });
        this.#toldOfLimit = true;
        return;
      }
      const { attempt, redelivered } = held.envelope;
      const tag = ++this.#tags;
      this.#waiting.shift();
      this.#sent.set(tag, Object.assign(held, { tag, isRunning: true }));
      this.#running.add();
      outlet.unsettled++;
      const frame = encodeFrame({ type: 'deliver', sub, tag, ...carried, attempt, redelivered }, body);
      outlet.send(outlet.takesParts ? inParts(frame) : [frame]);
    }
  }

  settle(frame: FrameOf<PageFrame, 'ack' | 'nack' | 'aside'>): boolean {
    const held = this.#sent.get(frame.tag);
    if (!held) return false;
    const { envelope } = held;
    if (frame.type === 'aside') {
      envelope.setAside();
      this.#endRun(held);
      return true;
    }
    // A page that got no body does not know why the message failed to decode, and the bus does.
    if (frame.type === 'nack')
      envelope.nack({ requeue: frame.requeue, reason: envelope.content.ok ? frame.reason : undefined });
    else envelope.ack();
    this.#release(held);
    return true;
  }

  revoke(fault: Fault): void {
    const { outlet, sub } = this.#slot;
    for (const tag of this.#sent.keys()) outlet.tell({ type: 'expired', sub, tag });
    this.#slot.refuse(fault);
  }

  finish(): Promise<void> {
    this.stop();
    return this.#running.idle();
  }

  stop(): void {
    if (this.#state === 'closed') return;
    this.#state = 'stopped';
    void this.#subscription?.cancel({ drain: true, timeout: Infinity });
  }

  async close(): Promise<void> {
    const { account } = this.#page;
    this.#state = 'closed';
    clearTimeout(this.#timer);
    for (const { brakes } of [account, account.total]) brakes.delete(this.#brake);
    this.#page.remove(this);
    const cancelled = this.#subscription?.cancel();
    for (const held of [...this.#sent.values(), ...this.#waiting.takeAll()]) this.#release(held);
    // Only now has the broker's channel gone.
    await cancelled;
    account.charge('consumers', -1);
  }

  #ready = (): void => {
    if (this.#state !== 'starting') return;
    const { outlet, sub } = this.#slot;
    this.#state = 'running';
    outlet.tell({ type: 'subscribed', sub, prefetch: this.wish.subscriber.source.prefetch });
  };

  #consume(): Subscription {
    const handler = (envelope: RelayEnvelope) => {
      this.#ready();
      return new Promise<void>((finish) => this.#hold({ envelope, finish, weight: weightOf(envelope.raw) }));
    };
    return this.wish.subscriber.relay(handler, { ready: this.#ready });
  }

  /** A broker cannot be asked to pause, so the consumer ends when its jobs are done, and another takes over. */
  #brake = (): void => {
    if (this.#isBraked || this.#state !== 'running') return;
    this.#isBraked = true;
    const restart = () => {
      if (this.#state !== 'running') return;
      const { account } = this.#page;
      if (account.fullOfJobs || Date.now() < account.restartAt) {
        this.#timer = later(retryDelay * Math.random(), restart);
        return;
      }
      this.#isBraked = false;
      account.restartAt = Date.now() + retryDelay / 4;
      try {
        this.#subscription = this.#consume();
      } catch {
        // The page subscribes again, and the fault is then reported.
        this.#slot.refuse(serverFault);
      }
    };
    void Promise.resolve(this.#subscription?.cancel({ drain: true, timeout: Infinity })).then(restart);
  };

  #hold(held: Held): void {
    const { account } = this.#page;
    const { envelope } = held;
    envelope.signal.addEventListener('abort', () => this.#takeBack(held));
    this.#waiting.push(held);
    account.charge('jobBytes', held.weight);
    const show = (view: View) => {
      held.view = view;
      this.flow();
    };
    const view = this.#lens.view(envelope, envelope.content);
    if (view instanceof Promise) void view.then(show);
    else show(view);
    for (const brake of account.fullOfJobs?.brakes ?? []) brake();
  }

  #takeBack(held: Held): void {
    if (this.#state === 'closed') return;
    if (held.tag) this.#slot.outlet.tell({ type: 'expired', sub: this.#slot.sub, tag: held.tag });
    else for (const other of this.#waiting.takeAll()) if (other !== held) this.#waiting.push(other);
    this.#release(held);
  }

  #endRun(held: Held): void {
    if (held.isRunning) this.#running.remove();
    held.isRunning = false;
  }

  #release(held: Held): void {
    if (held.tag && this.#sent.delete(held.tag)) this.#slot.outlet.unsettled--;
    this.#page.account.charge('jobBytes', -held.weight);
    this.#endRun(held);
    held.finish();
  }
}

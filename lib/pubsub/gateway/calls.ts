import { Fifo } from '../base/fifo.ts';
import { randomText } from '../base/message-id.ts';
import type { Encoded } from '../contract/encoded.ts';
import type { FrameOf, PageFrame } from '../wire/frames.ts';
import type { Account, Idle } from './budget.ts';
import { abandoned, noMemory } from './faults.ts';
import { type Outlet, shortBytes } from './outlet.ts';
import { type Answer, RunningCall } from './running-call.ts';

/** About what the objects of a kept answer take. */
const overhead = 256;

/**
 * The calls of one page at one gateway. It keeps each answer until the page has read it, so that a page which asks
 * again after a cut gets that answer, and the call does not run twice.
 */
export class Calls implements Idle {
  /** A page names this when it sends a call again, which shows whether this is where it went the first time. */
  readonly session = randomText();
  #account: Account;
  #onEmpty: () => void;
  #known = new Map<number, RunningCall>();
  /** The answered ones, in the order of their answers. */
  #unread = new Fifo<RunningCall>();
  #lastStarted = -1;

  constructor(account: Account, onEmpty: () => void) {
    this.#account = account;
    this.#onEmpty = onEmpty;
  }

  get isEmpty(): boolean {
    return this.#known.size === 0;
  }

  /** If the call is known, sees that its answer goes to this connection, and gives true. */
  rejoin({ ref, id }: FrameOf<PageFrame, 'call'>, outlet: Outlet): boolean {
    const call = this.#known.get(ref);
    if (call?.id !== id) return false;
    const isNew = call.outlet !== outlet;
    call.outlet = outlet;
    if (call.answer && isNew) this.#send(call, call.answer);
    return true;
  }

  /** Whether a call that is not known may have run, here or elsewhere. */
  mayHaveRun({ ref, again }: FrameOf<PageFrame, 'call'>): boolean {
    return again !== undefined && (again !== this.session || ref <= this.#lastStarted);
  }

  add(frame: FrameOf<PageFrame, 'call'>, outlet: Outlet, onSettle: () => void): RunningCall {
    const call = new RunningCall(frame, outlet, onSettle);
    const replaced = this.#known.get(frame.ref);
    this.#known.set(frame.ref, call);
    if (replaced) this.#drop(replaced);
    return call;
  }

  noteStart(call: RunningCall): void {
    call.hasStarted = true;
    this.#lastStarted = Math.max(this.#lastStarted, call.ref);
  }

  /** Answers at once, so that a function which does not stop holds no place in the page's window. */
  abort(ref: number): void {
    const call = this.#known.get(ref);
    if (!call) return;
    call.abort('The page has stopped waiting for the call.');
    this.answer(call, { type: 'reject', ref, ...abandoned, unknown: true });
  }

  /** Only the first answer counts. */
  answer(call: RunningCall, given: Answer, result?: Encoded): void {
    if (call.isSettled) return;
    const account = this.#account;
    const isTooMuch = result !== undefined && result.length > shortBytes && !account.makeRoom();
    const answer: Answer = isTooMuch ? { type: 'reject', ref: call.ref, ...noMemory, unknown: true } : given;
    call.settle(answer, isTooMuch ? undefined : result);
    call.weight =
      overhead +
      (call.body?.length ?? 0) * (typeof call.body === 'string' ? 2 : 1) +
      (answer.type === 'reject' ? JSON.stringify(answer).length * 4 : 0);
    account.charge('bytes', call.weight);
    account.idle.add(this);
    account.total.idle.add(this);
    this.#send(call, answer);
  }

  /** Forgets the answers that the page has read on this connection. */
  noteRead(outlet: Outlet, bytes: number): void {
    for (let call = this.#unread.peek(); call; call = this.#unread.peek()) {
      if (call.outlet === outlet && call.sent > bytes) return;
      this.#unread.shift();
      if (call.outlet === outlet && this.#known.get(call.ref) === call) this.#forget(call);
    }
  }

  /** They will not run, and the page may send them again. */
  dropUnstarted(): void {
    this.#dropIf(({ isSettled, hasStarted }) => !isSettled && !hasStarted);
  }

  /** Aborts and forgets the calls that were last asked for on any other connection than this. */
  abandonOthers(outlet: Outlet | undefined): void {
    this.#dropIf((call) => call.outlet !== outlet);
  }

  /** Forgets every answer, to make room. */
  close(): void {
    this.#account.idle.delete(this);
    this.#account.total.idle.delete(this);
    this.#unread.takeAll();
    this.#dropIf(({ isSettled }) => isSettled);
  }

  #send(call: RunningCall, answer: Answer): void {
    call.outlet.carry(answer, call.body);
    call.sent = call.outlet.sent;
    this.#unread.push(call);
  }

  #dropIf(isMeant: (call: RunningCall) => boolean): void {
    for (const call of this.#known.values()) if (isMeant(call)) this.#forget(call);
  }

  #forget(call: RunningCall): void {
    this.#known.delete(call.ref);
    this.#drop(call);
    if (!this.isEmpty) return;
    this.close();
    this.#onEmpty();
  }

  #drop(call: RunningCall): void {
    call.body = undefined;
    if (call.isSettled) this.#account.charge('bytes', -call.weight);
    else {
      call.abort('Nobody waits for the call any more.');
      call.settle(undefined, undefined);
    }
  }
}

import { later, type Timer } from '../base/timers.ts';
import type { Encoded } from '../contract/encoded.ts';
import type { FrameOf, GatewayFrame, PageFrame } from '../wire/frames.ts';
import type { Outlet } from './outlet.ts';

/** What a page is told of a call. */
export type Answer = FrameOf<GatewayFrame, 'confirm' | 'reject'>;

/** One call, from when it arrives until its page has read the answer. */
export class RunningCall {
  readonly ref: number;
  readonly id: string;
  /** The latest connection on which the page has asked. */
  outlet: Outlet;
  answer: Answer | undefined;
  body: Encoded | undefined;
  /** How many bytes that connection had been sent with the answer. */
  sent = 0;
  /** What its account pays for the answer. */
  weight = 0;
  hasStarted = false;
  /** True once it has an answer, or has been dropped. */
  isSettled = false;
  #onSettle: () => void;
  #deadline: number;
  #controller: AbortController | undefined;
  #reason: Error | undefined;
  #timer: Timer;

  constructor(
    { ref, id, timeout = Infinity }: FrameOf<PageFrame, 'call'>,
    outlet: Outlet,
    onSettle: () => void,
  ) {
    this.#onSettle = onSettle;
    this.ref = ref;
    this.id = id;
    this.outlet = outlet;
    this.#deadline = timeout === Infinity ? timeout : performance.now() + timeout;
  }

  /** Whether its page has stopped waiting. */
  get isAbandoned(): boolean {
    return this.#reason !== undefined || performance.now() > this.#deadline;
  }

  /** Made when it is first read, since it costs more than all the rest of a call. */
  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      const expire = () => this.abort('The deadline of the call has passed.', 'TimeoutError');
      if (this.#reason) this.#controller.abort(this.#reason);
      else if (!this.isSettled) this.#timer = later(this.#deadline - performance.now(), expire);
    }
    return this.#controller.signal;
  }

  /** Whether this is what the signal aborted with, which is no fault of the call's. Node wraps the reason. */
  isOwnAbort(thrown: unknown): boolean {
    return this.#reason !== undefined && (thrown === this.#reason || Object(thrown).cause === this.#reason);
  }

  abort(reason: string, name = 'AbortError'): void {
    if (this.isSettled || this.#reason) return;
    this.#reason = new DOMException(reason, name);
    this.#controller?.abort(this.#reason);
  }

  settle(answer: Answer | undefined, body: Encoded | undefined): void {
    clearTimeout(this.#timer);
    this.answer = answer;
    this.body = body;
    this.isSettled = true;
    this.#onSettle();
  }
}

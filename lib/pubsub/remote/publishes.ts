import { explain } from '../base/explain.ts';
import { noHeaders } from '../base/headers.ts';
import type { Encoded } from '../contract/encoded.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';
import {
  type Address,
  encodeFrame,
  type FrameOf,
  type GatewayFrame,
  type PageFrame,
  publishOverhead,
} from '../wire/frames.ts';
import type { Sendable } from '../wire/line.ts';
import type { Link } from './link.ts';

/** What a gateway says to a publish or a call. */
export type Answer = FrameOf<GatewayFrame, 'confirm' | 'reject'>;

/** A publish or a call. */
export interface Awaiting extends OutgoingMessage {
  answer?: [head: Answer, body: Encoded] | undefined;
  /** For a call, which may go as text. */
  encode?(head: PageFrame): Sendable;
  /** Says that it went out in this session, whose line was lost before the answer came. */
  lost?(session: string | undefined): void;
}

/** What a frame says beside its message. */
type Head = Address | Omit<FrameOf<PageFrame, 'call'>, 'ref' | 'id'>;

interface Publish {
  readonly message: Awaiting;
  readonly head: FrameOf<PageFrame, 'publish' | 'call'>;
  size: number;
  /** True once it has gone out on a line that was lost before the answer came. */
  again: boolean;
}

/** Sends a page's publishes and calls in order, within the gateway's window, and again after a lost connection. */
export class Publishes {
  #link: Link;
  #waiting = new Map<number, Publish>();
  #sent = new Map<number, Publish>();
  #sentBytes = 0;
  #made = 0;
  /** How many more may be sent for now. It is finite only while a backlog from being offline is paced. */
  #allowed = Infinity;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  /** True while a publish has no answer. */
  get isBusy(): boolean {
    return [...this.#waiting, ...this.#sent].some(([, { message }]) => !message.settled);
  }

  /** Queues a publish or a call, and gives the `ref` that its answer will carry. */
  add(given: Head, message: Awaiting): number {
    const ref = ++this.#made;
    const headers = message.headers === noHeaders ? undefined : message.headers;
    const head = { type: 'publish' as const, ref, ...given, id: message.id, headers } as Publish['head'];
    this.#waiting.set(ref, { message, head, size: 0, again: false });
    message.onAbandon = () => this.#waiting.delete(ref);
    this.#flush();
    return ref;
  }

  /** Sends what waited for a connection, no faster than the gateway's rate. */
  resume(subscriptions: number): void {
    const { rate, burst = Infinity } = this.#link.welcome ?? {};
    if (rate && this.#waiting.size > burst - subscriptions) {
      this.#allowed = burst - subscriptions;
      this.#timer = setInterval(() => {
        this.#allowed = Math.min(this.#allowed + rate * 0.09, burst);
        this.#flush();
      }, 100);
    }
    this.#flush();
  }

  #flush(): void {
    for (const [ref, publish] of this.#waiting) {
      const { welcome } = this.#link;
      if (!welcome || this.#sentBytes >= welcome.window || this.#allowed < 1) return;
      const { message, head } = publish;
      const frame = message.encode?.(head) ?? encodeFrame(head, message.bytes);
      this.#waiting.delete(ref);
      if (frame.length > welcome.maxBytes)
        message.reject('rejected', explain('too-large', frame.length, welcome.maxBytes));
      if (message.settled) continue;
      message.sent = true;
      this.#allowed--;
      this.#sent.set(ref, publish);
      publish.size = frame.length + publishOverhead;
      this.#sentBytes += publish.size;
      this.#link.send(frame);
    }
    this.#endPacing();
  }

  answered(answer: Answer, body: Encoded): void {
    const publish = this.#sent.get(answer.ref);
    if (!publish) return;
    const { message, size, again } = publish;
    message.answer = [answer, body];
    this.#sent.delete(answer.ref);
    this.#sentBytes -= size;
    if (answer.type === 'confirm') message.confirm();
    else {
      message.sent = answer.unknown ?? again;
      message.reject(answer.code, answer.reason);
    }
    this.#flush();
  }

  #endPacing(): void {
    clearInterval(this.#timer);
    this.#allowed = Infinity;
  }

  /** Queues the unanswered again after a lost connection. `taken` is the last `ref` that the gateway took up. */
  lost(session: string | undefined, taken = Infinity): void {
    this.#endPacing();
    for (const [ref, publish] of this.#sent) {
      const { message } = publish;
      if (message.settled) this.#sent.delete(ref);
      if (ref <= taken) {
        publish.again = true;
        message.lost?.(session);
      }
    }
    this.#waiting = new Map([...this.#sent, ...this.#waiting]);
    this.#sent.clear();
    this.#sentBytes = 0;
  }
}

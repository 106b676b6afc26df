import { later, type Timer } from '../base/timers.ts';
import { copyOf, type Encoded } from '../contract/encoded.ts';
import { encodeFrame, type GatewayFrame } from '../wire/frames.ts';
import type { Line } from '../wire/line.ts';
import { inParts } from '../wire/parts.ts';
import { TextWriter, textFrame } from '../wire/text.ts';
import type { Account } from './budget.ts';

/** A page may read this much before it says so. */
const unreported = 0x10000;

/** A message up to this size needs no room in its user's share, since the system takes it at once. */
export const shortBytes = 8192;

/** How often a page that waits for its user's share looks again. */
const retryDelay = 100;

/**
 * The way to one page, which knows how much the page has not read. A MessagePort does not tell that, so pages
 * report it. A socket's own count holds against a page that lies.
 */
export class Outlet {
  /** How many deliveries the page has not settled. */
  unsettled = 0;
  takesParts = false;
  /** How many bytes it has sent in all. */
  sent = 0;
  #line: Line;
  #writer: TextWriter | undefined;
  #window: number;
  #account: Account;
  #onRoom: () => void;
  #read = 0;
  /** What waited in this process when it was last measured. The account is charged for it. */
  #buffered = 0;
  #overflow = 0;
  #timer: Timer;
  #isClosed = false;

  constructor(line: Line, window: number, account: Account, onRoom: () => void) {
    this.#line = line;
    this.#window = window;
    this.#account = account;
    this.#onRoom = onRoom;
  }

  get isFull(): boolean {
    if (this.#buffered > 0) this.#measure();
    return this.sent - this.#read >= this.#window || this.#buffered >= this.#window;
  }

  /** True when a page that reads nothing has gone on asking for answers. */
  get overflows(): boolean {
    return this.#overflow > this.#window;
  }

  /** While this gives false, messages stay in their queue or history. */
  hasRoom(size: number): boolean {
    if (this.isFull) return false;
    // A short message on a clear line goes straight to the system.
    if ((this.#buffered === 0 && size <= shortBytes) || this.#account.makeRoom()) return true;
    this.#timer ??= later(retryDelay, () => {
      this.#timer = undefined;
      this.#onRoom();
    });
    return false;
  }

  /** Sends a message. The caller has seen that there is room. */
  send(frames: readonly Uint8Array<ArrayBuffer>[]): void {
    this.flush();
    for (const frame of frames) {
      this.sent += frame.length;
      this.#line.send(frame);
    }
    this.#measure();
  }

  /** Sends a frame with a body, room or not. */
  carry(head: GatewayFrame, body: Encoded = ''): void {
    if (typeof body === 'string' && this.#writer && 'ref' in head) {
      const frame = textFrame(head, body);
      this.sent += frame.length;
      this.#writer.write(frame);
    } else {
      const frame = encodeFrame(head, typeof body === 'string' ? copyOf(body) : body);
      this.send(this.takesParts ? inParts(frame) : [frame]);
    }
  }

  /** From now on, answers in JSON go as text. */
  useText(): void {
    this.#writer ??= new TextWriter((message) => {
      this.#line.send(message);
      this.#measure();
    });
  }

  /** Sends the text that waits. */
  flush(): void {
    this.#writer?.flush();
  }

  /** Sends a short frame, room or not. */
  tell(head: GatewayFrame): void {
    const frame = encodeFrame(head);
    // A socket keeps far more than its bytes for each write that waits.
    this.#overflow = this.isFull ? this.#overflow + frame.length + 200 : 0;
    this.send([frame]);
  }

  /** Notes how many bytes the page has read in all. Gives whether that is news. */
  noteRead(bytes: number): boolean {
    if (bytes <= this.#read || bytes > this.sent) return false;
    this.#read = bytes;
    if (!this.isFull) this.#overflow = 0;
    return true;
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#measure();
  }

  #measure(): void {
    const { transport } = this.#line;
    let buffered = 'send' in transport ? transport.bufferedAmount : this.sent - this.#read - unreported;
    if (this.#isClosed || buffered < 0) buffered = 0;
    if (buffered !== this.#buffered) this.#account.charge('bytes', buffered - this.#buffered);
    this.#buffered = buffered;
  }
}

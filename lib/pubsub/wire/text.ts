// Calls in JSON travel as text, which a socket encodes far more quickly than a script can. The text messages of a
// connection are one stream, so a message may hold many short frames, or a piece of a long one.
import { byteLength } from '../base/headers.ts';
import type { GatewayFrame, PageFrame } from './frames.ts';

/** The `minor` from which both sides read text. */
export const textMinor = 2;

/**
 * The length of the pieces of a long frame, each of which shows that a slow line is alive. A piece may run over by
 * one, and each unit of it may take three bytes.
 */
export const pieceLength = (maxBytes = Infinity): number =>
  Math.max(Math.min(16_384, Math.floor(maxBytes / 3) - 1), 1);

/** Frames leave once they add up to this, so that the other side can start on them while more are written. */
const batchLength = 4096;

/** Two lines: the head, and the body's JSON if there is any. Node's WebSocket drops a U+FEFF that starts a message. */
export const textFrame = (head: PageFrame | GatewayFrame, body = ''): string =>
  `${JSON.stringify(head)}\n${body}\n`.replaceAll('\ufeff', '\\ufeff');

/** Whether a text has at most so many bytes in UTF-8. It counts them only if it may have more. */
export const fitsIn = (text: string, bytes: number): boolean =>
  text.length * 3 <= bytes || byteLength(text) <= bytes;

/** Gathers the frames that are written together into few messages. */
export class TextWriter {
  #send: (message: string) => void;
  #pieceLength: number;
  #waiting = '';

  /** `maxBytes` is the most that the other side takes in one message. */
  constructor(send: (message: string) => void, maxBytes?: number) {
    this.#pieceLength = pieceLength(maxBytes);
    this.#send = send;
  }

  write(frame: string): void {
    if (!this.#waiting) Promise.resolve().then(this.flush);
    this.#waiting += frame;
    if (this.#waiting.length >= batchLength) this.flush();
  }

  /** Call it before a binary frame is sent, which would otherwise overtake what waits. */
  flush = (): void => {
    const text = this.#waiting;
    this.#waiting = '';
    for (let start = 0; start < text.length; ) {
      let end = start + this.#pieceLength;
      // A socket would replace each half of a surrogate pair that was cut.
      if (text.length > end && (text.codePointAt(end - 1) as number) > 0xffff) end++;
      this.#send(text.slice(start, end));
      start = end;
    }
  };
}

/** Finds the frames in the text messages of one connection. */
export class TextReader {
  #head: string | undefined;
  #rest = '';

  /** The length of the frame that has begun and not ended. */
  get unfinished(): number {
    return (this.#head?.length ?? 0) + this.#rest.length;
  }

  /** Hands over each frame that this message ends. */
  read(message: string, take: (head: string, body: string) => void): void {
    let start = 0;
    for (let end = message.indexOf('\n'); end >= 0; end = message.indexOf('\n', start)) {
      const head = this.#head;
      const line = this.#rest + message.slice(start, end);
      start = end + 1;
      this.#rest = '';
      this.#head = head === undefined ? line : undefined;
      if (head !== undefined) take(head, line);
    }
    this.#rest += message.slice(start);
  }
}

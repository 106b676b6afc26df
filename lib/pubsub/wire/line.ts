import type { Rule } from '../base/settings.ts';
import type { Encoded } from '../contract/encoded.ts';
import { inParts } from './parts.ts';

interface Listenable {
  addEventListener(type: 'message' | 'close' | 'error', listener: (event: object) => void): void;
  close(): void;
}

/** A browser's WebSocket, or one like it, such as that of the package ws. */
export interface SocketLike extends Listenable {
  /** It is set to `'arraybuffer'`. */
  binaryType: string;
  /** 0 while it connects, and 1 while it is open. */
  readonly readyState: number;
  /** How many bytes wait to be sent. */
  readonly bufferedAmount: number;
  /** Sends one message. */
  send(message: Uint8Array<ArrayBuffer> | string): void;
  /** Called once the socket is open. */
  addEventListener(type: 'open' | 'message' | 'close' | 'error', listener: (event: object) => void): void;
}

/** A MessagePort, of a browser or of Node. */
export interface PortLike extends Listenable {
  /** Sends one message. */
  postMessage(message: Uint8Array | string): void;
  /** Begins to deliver. */
  start(): void;
}

/** A binary frame, or text. */
export type Sendable = Uint8Array<ArrayBuffer> | string;

/** A socket or a port. */
export const transport: Rule = {
  expected: 'a WebSocket or a MessagePort',
  test: (value) => {
    const { send, postMessage, addEventListener } = Object(value);
    return Boolean((send ?? postMessage) && addEventListener);
  },
};

/** What a line tells its owner. After `closed`, or the owner's own `close`, it tells nothing. */
export interface LineListener {
  /** Frames can be sent. It may be called before the constructor returns. */
  opened?(line: Line): void;
  /** A message that is neither binary nor text arrives as no bytes. */
  received(message: Encoded): void;
  closed(): void;
}

/** Carries whole frames over a WebSocket or a MessagePort. */
export class Line {
  declare readonly transport: SocketLike | PortLike;
  #listener: LineListener | undefined;

  constructor(transport: SocketLike | PortLike, listener: LineListener) {
    this.transport = transport;
    this.#listener = listener;
    const end = () => {
      const listener = this.#listener;
      this.close();
      listener?.closed();
    };
    transport.addEventListener('message', ({ data }: { data?: unknown }) => {
      // Not instanceof, which fails for bytes from another realm.
      const kind = (data as Uint8Array | ArrayBuffer | undefined)?.[Symbol.toStringTag];
      this.#listener?.received(
        kind === 'Uint8Array' || typeof data === 'string'
          ? (data as Encoded)
          : new Uint8Array(kind === 'ArrayBuffer' ? (data as ArrayBuffer) : []),
      );
    });
    transport.addEventListener('close', end);
    transport.addEventListener('error', end);
    if ('send' in transport) {
      transport.binaryType = 'arraybuffer';
      if (transport.readyState > 1) queueMicrotask(end);
      if (transport.readyState !== 1) {
        transport.addEventListener('open', () => this.#listener?.opened?.(this));
        return;
      }
    } else transport.start();
    listener.opened?.(this);
  }

  /** With `takesParts`, a long binary frame goes in parts. */
  send(frame: Sendable, takesParts?: unknown): void {
    const { transport } = this;
    if (!this.#listener) return;
    for (const message of takesParts ? inParts(frame as Uint8Array<ArrayBuffer>) : [frame]) {
      if (!('send' in transport)) transport.postMessage(message);
      else if (transport.readyState === 1) transport.send(message);
    }
  }

  close(): void {
    if (!this.#listener) return;
    this.#listener = undefined;
    this.transport.close();
  }
}

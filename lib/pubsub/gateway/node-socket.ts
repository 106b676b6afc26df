import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';
import type { SocketLike } from '../wire/line.ts';

/** Gives a message as it goes on the wire. */
export type Framer = (message: Uint8Array | string) => Uint8Array;

/** How many frames one socket may hand over before the others have had a turn. */
const framesInTurn = 64;

/** The turn of the event loop, counted only while sockets are busy. */
let turn = 0;
let isTurnEnding = false;
const atEndOfTurn: (() => void)[] = [];

function currentTurn(): number {
  if (!isTurnEnding) {
    isTurnEnding = true;
    setImmediate(() => {
      isTurnEnding = false;
      turn++;
      for (const step of atEndOfTurn.splice(0)) step();
    });
  }
  return turn;
}

/**
 * A socket of ws, with fewer system calls. Its first frame in a turn leaves at once, and later ones leave together
 * when the turn ends. A page that floods is paused until then.
 */
export class NodeSocket implements SocketLike {
  /** Frames arrive as Buffers whatever this says. */
  binaryType = '';
  #socket: WebSocket;
  #stream: Duplex;
  #frame: Framer;
  #sentIn = -1;
  #heardIn = -1;
  #heard = 0;
  /** How many bytes wait only for the turn to end. */
  #corked = 0;

  constructor(socket: WebSocket, stream: Duplex, frame: Framer) {
    this.#socket = socket;
    this.#stream = stream;
    this.#frame = frame;
    socket.on('ping', (data) => {
      this.#count();
      if (socket.bufferedAmount === 0) socket.pong(data);
    });
    socket.on('pong', () => this.#count());
  }

  get readyState(): number {
    return this.#socket.readyState;
  }

  get bufferedAmount(): number {
    return this.#stream.writableLength - this.#corked;
  }

  addEventListener(type: 'open' | 'message' | 'close' | 'error', listener: (event: object) => void): void {
    if (type !== 'message') this.#socket.on(type, () => listener({}));
    else {
      this.#socket.on(type, (data, isBinary) => {
        this.#count();
        listener({ data: isBinary ? data : data.toString() });
      });
    }
  }

  send(message: Uint8Array | string): void {
    const framed = this.#frame(message);
    // A short Buffer is part of a far larger one, which a frame that has to wait would keep.
    const bytes =
      this.bufferedAmount > 0 && framed.length < framed.buffer.byteLength ? new Uint8Array(framed) : framed;
    const now = currentTurn();
    if (this.#sentIn === now) {
      if (this.#corked === 0) {
        this.#stream.cork();
        atEndOfTurn.push(() => this.#uncork());
      }
      this.#corked += bytes.length;
    }
    this.#sentIn = now;
    this.#stream.write(bytes);
    // So that what a slow page has not taken is counted.
    if (this.#corked > 0x10000) this.#uncork();
  }

  close(): void {
    this.#uncork();
    this.#socket.close();
  }

  terminate(): void {
    this.#socket.terminate();
  }

  #uncork(): void {
    if (this.#corked === 0) return;
    this.#corked = 0;
    this.#stream.uncork();
  }

  #count(): void {
    const now = currentTurn();
    this.#heard = this.#heardIn === now ? this.#heard + 1 : 1;
    this.#heardIn = now;
    if (this.#heard !== framesInTurn) return;
    this.#socket.pause();
    atEndOfTurn.push(() => this.#socket.resume());
  }
}

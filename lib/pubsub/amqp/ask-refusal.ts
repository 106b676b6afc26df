// amqplib throws away the words with which a broker refuses a virtual host, and they alone tell a wrong
// name from a limit that will pass. So this makes the handshake of AMQP 0-9-1 once more, to read them.

import type { Attempt } from './session.ts';

/** The parts of Node's socket that are used. */
interface Socket extends AsyncIterable<Uint8Array> {
  write(bytes: Uint8Array): unknown;
  setTimeout(milliseconds: number, onTimeout: () => void): unknown;
  destroy(): unknown;
}

const method = { start: 10, startOk: 11, tune: 30, tuneOk: 31, open: 40, close: 50, closeOk: 51 };
const connectionClass = 10;
const methodFrame = 1;
const frameEnd = 0xce;
/** A frame's type, channel and length. The class and the method follow, two bytes each. */
const frameHeader = 7;

const bytesOf = (text: string) => [...new TextEncoder().encode(text)];
const long = (value: number) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
const shortString = (text: string) => [bytesOf(text).length, ...bytesOf(text)];
const longString = (text: string) => [...long(bytesOf(text).length), ...bytesOf(text)];

function frame(id: number, ...fields: Iterable<number>[]): Uint8Array {
  const body = [0, connectionClass, 0, id, ...fields.flatMap((field) => [...field])];
  return Uint8Array.from([methodFrame, 0, 0, ...long(body.length), ...body, frameEnd]);
}

async function* methodsFrom(socket: Socket) {
  let unread = new Uint8Array();
  for await (const chunk of socket) {
    unread = Uint8Array.from([...unread, ...chunk]);
    while (unread.length >= frameHeader) {
      const end = frameHeader + new DataView(unread.buffer).getUint32(3);
      if (unread.length <= end) break;
      if (unread[0] === methodFrame)
        yield { id: unread[frameHeader + 3], fields: unread.slice(frameHeader + 4, end) };
      unread = unread.slice(end + 1);
    }
  }
}

async function openSocket({ address, options, signal }: Attempt): Promise<Socket> {
  const { secure, host, port } = address;
  const name = secure ? 'node:tls' : 'node:net';
  const { connect } = (await import(/* @vite-ignore */ name)) as { connect(settings: object): Socket };
  const isAddress = /^[\d.]+$|:/.test(host);
  const socket = connect({ servername: isAddress ? undefined : host, ...options.tls, host, port, signal });
  socket.setTimeout(options.connectTimeout ?? 10_000, () => socket.destroy());
  return socket;
}

/** Gives the broker's reason for refusing the virtual host, or undefined if it does not refuse it again. */
export async function askRefusal(attempt: Attempt): Promise<string | undefined> {
  const { user, password, virtualHost } = attempt.address;
  try {
    const socket = await openSocket(attempt);
    socket.write(Uint8Array.from([...bytesOf('AMQP'), 0, 0, 9, 1]));
    // Leaving the loop destroys the socket.
    for await (const { id, fields } of methodsFrom(socket)) {
      if (id === method.start) {
        const login = longString(`\0${user}\0${password}`);
        socket.write(frame(method.startOk, long(0), shortString('PLAIN'), login, shortString('en_US')));
      } else if (id === method.tune) {
        socket.write(frame(method.tuneOk, fields));
        socket.write(frame(method.open, shortString(virtualHost), shortString(''), [0]));
      } else if (id === method.close) {
        socket.write(frame(method.closeOk));
        // A reply code of two bytes, and then a short string.
        return new TextDecoder().decode(fields.subarray(3, 3 + (fields[2] ?? 0)));
      } else break;
    }
  } catch {
    // The next attempt to connect will meet the same fault, and report it.
  }
  return undefined;
}

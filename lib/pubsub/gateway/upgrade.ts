import type { Duplex } from 'node:stream';
import { loadPeer, peerTooOld } from '../drivers/load-peer.ts';
import type { SocketLike } from '../wire/line.ts';
import { turnAway, type Upgrade } from './attach.ts';
import { type Framer, NodeSocket } from './node-socket.ts';
import type { GatewayRequest } from './origin.ts';

/** What the upgrade of a request asks of its gateway. */
export interface UpgradeHost<User> {
  readonly maxBytes: number;
  isOriginAllowed(request: GatewayRequest): boolean;
  logIn(request: () => GatewayRequest): Promise<User | undefined>;
  accept(socket: SocketLike, user: User | undefined, request: () => GatewayRequest): void;
  failed(where: string, cause: unknown): void;
}

/** What ws exports and its types leave out. */
interface Sender {
  frame(data: Uint8Array | string, options: { fin: true; opcode: number; mask: false }): Uint8Array[];
}

async function loadSockets(maxPayload: number) {
  const { WebSocketServer, Sender } = await loadPeer('A gateway on Node needs', 'ws', async () => {
    const { WebSocketServer, Sender } = (await import('ws')) as typeof import('ws') & { Sender: Sender };
    return { WebSocketServer, Sender };
  });
  // An older one lacks the settings below, and would ignore them.
  if (!WebSocketServer || !new WebSocketServer({ noServer: true }).options.allowSynchronousEvents)
    throw peerTooOld('A gateway on Node needs', 'ws', '8.17.0');
  const framed = (message: Uint8Array | string, opcode: number) =>
    Buffer.concat(Sender.frame(message, { fin: true, opcode, mask: false }));
  // A broadcast gives many sockets the same message, one after another.
  let last: [message?: Uint8Array, framed?: Uint8Array] = [];
  const frame: Framer = (message) => {
    if (typeof message === 'string') return framed(message, 1);
    if (message !== last[0]) last = [message, framed(message, 2)];
    return last[1] as Uint8Array;
  };
  const server = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload, autoPong: false });
  return { server, frame };
}

/** Gives the function that turns a request into a page's socket, and the one that ends those that still wait. */
export function makeUpgrader<User>(host: UpgradeHost<User>) {
  const loading = loadSockets(host.maxBytes).catch((error) => host.failed('attach', error));
  const waiting = new Set<Duplex>();

  async function upgrade(...[request, socket, head]: Upgrade): Promise<void> {
    socket.on('error', () => socket.destroy());
    if (!host.isOriginAllowed(request)) return turnAway(socket, '403 Forbidden');
    // Session libraries keep their answer on the request, and each check of the login must get a new one.
    const fresh = (): GatewayRequest => Object.create(request);
    waiting.add(socket);
    try {
      const [sockets, user] = await Promise.all([loading, host.logIn(fresh)]);
      if (!sockets) return turnAway(socket, '503 Service Unavailable');
      // A page cannot read an HTTP status, so a refused login is told on the open socket.
      sockets.server.handleUpgrade(request, socket, head, (opened) =>
        host.accept(new NodeSocket(opened, socket, sockets.frame), user, fresh),
      );
    } catch (thrown) {
      turnAway(socket, '503 Service Unavailable');
      host.failed('authenticate', thrown);
    } finally {
      waiting.delete(socket);
    }
  }

  return {
    upgrade,
    stop() {
      for (const socket of waiting) socket.destroy();
    },
  };
}

// Fills a gateway with default limits. Its pages are sockets that read everything and keep nothing.
import { definePubSub, json } from 'heddle/pubsub';
import { Gateway } from 'heddle/pubsub/gateway';
import { Local } from 'heddle/pubsub/local';

const { serialize, unserialize } = json();
const bus = new Local(
  definePubSub({
    publishers: { say: (room: string) => ({ serialize, local: { to: room } }) },
    subscribers: { room: (room: string) => ({ unserialize, local: { to: room } }) },
  }),
);
const gateway = new Gateway(bus, {
  authenticate: (): string => 'nobody',
  subscribers: { room: { allow: () => true, broadcast: true } },
});
gateway.errors.handle(() => {});

const turn = () => new Promise(setImmediate);

async function openPage(user: number, rooms: string[]): Promise<() => void> {
  const events = new EventTarget();
  const tell = (head: object) =>
    events.dispatchEvent(new MessageEvent('message', { data: Buffer.from(`${JSON.stringify(head)}\n`) }));
  let bytes = 0;
  const send = (frame: Uint8Array | string) => {
    bytes += frame.length;
    queueMicrotask(() => tell({ type: 'read', bytes }));
  };
  const socket = Object.assign(events, {
    binaryType: '',
    readyState: 1,
    bufferedAmount: 0,
    send,
    close() {},
  });
  gateway.accept(socket, `user ${user}`);
  tell({ type: 'hello', version: 1, client: 'bench' });
  for (const [sub, room] of rooms.entries()) tell({ type: 'subscribe', sub, name: 'room', args: [room] });
  await turn();
  return () => tell({ type: 'bye' });
}

/** Each user follows a room of their own, which gets 4 MB of JSON that is costly to hold decoded. */
export async function fullRooms(count: number): Promise<void> {
  const message = Array.from({ length: 6700 }, () => ({}));
  for (let user = 0; user < count; user++) {
    await openPage(user, [`room ${user}`]);
    for (let sent = 0; sent < 200; sent++) await bus.publishers.say(`room ${user}`).publish(message);
    while (bus.queues().some(({ ready }) => ready > 0)) await turn();
  }
}

/** Each user follows 20 rooms with the longest names that are allowed, and leaves. */
export async function longArguments(count: number): Promise<void> {
  for (let user = 0; user < count / 20; user++) {
    const rooms = Array.from({ length: 20 }, (_, room) => `${user} ${room}`.padEnd(4000));
    (await openPage(user, rooms))();
  }
}

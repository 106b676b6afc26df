import { describe, expect, test } from 'vitest';
import { collectGarbage } from '../../signal/testing/memory.ts';
import { Bus, definePubSub, json } from '../index.ts';
import { scene, shop } from '../testing/gateway-scene.ts';
import { acking, contentOf, gate, inbox, range, until } from '../testing/inbox.ts';

const megabyte = 2 ** 20;

async function memory() {
  // Buffers are freed a collection after their owners.
  for (const _ of range(3)) await collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

describe('connections', () => {
  test('of one user stop at 100, and others still get in', async () => {
    const { rawPage, gateway, faults } = scene();
    await Promise.all(range(100).map((n) => rawPage({ user: { id: 7, seen: n } }).next('welcome')));
    for (const _ of range(2))
      expect(await rawPage({ user: { id: 7 } }).next('bye')).toMatchObject({ code: 'limit' });
    await rawPage({ user: { id: 8 } }).next('welcome');
    expect(gateway.usage.connections).toBe(101);
    expect(faults.map(({ message }) => message)).toEqual([expect.stringMatching('limits.userConnections')]);
  });

  test('that never say hello are bounded too', async () => {
    const { rawPage, gateway } = scene({ limits: { userConnections: 2 } });
    await range(9)
      .map(() => rawPage({ hello: false }))[8]
      .next('bye');
    expect(gateway.users).toHaveLength(4);
  });

  test('stop at a limit in all, and a page that meets it gets in later', async () => {
    const { page } = scene({ limits: { connections: 1 } });
    const first = page();
    await first.reach('connected');
    const second = page({ user: 'bo' });
    await until(() => second.codes().includes('limit'));
    await first.close();
    await second.reach('connected');
  });

  test("a page's new one replaces its dead one, even at the limit, and gets its jobs", async () => {
    const { rawPage, bus, queue } = scene({ limits: { userConnections: 1, connections: 1 } });
    for (const n of range(4)) await bus.publishers.placed.publish(n);
    const [dead, alive] = range(2).map(() => rawPage({ hello: false }));
    for (const each of [dead, alive]) {
      each.send({ type: 'hello', version: 1, client: 'same' });
      each.send({ type: 'subscribe', sub: 1, name: 'jobs' });
      await until(() => each.bodies.length === 4);
    }
    expect(queue('jobs')).toMatchObject({ consumers: 1, unacked: 4 });
  });

  test('identify says who is one user', async () => {
    const { rawPage } = scene({ identify: ({ team }) => team, limits: { userConnections: 1 } });
    await rawPage({ user: { id: 1, team: 'a' } }).next('welcome');
    expect(await rawPage({ user: { id: 2, team: 'a' } }).next('bye')).toMatchObject({ code: 'limit' });
  });
});

describe('consumers', () => {
  test.each(['jobs', 'room'])('of %s stop at a share for one user, and at a limit for all', async (name) => {
    const { page, bus } = scene({ limits: { consumers: 10, share: 0.4 } });
    let rooms = 0;
    const take = async (user) => {
      const { jobs, room } = page({ user }).subscribers;
      const all = range(6).map(() => inbox(name === 'jobs' ? jobs : room(rooms++)).ready);
      return (await Promise.allSettled(all)).filter(({ reason }) => reason?.code !== 'limit').length;
    };
    const taken = [];
    for (const user of ['ann', 'ann', 'bo', 'cy']) taken.push(await take(user));
    expect(taken).toEqual([4, 0, 4, 2]);
    await inbox(page({ user: 'di' }).subscribers.board).ready;
    await inbox(bus.subscribers.jobs).ready;
  });

  test("that a user has left make room for their next, and never end another's", async () => {
    const { page, bus, queue } = scene({ limits: { rate: Infinity } });
    const other = page({ user: 'bo' });
    await inbox(other.subscribers.room('kept')).ready;
    await other.goOffline();
    const { room } = page().subscribers;
    for (const batch of range(11)) {
      const rooms = range(100).map((n) => inbox(room(batch * 100 + n)));
      await Promise.all(rooms.map(({ ready, cancel }) => ready.then(() => cancel())));
    }
    expect(bus.queues().filter(({ name }) => /^room \d/.test(name))).toHaveLength(100);
    expect(queue('room kept').consumers).toBe(1);
  });
});

describe('memory', () => {
  const emptyObjects = Array(80_000).fill({});

  test('a history takes what its bytes take, whatever they decode to', async () => {
    const { page, bus, gateway } = scene({ subscribers: { board: { filter: () => true } } });
    let count = 0;
    await page().subscribers.board.subscribe(() => count++).ready;
    const before = await memory();
    for (const _ of range(30)) await bus.publishers.news.publish(emptyObjects);
    await until(() => count === 30);
    expect(gateway.usage.memoryBytes).toBeGreaterThan(3 * megabyte);
    expect((await memory()) - before).toBeLessThan(8 * megabyte);
  });

  test("one user's full rooms stay within their share, and a room that they share keeps its history", async () => {
    const { page, bus, gateway } = scene({ limits: { rate: Infinity } });
    const [hog, other] = [page({ user: 'hog' }), page()];
    let count = 0;
    await Promise.all(range(99).map((n) => hog.subscribers.room(n).subscribe(() => count++).ready));
    const shared = inbox(other.subscribers.room(0));
    await shared.ready;
    await other.goOffline();
    const before = await memory();
    for (const _ of range(3))
      for (const n of range(99)) await bus.publishers.say(n).publish('x'.repeat(200_000));
    await until(() => bus.queues().every(({ ready, unacked }) => ready + unacked === 0));
    await hog.close();
    expect(gateway.usage.memoryBytes).toBeLessThan(14.5 * megabyte);
    expect((await memory()) - before).toBeLessThan(18 * megabyte);
    await other.comeBack();
    await shared.at(2);
    expect(other.codes()).toEqual([]);
  });

  test("jobs past a user's share stay in their queue, and come as others are done", async () => {
    const { page, bus, gateway, queue } = scene({ limits: { memoryBytes: 40 * megabyte } });
    const done = gate();
    const remote = page();
    const handler = async ({ ack }) => done.opened.then(ack);
    const workers = range(20).map(() => inbox(remote.subscribers.jobs, handler));
    await Promise.all(workers.map(({ ready }) => ready));
    for (const n of range(60)) await bus.publishers.placed.publish([n, 'x'.repeat(100_000)]);
    await until(() => queue('jobs').consumers === 0);
    expect(gateway.usage.memoryBytes).toBeLessThan(1.5 * megabyte);
    done.open();
    await until(() => queue('jobs').ready + queue('jobs').unacked === 0);
    expect(workers.flatMap(({ envelopes }) => envelopes)).toHaveLength(60);
    expect(remote.codes()).toEqual([]);
  });

  test('a page whose jobs fill its share can still publish their results', async () => {
    const { page, bus, queue } = scene();
    const remote = page();
    remote.subscribers.jobs.subscribe(({ ack }) => remote.publishers.say('done').publish(1).then(ack));
    for (const _ of range(2)) await bus.publishers.placed.publish('x'.repeat(4_600_000));
    await until(() => queue('room done')?.ready === 2);
    expect(remote.heard).toEqual([]);
  });

  test('long arguments are refused, and rooms leave nothing behind', async () => {
    const { page, bus, gateway } = scene({ limits: { linger: 0 } });
    const remote = page();
    const { room } = remote.subscribers;
    await expect(inbox(room('x'.repeat(5000))).ready).rejects.toThrow(
      'Arguments may have at most 4096 bytes',
    );
    await expect(remote.publishers.say('x'.repeat(5000)).publish(1)).rejects.toMatchObject({ code: 'limit' });
    await Promise.all(range(90).map((n) => inbox(room(`${n}`.padEnd(4000))).ready));
    await remote.close();
    await until(() => bus.queues().length === 3 && gateway.users.length === 0);
    expect(gateway.usage).toEqual({ connections: 0, consumers: 0, memoryBytes: 0 });
  });
});

describe("a broadcast's queue that no page follows", () => {
  test('is emptied again and again once its pages have left', async () => {
    const { page, bus, queue, faults } = scene({ limits: { linger: 0 } });
    const left = inbox(page().subscribers.room('left'));
    await left.ready;
    await left.cancel();
    for (const _ of range(3)) {
      await until(() => !queue('room left'));
      await Promise.all(range(2000).map((n) => bus.publishers.say('left').publish(n)));
      expect(queue('room left').ready).toBeGreaterThan(0);
    }
    await until(() => !queue('room left'));
    expect(faults).toEqual([]);
  });

  const { serialize, unserialize } = json();

  test.each(['', 'orders.'])(
    'is left whole if no page was ever let in, with the prefix "%s"',
    async (prefix) => {
      const to = (name) => ({ serialize, unserialize, local: { to: prefix + name } });
      const feed = { allow: (_, name) => name === 'board', broadcast: true };
      const contract = { publishers: { to }, subscribers: { feed: to } };
      const { bus, gateway, page, queue } = scene({
        contract,
        rules: { subscribers: { feed } },
        limits: { linger: 0 },
      });
      await expect(inbox(page().subscribers.feed('jobs')).ready).rejects.toMatchObject({
        code: 'access-refused',
      });
      await gateway.position('feed', 'jobs');
      await until(() => gateway.usage.consumers === 0);
      const board = inbox(page().subscribers.feed('board'));
      await board.ready;
      await board.cancel();
      for (const name of ['jobs', 'board'])
        for (const n of range(1500)) await bus.publishers.to(name).publish(n);
      await until(() => !queue(`${prefix}board`));
      expect(queue(`${prefix}jobs`).ready).toBe(1500);
    },
  );

  test.each([
    ['billing', 'billing'],
    ['shop.exports', 'exports'],
    ['shop.exports.dead-letters', 'exports.deadLetters'],
  ])('cannot be the queue %s, which has jobs, even if the rule allows it', async (name, owner) => {
    const to = (name) => ({ serialize, unserialize, local: { to: name } });
    const contract = definePubSub({
      name: 'shop',
      queues: { exports: { message: json() } },
      publishers: { to },
      subscribers: { feed: to, billing: to('billing') },
    });
    const rules = { subscribers: { feed: { allow: () => true, broadcast: true } } };
    const { bus, gateway, page, queue } = scene({ contract, rules });
    await bus.publishers.to(name).publish('a job');
    await expect(inbox(page().subscribers.feed(name)).ready).rejects.toThrow();
    await expect(gateway.position('feed', name)).rejects.toThrow(`is that of subscribers.${owner},`);
    expect(queue(name).ready).toBe(1);
  });

  test('is consumed from the start, if all rooms share it', async () => {
    const local = { to: 'chat' };
    const { serialize, unserialize } = json();
    const contract = {
      publishers: { say: { serialize, local } },
      subscribers: { hear: () => ({ unserialize, local }) },
    };
    const hear = { allow: () => true, broadcast: true, filter: (_, message, room) => message === room };
    const { page, bus, gateway, queue } = scene({ contract, rules: { subscribers: { hear } } });
    const since = await gateway.position();
    await bus.publishers.say.publish('red');
    await until(() => queue('chat').ready === 0);
    expect(contentOf(await inbox(page({ since }).subscribers.hear('red')).at(0))).toBe('red');
  });

  test.each([3, undefined])(
    'has no news in it, even with no timestamps, if its length is %s',
    async (waiting) => {
      const sinks = {};
      const deliver = (value) => sinks['room red'].deliver({ bytes: json().serialize(value), ack() {} });
      const bus = new Bus(shop, {
        name: 'local',
        start: (host) => host.setStatus('connected'),
        publisher: () => {},
        subscriber: ({ to }) => ({
          queue: to,
          prefetch: 10,
          consume(sink) {
            sinks[to] = sink;
            sink.ready(waiting);
            if (to === 'room red') for (const old of range(3)) queueMicrotask(() => deliver(old));
            return { stop() {}, async close() {} };
          },
        }),
        async close() {},
      });
      const room = inbox(scene({ bus }).page().subscribers.room('red'), acking);
      await room.ready;
      deliver('news');
      expect(contentOf(await room.at(0))).toBe('news');
    },
  );
});

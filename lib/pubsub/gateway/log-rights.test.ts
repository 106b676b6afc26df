import * as v from 'valibot';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Bus } from '../bus/bus.ts';
import { definePubSub } from '../index.ts';
import { Engine } from '../local/engine.ts';
import { localDriver } from '../local/local-driver.ts';
import { deskScene } from '../testing/desk-scene.ts';
import { gate, inbox, range, until } from '../testing/inbox.ts';
import { encodeFrame } from '../wire/frames.ts';

const room = { type: 'subscribe', sub: 1, name: 'comments', args: [7] };

/** Two gateways, and a way to see what a page is given for a position and a pass. */
async function twoGateways(limits = {}, options = {}) {
  const scene = deskScene({ limits, ...options });
  const [first, second] = [scene.machine(), scene.machine()];
  await Promise.all([first, second].map(({ gateway }) => gateway.position()));
  async function join(user: string, fields = {}, at = first, client = undefined) {
    const raw = scene.rawPage(at, user, client);
    raw.send({ ...room, ...fields });
    const { position: since, pass } = await raw.next('subscribed');
    return { raw, since, pass };
  }
  async function readFrom(user: string, { since, pass }, at = second, client = undefined) {
    const { raw } = await join(user, { since, pass }, at, client);
    await scene.comment(7, 'now');
    await until(() => raw.all('broadcast').at(-1)?.body.includes('now'));
    return raw.all('broadcast').map(({ body }) => JSON.parse(body).text);
  }
  return { ...scene, first, second, join, readFrom };
}

describe('at another gateway, a page is replayed', () => {
  test('what was said after its rule allowed it, and no more for a lower position', async () => {
    const { join, readFrom, comment } = await twoGateways();
    const early = await join('bo');
    await comment(7, 'before ann');
    const ann = await join('ann');
    await comment(7, 'after');
    expect(await readFrom('ann', ann)).toEqual(['after', 'now']);
    expect(await readFrom('ann', { ...ann, since: early.since })).toEqual(['now']);
  });

  test("nothing with no pass, with another user's or another room's, or with one that is changed", async () => {
    const { join, readFrom, comment } = await twoGateways();
    const [bo, elsewhere, { since, pass }] = [
      await join('bo'),
      await join('ann', { args: [8] }),
      await join('ann'),
    ];
    await comment(7, 'past');
    const changed = range(3).map((index) =>
      pass
        .split('~')
        .with(
          index,
          pass.split('~')[index].replace(/\d+$/, (n) => n - 1),
        )
        .join('~'),
    );
    for (const wrong of [undefined, bo.pass, elsewhere.pass, ...changed])
      expect(await readFrom('ann', { since, pass: wrong })).toEqual(['now']);
    expect(await readFrom('cy', { since: pass })).toEqual(['now']);
  });

  test.each(['a refusal', 'a disconnect by id', 'a disconnect by a function'])(
    'nothing from before %s on any gateway',
    async (what) => {
      const { join, readFrom, comment, db, machine, rawPage, first, second } = await twoGateways();
      const ann = await join('ann', {}, first, 'tab');
      ann.raw.send({ type: 'bye' });
      await until(() => first.gateway.users.length === 0);
      const third = machine();
      await third.gateway.position();
      if (what === 'a refusal') {
        db.barred.add('ann');
        const refused = rawPage(third, 'ann');
        refused.send(room);
        await refused.next('refused');
      } else third.gateway.disconnect(what.endsWith('id') ? 'ann' : ({ id }) => id === 'ann');
      await comment(7, 'meanwhile');
      await third.gateway.position();
      db.barred.clear();
      for (const at of [second, first, machine()])
        expect(await readFrom('ann', ann, at, 'tab')).toEqual(['now']);
    },
  );

  test('nothing with a pass that has not been renewed, and all with one that has', async () => {
    const { join, readFrom, comment } = await twoGateways({ recheck: 1500 });
    const ann = await join('ann');
    await ann.raw.next('pass', 1);
    await comment(7, 'past');
    expect(await readFrom('ann', ann)).toEqual(['now']);
    const count = ann.raw.all('pass').length;
    const { pass, position: since } = await ann.raw.next('pass', count);
    await comment(7, 'recent');
    expect(await readFrom('ann', { pass, since })).toEqual(['recent', 'now']);
  });
});

test.each([[[]], [[7, 8]], [[{ id: 7 }]]])('a room named by %j is refused', async (args) => {
  const { machine, rawPage } = deskScene();
  const raw = rawPage(machine());
  raw.send({ ...room, args });
  expect(await raw.next('refused')).toMatchObject({ code: 'access-refused' });
});

test("'7' is not the room 7, and a filter and headers apply as to any broadcast", async () => {
  const comments = { filter: ({ id }, { text }) => text.startsWith(id), headers: ['trace'] };
  const { machine, page, writer } = deskScene({ comments });
  const remote = page(machine());
  const [number, text] = [7, '7'].map((ticket) => inbox(remote.subscribers.comments(ticket)));
  await text.ready;
  for (const to of ['bo', 'ann'])
    await writer.publishers.comments.publish(
      { ticket: 7, id: 1, text: to },
      { headers: { trace: 't', user: 'secret' } },
    );
  const { content, headers } = await number.at(0);
  expect([content.value.text, headers, text.values()]).toEqual(['ann', { trace: 't' }, []]);
});

test('a burst of far more than a history keeps reaches a page whole', async () => {
  const { machine, page, writer } = deskScene({ limits: { history: 10, waitingBytes: 4096 } });
  const remote = page(machine());
  const news = inbox(remote.subscribers.news);
  await news.ready;
  await Promise.all(range(300).map((n) => writer.publishers.news.publish(`${n}`)));
  await news.at(299);
  expect(remote.heard).toEqual([]);
});

test('rooms that no page follows stay within the memory of histories, and are forgotten', async () => {
  const { machine, writer } = deskScene({ limits: { memoryBytes: 2_000_000, recheck: 10, heartbeat: 30 } });
  const { gateway } = machine();
  await gateway.position();
  let most = 0;
  for (const ticket of range(2000)) {
    await writer.publishers.comments.publish({ ticket, id: 1, text: 'x'.repeat(2000) });
    most = Math.max(most, gateway.usage.memoryBytes);
  }
  expect(most).toBeGreaterThan(0);
  expect(most).toBeLessThanOrEqual(1_000_000);
  await until(() => gateway.usage.memoryBytes === 0);
});

test('the names of rooms that no page follows count against memory', async () => {
  const contract = definePubSub({
    name: 'chat',
    broadcasts: { notes: { message: v.object({ to: v.string() }), by: 'to' } },
  });
  const rules = { calls: {}, subscribers: { notes: { allow: () => true } } };
  const { machine, writer } = deskScene({ contract, rules, limits: { history: 0, memoryBytes: 800_000 } });
  const { gateway } = machine();
  await gateway.position();
  for (const n of range(200))
    await writer.publishers.notes.publish({ to: `${n}`.padEnd(n % 2 ? 4000 : 200_000) });
  await gateway.position();
  expect(gateway.usage.memoryBytes).toBeGreaterThan(50_000);
  expect(gateway.usage.memoryBytes).toBeLessThanOrEqual(100_000);
});

test('snapshots that are taken side by side stay within the share', async () => {
  const hold = gate();
  let asked = 0;
  const snapshot = () => ++asked && hold.opened.then(() => [{ ticket: 7, id: 1, text: 'x'.repeat(500_000) }]);
  const { machine, rawPage } = deskScene({ comments: { snapshot } });
  const first = machine();
  const raw = rawPage(first);
  for (const sub of range(50)) raw.send({ ...room, sub, view: 'live' });
  await until(() => asked === 50);
  hold.open();
  await raw.next('part');
  expect(first.gateway.usage.memoryBytes).toBeLessThan(8 * 2 ** 20);
});

describe('disconnect with a function reaches, at another gateway,', () => {
  test('a connection that has not said hello', async () => {
    const { first, second } = await twoGateways();
    const { port1, port2 } = new MessageChannel();
    onTestFinished(() => port1.close());
    second.gateway.accept(port2, { id: 'mallory' });
    first.gateway.disconnect(({ id }) => id === 'mallory');
    await until(() => second.gateway.users.length === 0);
  });

  test('a subscription whose rule is still being asked', async () => {
    const slow = gate();
    const answers = [slow.opened.then(() => true)];
    const { machine, page } = deskScene({ comments: { allow: () => answers.shift() ?? false } });
    const [first, second] = [machine(), machine()];
    const remote = page(second);
    inbox(remote.subscribers.comments(7));
    await until(() => answers.length === 0);
    first.gateway.disconnect(({ id }) => id === 'ann');
    for (const { gateway } of [first, second]) await gateway.position();
    slow.open();
    await until(() => remote.codes().includes('access-refused'));
    expect(remote.frames.join()).not.toMatch('"subscribed"');
  });
});

test("a session that has become another user's ends its connection", async () => {
  const { machine } = deskScene({ authenticate: () => ({ id: 'ann' }), limits: { recheck: 10 } });
  const { gateway } = machine();
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  gateway.accept(port2, { id: 'guest' }, { headers: {} });
  port1.postMessage(encodeFrame({ type: 'hello', version: 1, client: 'c' }));
  await until(() => gateway.users.length === 0);
});

test('a login that is refused voids the passes that its page had, and not one that it has got since', async () => {
  let isSuspended = false;
  const authenticate = () => !isSuspended && { id: 'ann' };
  const { first, second, join, rawPage, comment, readFrom } = await twoGateways({}, { authenticate });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  const raw = rawPage(
    { gateway: { accept: (port, user) => first.gateway.accept(port, user, { headers: {} }) } },
    'ann',
  );
  raw.send(room);
  const { position: since, pass } = await raw.next('subscribed');
  isSuspended = true;
  await vi.advanceTimersByTimeAsync(60_000);
  await raw.next('bye');
  const newer = await join('ann', {}, second);
  await vi.advanceTimersByTimeAsync(6000);
  vi.useRealTimers();
  await comment(7, 'while suspended');
  await first.gateway.position();
  expect(await readFrom('ann', newer, first)).toEqual(['while suspended', 'now']);
  expect(await readFrom('ann', { since, pass })).toEqual(['now']);
});

test('a new subscription waits out a short loss of the broker, and in a long one is told at once', async () => {
  const driver = localDriver(new Engine(Infinity, () => ({ maxLength: Infinity, maxBytes: Infinity })));
  let host;
  const start = (given) => {
    host = given;
    driver.start(given);
  };
  const { machine, page } = deskScene({ makeBus: (contract) => new Bus(contract, { ...driver, start }) });
  const remote = page(machine());
  await remote.reach('connected');
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  host.setStatus('reconnecting');
  await inbox(remote.subscribers.news).ready;
  expect(remote.heard).toEqual([]);

  now += 3000;
  await expect(inbox(remote.subscribers.comments(7)).ready).rejects.toMatchObject({ code: 'connection' });
});

import { describe, expect, test } from 'vitest';
import { deskScene } from '../testing/desk-scene.ts';
import { gate, inbox, range, until } from '../testing/inbox.ts';
import { CallError } from './index.ts';

const draft = { ticket: 7, text: 'hello' };
const saved = { ...draft, id: 1 };
const failure = (call: Promise<unknown>) =>
  call.then(
    () => expect.unreachable(),
    (error) => error,
  );

/** A desk whose calls wait until the test lets them go on. */
function slowDesk(options = {}) {
  const [hold, runs] = [gate(), []];
  const slow =
    (result) =>
    async (user, _, { id, signal }) => {
      runs.push({ user, id, signal });
      await hold.opened;
      return result;
    };
  return { ...deskScene({ calls: { comment: slow(saved), count: slow(1) }, ...options }), hold, runs };
}

test('a call gives what its output keeps, and a subscription made before it hears what it broadcasts', async () => {
  const { machine, page } = deskScene();
  const remote = page(machine());
  const room = inbox(remote.subscribers.comments(7));
  expect(await remote.calls.comment({ ...draft, isAdmin: true })).toEqual(saved);
  expect((await room.at(0)).content.value).toEqual(saved);
  expect(remote.frames.join()).not.toMatch('secret');
});

test('a call may take and give nothing', async () => {
  const got = [];
  const { machine, page } = deskScene({
    calls: { count: (_, n) => n, nothing: (_, input) => got.push(input) && 'secret' },
  });
  const { calls, frames } = page(machine());
  expect(await Promise.all([calls.count(), calls.count(0), calls.nothing('ignored')])).toEqual([
    undefined,
    0,
    undefined,
  ]);
  expect([got, frames.join().includes('secret')]).toEqual([[undefined], false]);
});

describe('of a failure, a page learns', () => {
  test("its input's issues, and the call does not run", async () => {
    const { machine, page, db } = deskScene();
    const { calls } = page(machine());
    const error = await failure(calls.comment({ ticket: 7, text: '' }));
    expect(error).toBeInstanceOf(CallError);
    expect(error).toMatchObject({ code: 'invalid', outcome: 'refused', message: 'Say something.' });
    expect(error.issues).toEqual([{ message: 'Say something.', path: ['text'] }]);
    expect([(await failure(calls.comment())).code, db.runs]).toEqual(['invalid', 0]);
  });

  test("a CallError's message and code, and not its cause", async () => {
    const refuse = () =>
      Promise.reject(new CallError('You may only read.', { code: 'read-only', cause: 'secret' }));
    const { machine, page, faults } = deskScene({ calls: { comment: refuse } });
    const remote = page(machine());
    expect(await failure(remote.calls.comment(draft))).toMatchObject({
      message: 'You may only read.',
      code: 'read-only',
      outcome: 'refused',
    });
    expect([remote.frames.join().includes('secret'), faults]).toEqual([false, []]);
  });

  test.each([
    ['any other error', () => Promise.reject(Object.assign(new Error('secret'), { code: 'secret' }))],
    ['a result that fails its schema', () => ({ ticket: 'secret' })],
  ])('nothing of %s, which the server is told', async (_, comment) => {
    const { machine, page, faults } = deskScene({ calls: { comment } });
    const remote = page(machine());
    expect(await failure(remote.calls.comment(draft))).toMatchObject({ code: 'handler', outcome: 'unknown' });
    expect(remote.frames.join()).not.toMatch('secret');
    expect(faults.map(({ message }) => message)).toEqual([
      expect.stringMatching(/calls.comment failed .*secret/),
    ]);
  });

  test('that a call with no function is not allowed', async () => {
    const { machine, page } = deskScene();
    expect(await failure(page(machine()).calls.nothing())).toMatchObject({
      code: 'access-refused',
      outcome: 'refused',
    });
  });
});

describe("the server's signal aborts", () => {
  test('with the signal of the page', async () => {
    const { machine, page, runs } = slowDesk();
    const controller = new AbortController();
    const call = failure(page(machine()).calls.comment(draft, { signal: controller.signal }));
    await until(() => runs.length > 0);
    controller.abort();
    expect(await call).toMatchObject({ code: 'aborted', outcome: 'unknown' });
    await until(() => runs[0].signal.aborted);
  });

  test.each(['offline', 'on a dead line'])('at the next connection, if the page aborted %s', async (when) => {
    const { machine, page, runs } = slowDesk();
    const [remote, controller] = [page(machine()), new AbortController()];
    const call = failure(remote.calls.comment(draft, { signal: controller.signal, timeout: Infinity }));
    await until(() => runs.length > 0);
    remote.line().isMute = true;
    if (when !== 'offline') controller.abort();
    await remote.goOffline();
    controller.abort();
    expect(await call).toMatchObject({ code: 'aborted', outcome: 'unknown' });
    await remote.comeBack();
    await until(() => runs[0].signal.aborted);
  });

  test('at the deadline, though the page has gone', async () => {
    const { machine, rawPage, runs } = slowDesk();
    const raw = rawPage(machine());
    raw.send({ type: 'call', ref: 1, name: 'comment', id: 'a', timeout: 1000 }, draft);
    raw.send({ type: 'bye' });
    await until(() => runs[0]?.signal.aborted);
    expect(runs[0].signal.reason.name).toBe('TimeoutError');
  });

  test('when a close has run out of time', async () => {
    const { machine, page, runs } = slowDesk();
    const first = machine();
    page(first)
      .calls.comment(draft)
      .catch(() => {});
    await until(() => runs.length > 0);
    await first.gateway.close({ timeout: 0 });
    expect(runs[0].signal.aborted).toBe(true);
  });
});

test('a call that times out while the page is offline never runs', async () => {
  const { machine, page, db } = deskScene();
  const remote = page(machine());
  await remote.goOffline();
  expect(await failure(remote.calls.comment(draft, { timeout: 1 }))).toMatchObject({
    code: 'timeout',
    outcome: 'refused',
  });
  const later = remote.calls.comment(draft);
  await remote.comeBack();
  expect([await later, db.runs]).toEqual([saved, 1]);
});

describe('when the line is cut', () => {
  test.each(['while the call runs', 'before its answer arrives', 'before it arrives'])(
    '%s, the same gateway answers, and it runs once',
    async (when) => {
      const { machine, page, runs, hold } = slowDesk();
      const remote = page(machine());
      await remote.reach('connected');
      Object.assign(remote.line(), { isDeaf: true, isMute: when === 'before it arrives' });
      const call = remote.calls.comment(draft);
      if (when !== 'before it arrives') await until(() => runs.length > 0);
      if (when === 'before its answer arrives') {
        hold.open();
        await until(() => remote.frames.some((frame) => frame.includes('confirm')));
      }
      // The gateway does not hear of the cut, so it still knows the page.
      remote.line().far.close = () => {};
      await remote.goOffline();
      await remote.comeBack();
      hold.open();
      expect([await call, runs.length]).toEqual([saved, 1]);
    },
  );

  test('another gateway runs only an idempotent call again, with the same id', async () => {
    const { machine, page, runs, hold } = slowDesk();
    const remote = page(machine());
    const [once, again] = [failure(remote.calls.comment(draft)), remote.calls.count()];
    await until(() => runs.length === 2);
    await remote.goOffline();
    await remote.comeBack(machine());
    expect(await once).toMatchObject({ code: 'connection', outcome: 'unknown' });
    hold.open();
    expect([await again, runs.length, runs[2].id]).toEqual([1, 3, runs[1].id]);
  });

  test('by a close, running calls finish, and later ones go to the next gateway', async () => {
    const { machine, page, runs, hold } = slowDesk();
    const old = machine();
    const remote = page(old);
    const first = remote.calls.comment(draft);
    await until(() => runs.length === 1);
    remote.aimAt(machine());
    const closed = old.gateway.close();
    await new Promise((resolve) => setImmediate(resolve));
    const second = remote.calls.comment(draft);
    hold.open();
    await closed;
    expect([await first, await second, runs.length]).toEqual([saved, saved, 2]);
  });
});

test("one user cannot make another's id", async () => {
  const { machine, page, runs, hold } = slowDesk();
  const first = machine();
  hold.open();
  for (const user of ['ann', 'ann', 'bo']) await page(first, user).calls.count(1, { id: 'same' });
  expect([runs[0].id === runs[1].id, runs[0].id === runs[2].id]).toEqual([true, false]);
});

test('calls share the rate with publishes, and count against memory until they have finished', async () => {
  const { machine, page, hold, runs } = slowDesk({ limits: { rate: 1, burst: 5 } });
  const first = machine();
  const remote = page(first);
  await remote.reach('connected');
  const calls = range(5).map(() => remote.calls.count());
  const refused = range(50).map(() => remote.calls.count().catch((error) => error));
  expect(await refused.at(-1)).toMatchObject({ code: 'limit', outcome: 'refused' });
  await until(() => runs.length >= 5);
  expect(first.gateway.usage.memoryBytes).toBeGreaterThan(5000);
  hold.open();
  await Promise.all([...calls, ...refused]);
});

test('answers are kept only until the page has read them, or has stayed away', async () => {
  const { machine, page } = deskScene({
    calls: { count: (_, n) => n },
    limits: { rate: Infinity, linger: 10 },
  });
  const first = machine();
  const remote = page(first);
  for (const _ of range(20)) await Promise.all(range(500).map((n) => remote.calls.count(n)));
  expect(first.gateway.usage.memoryBytes).toBeLessThan(1_000_000);
  await remote.goOffline();
  await until(() => first.gateway.usage.memoryBytes === 0);
});

test('the gateway tells of each call that it has answered', async () => {
  const { machine, page } = deskScene();
  const first = machine();
  const told = [];
  first.gateway.answered.handle(({ user, name, failure }) => told.push([user.id, name, failure?.code]));
  const { calls } = page(first);
  await calls.comment(draft);
  await failure(calls.comment({}));
  expect(told).toEqual([
    ['ann', 'comment', undefined],
    ['ann', 'comment', 'invalid'],
  ]);
});

test.each(['has reconnected', 'has gone'])('a close lets a call finish whose page %s', async (how) => {
  const { machine, page, runs, hold } = slowDesk();
  const first = machine();
  const remote = page(first);
  remote.calls.comment(draft).catch(() => {});
  await until(() => runs.length === 1);
  await remote.goOffline();
  if (how === 'has reconnected') await remote.comeBack();
  const closed = first.gateway.close();
  await new Promise((resolve) => setTimeout(resolve, 50));
  const wasAborted = runs[0].signal.aborted;
  hold.open();
  await closed;
  expect(wasAborted).toBe(false);
});

describe('calls that wait behind a slow rule', () => {
  function slowRule() {
    const [slow, asked] = [gate(), gate()];
    const answers = [slow.opened.then(() => true)];
    const allow = () => {
      asked.open();
      return answers.shift() ?? true;
    };
    return { ...deskScene({ comments: { allow } }), slow, asked };
  }

  test('keep their order across a cut', async () => {
    const { machine, page, db, slow, asked } = slowRule();
    const remote = page(machine());
    inbox(remote.subscribers.comments(7));
    const calls = [remote.calls.comment({ ticket: 7, text: 'first' })];
    await asked.opened;
    // So that the gateway has had the call.
    await remote.subscribers.news.handle(() => {}).cancel();
    await remote.goOffline();
    calls.push(remote.calls.comment({ ticket: 7, text: 'second' }));
    await remote.comeBack();
    await Promise.all(calls);
    slow.open();
    await remote.calls.comment({ ticket: 7, text: 'third' });
    expect(db.comments.map(({ text }) => text)).toEqual(['first', 'second', 'third']);
  });

  test('never run after a disconnect, though their page has left', async () => {
    const { machine, rawPage, db, slow, asked } = slowRule();
    const first = machine();
    const raw = rawPage(first);
    raw.send({ type: 'subscribe', sub: 1, name: 'comments', args: [7] });
    raw.send({ type: 'call', ref: 1, name: 'comment', id: 'a' }, draft);
    raw.send({ type: 'ping' });
    await Promise.all([asked.opened, raw.next('pong')]);
    raw.send({ type: 'bye' });
    await until(() => first.gateway.users.length === 0);
    first.gateway.disconnect('mallory');
    slow.open();
    await until(() => first.gateway.usage.memoryBytes === 0);
    expect(db.runs).toBe(0);
  });
});

test('a call that its page no longer asks for after a cut is aborted', async () => {
  const { machine, page, runs } = slowDesk({ limits: { linger: 10 } });
  const remote = page(machine());
  remote.calls.comment(draft, { timeout: Infinity }).catch(() => {});
  await until(() => runs.length === 1);
  await remote.goOffline();
  await until(() => runs[0].signal.aborted);
});

test('calls whose functions hang do not hold up later ones once they are aborted', async () => {
  const { machine, page } = deskScene({ calls: { comment: () => gate().opened, count: () => 1 } });
  const { calls } = page(machine());
  for (const _ of range(6)) {
    const controller = new AbortController();
    const long = failure(
      calls.comment({ ticket: 7, text: 'x'.repeat(220_000) }, { signal: controller.signal }),
    );
    await calls.count();
    controller.abort();
    await long;
  }
  expect(await calls.count()).toBe(1);
});

test("an idempotent call that has run at another gateway is not 'refused' at its first", async () => {
  const { machine, page, runs } = slowDesk();
  const first = machine({ calls: { count: () => Promise.reject(new CallError('No.')) } });
  const remote = page(first);
  await inbox(remote.subscribers.news).ready;
  remote.line().isMute = true;
  const call = failure(remote.calls.count());
  await remote.goOffline();
  await remote.comeBack(machine());
  await until(() => runs.length === 1);
  await remote.goOffline();
  await remote.comeBack(first);
  expect((await call).outcome).toBe('unknown');
});

test('an answer is sent once on each connection, and its issues count against memory', async () => {
  const { machine, rawPage } = deskScene();
  const first = machine();
  const raw = rawPage(first);
  const ask = () => raw.send({ type: 'call', ref: 1, name: 'comment', id: 'a' }, { ticket: 'x'.repeat(900) });
  ask();
  await raw.next('reject');
  ask();
  raw.send({ type: 'ping' });
  await raw.next('pong');
  expect(raw.all('reject')).toHaveLength(1);
  expect(first.gateway.usage.memoryBytes).toBeGreaterThan(2 * 900);
});

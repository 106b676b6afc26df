import * as fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { definePubSub, json } from '../index.ts';
import { deskScene } from '../testing/desk-scene.ts';
import { range, until } from '../testing/inbox.ts';
import { slowLine } from '../testing/slow-line.ts';
import { overWebSocket } from '../testing/web-socket.ts';
import { encodeFrame, splitFrame } from '../wire/frames.ts';
import { textFrame } from '../wire/text.ts';

const contract = definePubSub({
  name: 'echo',
  queues: { notes: { message: v.string() } },
  calls: {
    echo: { input: v.string(), output: v.string() },
    bytes: {
      input: { serialize: (bytes) => bytes, unserialize: (value) => ({ ok: true, value }) },
      output: json(v.array(v.number())),
    },
  },
});

function echoScene(limits = {}) {
  const seen = [];
  const note = (_, text) => seen.push(text) > 0;
  const rules = {
    authenticate: () => ({ id: 'ann' }),
    calls: { echo: (user, text) => note(user, text) && text, bytes: (_, bytes) => [...bytes] },
    publishers: { notes: { allow: note } },
    subscribers: {},
  };
  const scene = deskScene({ contract, rules, limits });
  return { ...scene, seen, first: scene.machine() };
}

const call = (ref, body = '"x"') => textFrame({ type: 'call', ref, name: 'echo', id: `id${ref}` }, body);

test('calls and publishes keep their order, though only calls are text', async () => {
  const { page, first, seen } = echoScene();
  const remote = page(first);
  await remote.reach('connected');
  const texts = range(60).map(String);
  await Promise.all(
    texts.map((text, n) => (n % 3 ? remote.calls.echo : remote.publishers.notes.publish)(text)),
  );
  expect(seen).toEqual(texts);
  expect(await remote.calls.bytes(Uint8Array.of(10, 255))).toEqual([10, 255]);
});

describe.each([1024, 2 ** 18])('on a WebSocket that takes %i bytes', (messageBytes) => {
  test('a call passes or is refused by its bytes, whatever its characters', async () => {
    const { page, first } = echoScene({ messageBytes });
    const remote = page(first, 'ann', { connect: undefined, ...overWebSocket(first.gateway) });
    const filling = (unit, bytes) =>
      unit.repeat(bytes / Buffer.byteLength(JSON.stringify(unit).slice(1, -1)));
    const units = ['a', '語', '🧵', 'a🧵', '\n', '\ud83e'];
    const marks = '\ufeff'.repeat(messageBytes / 8);
    expect(await remote.calls.echo(marks)).toBe(marks);
    const fitting = units.map((unit) => filling(unit, messageBytes - 150));
    expect(await Promise.all(fitting.map((text) => remote.calls.echo(text)))).toEqual(fitting);
    for (const unit of units) {
      const refused = remote.calls.echo(filling(unit, messageBytes));
      await expect(refused).rejects.toMatchObject({ code: 'rejected', outcome: 'refused' });
    }
    expect(remote.heard).toEqual([]);
  });
});

test('a call of 250 KB goes up and down a line of 4 KB/s, on one connection', async () => {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });
  onTestFinished(() => vi.useRealTimers());
  const { page, first } = echoScene();
  const connect = () => {
    const { port1, port2 } = new MessageChannel();
    first.gateway.accept(port2, { id: 'ann' });
    return slowLine(port1, 4000);
  };
  const remote = page(first, 'ann', { connect, publishTimeout: Infinity });
  const [long, answers] = ['x'.repeat(250_000), []];
  void remote.calls.echo(long).then((answer) => answers.push(answer));
  for (const start = Date.now(); answers.length === 0 && Date.now() < start + 200_000; ) {
    await vi.advanceTimersByTimeAsync(50);
    await new Promise(setImmediate);
  }
  expect([answers, remote.heard]).toEqual([[long], []]);
});

test('a gateway from before text gets calls as bytes', async () => {
  const { page, first } = echoScene();
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port2.close());
  const terms = { version: 1, minor: 1, heartbeat: 15_000, maxBytes: 1000, window: 10_000 };
  port2.onmessage = ({ data }) => {
    const [{ type, ref }, body] = splitFrame(data);
    if (type === 'hello') port2.postMessage(encodeFrame({ type: 'welcome', ...terms }));
    if (type === 'call') port2.postMessage(encodeFrame({ type: 'confirm', ref }, body));
  };
  expect(await page(first, 'ann', { connect: () => port1 }).calls.echo('Grüß dich')).toBe('Grüß dich');
});

test('an answer is forgotten as soon as the next call says that it was read', async () => {
  const { page, first } = echoScene();
  const { calls } = page(first);
  for (const _ of range(100)) await calls.echo('x');
  expect(first.gateway.usage.memoryBytes).toBeLessThan(1000);
});

test('a frame that has begun counts against memory until its page has gone', async () => {
  const { rawPage, first } = echoScene();
  const raw = rawPage(first, 'mallory', 'raw', 2);
  raw.port.postMessage(call(1, `"${'x'.repeat(100_000)}`).slice(0, -1));
  await until(() => first.gateway.usage.memoryBytes > 200_000);
  raw.send({ type: 'bye' });
  await until(() => first.gateway.usage.memoryBytes === 0);
});

test("a user's unfinished frames stay within their share, with the messages that those keep alive", async () => {
  const { rawPage, page, first } = echoScene();
  const raws = range(100).map(() => rawPage(first, 'mallory', undefined, 2));
  const padded = textFrame(
    { type: 'call', ref: 1, name: 'echo', id: 'a', padding: 'x'.repeat(250_000) },
    '"x"',
  );
  for (const { port, send } of raws) {
    port.postMessage(padded + call(2).slice(0, 30));
    send({ type: 'ping' });
  }
  await until(() => raws.every(({ all }) => all('pong').length + all('bye').length > 0));
  expect(first.gateway.users.length).toBeLessThan(10);
  expect(first.gateway.usage.memoryBytes).toBeLessThan(6.4 * 2 ** 20);
  expect(await page(first).calls.echo('x'.repeat(200_000))).toHaveLength(200_000);
});

test('a server that greets in text is no gateway', async () => {
  const { page, first } = echoScene();
  const { port1, port2 } = new MessageChannel();
  port2.postMessage('Hello');
  const { heard } = page(first, 'ann', { connect: undefined, port: port1 });
  expect((await until(() => heard[0])).message).toMatch('no gateway');
});

test.each([
  ['a frame that never ends', range(20).map(() => 'x'.repeat(16_384)), 'at most'],
  ['a call with too many bytes', [call(1, `"${'語'.repeat(100_000)}"`)], 'at most'],
  ['a frame that is no call', [textFrame({ type: 'ping' })], 'not of the protocol'],
  ['a head that is not JSON', ['{\n\n'], 'not of the protocol'],
  ['a trickle of text', range(30_000).map(() => ' '), 'far more'],
])('a page that sends %s is disconnected', async (_, messages, reason) => {
  const { rawPage, first, seen } = echoScene();
  const raw = rawPage(first, 'mallory', 'raw', 2);
  for (const message of [...messages, call(2)]) raw.port.postMessage(message);
  expect([(await raw.next('bye')).reason, seen]).toEqual([expect.stringMatching(reason), []]);
});

test('each call in one message counts against the rate', async () => {
  const { rawPage, first, seen } = echoScene({ rate: 1, burst: 5 });
  const raw = rawPage(first, 'mallory', 'raw', 2);
  raw.port.postMessage(
    range(50)
      .map((n) => call(n))
      .join(''),
  );
  await raw.next('reject', 44);
  expect(seen).toHaveLength(5);
});

test('no run of text hurts the gateway or leaves anything behind', async () => {
  const { rawPage, page, first, faults, seen } = echoScene({ linger: 0 });
  const frame = fc
    .tuple(fc.nat(5), fc.constantFrom('', '"x"', '{', '[[1]]', '"\ud83e"', '\r'))
    .map((parts) => call(...parts));
  const cut = fc.tuple(frame, fc.nat(70)).map(([text, at]) => text.slice(at));
  const run = fc.array(fc.oneof({ arbitrary: frame, weight: 12 }, cut, fc.string()), {
    maxLength: 30,
    size: 'max',
  });
  const property = fc.asyncProperty(run, fc.integer({ min: 1, max: 500 }), async (frames, length) => {
    const raw = rawPage(first, 'mallory', undefined, 2);
    const text = frames.join('');
    for (let at = 0; at < text.length; at += length) raw.port.postMessage(text.slice(at, at + length));
    raw.send({ type: 'bye' });
    await until(() => first.gateway.users.length === 0);
  });
  await fc.assert(property, { seed: 2, numRuns: 200 });
  await until(() => first.gateway.usage.memoryBytes === 0);
  expect([seen.length > 50, faults, await page(first).calls.echo('still')]).toEqual([true, [], 'still']);
});

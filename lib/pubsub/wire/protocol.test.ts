import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readPageFrame } from '../gateway/page-frames.ts';
import { deskScene } from '../testing/desk-scene.ts';
import { scene } from '../testing/gateway-scene.ts';
import { inbox, until } from '../testing/inbox.ts';
import transcript from './fixtures/protocol-v1.json' with { type: 'json' };
import { encodeFrame, splitFrame } from './frames.ts';

const bytesOf = (text: string) => new TextEncoder().encode(text);
const textOf = (bytes) => new TextDecoder().decode(bytes);

/** Plays one side of the frozen conversation on a port, and expects the other's frames in between. */
async function play(port: MessagePort, side: 'page' | 'gateway') {
  const heard = [];
  port.onmessage = ({ data }) =>
    heard.push(
      textOf(data)
        .replace(/"\w{16}(\.\d+)"/, '"EPOCH$1"')
        // A gateway of that time ignores the field `minor`.
        .replace(/("client":")\w+","minor":2/, '$1CLIENT"'),
    );
  const expected = [];
  for (const line of transcript) {
    if (!line[side]) expected.push(line.page ?? line.gateway);
    else {
      await until(() => heard.length >= expected.length);
      port.postMessage(bytesOf(line[side]));
    }
  }
  await until(() => heard.length >= expected.length);
  expect(heard).toEqual(expected);
}

test('a gateway answers a page of version 1 as the frozen conversation has it', async () => {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(1_800_000_000_000);
  // Local would let a confirm overtake a delivery when its slice of time runs out.
  const stopwatch = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => [clock, stopwatch].map((each) => each.mockRestore()));
  const { portFor, bus, queue } = scene({
    publishers: { say: { keepId: true, headers: ['trace'] } },
    subscribers: { room: { headers: ['trace'] } },
  });
  await bus.publishers.placed.publish({ dish: 'soup' }, { id: 'order-1' });
  await play(portFor('ann'), 'page');
  expect(queue('jobs')).toMatchObject({ ready: 0, unacked: 0 });
});

test('a Remote speaks to a gateway of version 1 as the frozen conversation has it', async () => {
  const { port1, port2 } = new MessageChannel();
  const played = play(port2, 'gateway');
  const remote = scene().page({ port: port1, since: 'elsewhere.7', retry: { initialDelay: 1 } });
  const room = inbox(remote.subscribers.room('red'));
  await room.ready;
  await remote.publishers.say('red').publish('Grüß dich', { id: 'greeting', headers: { trace: 't' } });
  expect(await room.at(0)).toMatchObject({
    content: { value: 'Grüß dich' },
    topic: 'room red',
    headers: { trace: 't' },
  });
  await expect(remote.publishers.secret.publish(1, { id: 'theft' })).rejects.toMatchObject({
    code: 'access-refused',
  });
  await expect(inbox(remote.subscribers.secret).ready).rejects.toMatchObject({ code: 'access-refused' });
  const jobs = inbox(remote.subscribers.jobs, ({ attempt, ack }) => {
    if (attempt === 1) throw new Error('not yet');
    ack();
  });
  await jobs.at(1);
  await jobs.cancel();
  await played;
  expect(remote.codes()).toEqual(['gap', 'access-refused', 'handler']);
  port2.close();
});

test('another version is told so, and so is a page that skips its hello or sends text', async () => {
  const { rawPage } = scene();
  const [newer, rude, wordy] = [rawPage({ hello: false }), rawPage({ hello: false }), rawPage()];
  newer.send({ type: 'hello', version: 2, client: 'c' });
  rude.send({ type: 'subscribe', sub: 1, name: 'jobs' });
  wordy.port.postMessage('{"type":"ping"}\n');
  expect(await newer.next('bye')).toMatchObject({
    code: 'rejected',
    reason: expect.stringMatching('another version'),
  });
  for (const { next } of [rude, wordy]) expect((await next('bye')).reason).toMatch('not of the protocol');
});

const pageHeads = [
  ...transcript.flatMap(({ page }) => (page ? [splitFrame(bytesOf(page))[0]] : [])),
  { type: 'read', bytes: 100 },
  { type: 'ping' },
  { type: 'pause', sub: 1 },
  { type: 'resume', sub: 1 },
  { type: 'part', length: 22 },
  { type: 'call', ref: 1, name: 'nothing', id: 'a', timeout: 1000 },
  { type: 'call', ref: 2, name: 'count', id: 'b', again: 'elsewhere', read: 400 },
  { type: 'abort', ref: 1 },
  ...['live', 'snapshots', 'members'].map((view, sub) => ({
    type: 'subscribe',
    sub,
    name: 'comments',
    args: [7],
    view,
    pass: 'a.1~2~3~4',
  })),
];
const fields = [...new Set(pageHeads.flatMap(Object.keys)), 'reason', '__proto__'];
const nasty = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(
    undefined,
    -1,
    0.5,
    1,
    3,
    1e300,
    'constructor',
    '__proto__',
    'jobs',
    'board',
    '\ud800',
    '\n',
  ),
  fc.constant(JSON.parse('{"__proto__":"x","heddle-id":"y","":"z"}')),
);
const changedHead = fc
  .tuple(fc.constantFrom(...pageHeads), fc.option(fc.tuple(fc.constantFrom(...fields), nasty), { freq: 2 }))
  .map(([head, change]) =>
    encodeFrame(change ? { ...head, [change[0]]: change[1] } : head, bytesOf('{"dish":""}')),
  );
const changedByte = fc
  .tuple(changedHead, fc.nat(), fc.nat(255), fc.boolean())
  .map(([frame, at, byte, cuts]) =>
    cuts ? frame.slice(0, at % frame.length) : frame.with(at % frame.length, byte),
  );

test('the parser never throws, and what it accepts survives being written again', async () => {
  let accepted = 0;
  const property = fc.property(fc.oneof(fc.uint8Array(), changedHead, changedByte), (bytes) => {
    const parts = readPageFrame(bytes);
    if (!parts) return;
    accepted++;
    expect(JSON.stringify(readPageFrame(encodeFrame(...parts)))).toBe(JSON.stringify(parts));
  });
  await fc.assert(property, { seed: 18, numRuns: 5000 });
  expect(accepted).toBeGreaterThan(1000);
  expect(readPageFrame(bytesOf(`${'['.repeat(200_000)}\n`))).toBeUndefined();
});

test('no run of frames hurts the gateway, reaches an unlisted queue or leaves a consumer behind', async () => {
  const { rawPage, page, faults, queue, gateway, bus } = scene({
    publishers: { say: { headers: ['trace'] } },
  });
  const frame = fc.oneof({ arbitrary: changedHead, weight: 12 }, { arbitrary: changedByte, weight: 1 });
  const property = fc.asyncProperty(fc.array(frame, { maxLength: 30, size: 'max' }), async (frames) => {
    await bus.publishers.placed.publish(1);
    const { port, send } = rawPage();
    for (const bytes of frames) if (!textOf(bytes).includes('hello')) port.postMessage(bytes);
    await new Promise(setImmediate);
    send({ type: 'bye' });
    await until(() => gateway.users.length === 0);
  });
  await fc.assert(property, { seed: 18, numRuns: 200 });
  await until(() => queue('jobs').consumers + queue('jobs').unacked === 0);
  expect(queue('secret')).toMatchObject({ ready: 0, consumers: 0 });
  // Arguments that the entry ignores are the one thing that the gateway blames on the server's own code.
  expect(faults.map(({ message }) => message).filter((text) => !text.includes('Add a filter'))).toEqual([]);
  await page().publishers.placed.publish({ dish: 'soup' });
});

test('no run of frames about calls, snapshots and members hurts the gateway or leaves anything behind', async () => {
  const { machine, rawPage, page, faults } = deskScene({
    calls: { count: () => 1, nothing() {} },
    limits: { linger: 0 },
  });
  const first = machine();
  const frame = fc.oneof({ arbitrary: changedHead, weight: 12 }, { arbitrary: changedByte, weight: 1 });
  const seen = new Set();
  const property = fc.asyncProperty(fc.array(frame, { maxLength: 30, size: 'max' }), async (frames) => {
    const raw = rawPage(first);
    for (const bytes of frames) if (!textOf(bytes).includes('hello')) raw.port.postMessage(bytes);
    raw.send({ type: 'subscribe', sub: 999, name: 'news' });
    await until(() => first.gateway.users.length === 0 || raw.frames.some(({ sub }) => sub === 999));
    raw.send({ type: 'bye' });
    await until(() => first.gateway.users.length === 0);
    for (const { type } of raw.frames) seen.add(type);
  });
  await fc.assert(property, { seed: 29, numRuns: 200 });
  await until(() => first.gateway.usage.memoryBytes === 0);
  expect([...seen]).toEqual(expect.arrayContaining(['confirm', 'reject', 'snapshot', 'members']));
  // A page that wants a view which the rule lacks is the one thing that is blamed on the server's own code.
  expect(faults.map(({ message }) => message).filter((text) => !text.includes('the rule needs a'))).toEqual(
    [],
  );
  expect(await page(first).calls.count()).toBe(1);
});

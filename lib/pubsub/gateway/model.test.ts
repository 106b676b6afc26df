// Several users with changing rights speak the protocol by hand, honestly or not. Every frame that leaves the
// gateway is checked against the rules as it leaves, and what the gateway keeps is checked after each step.
import * as fc from 'fast-check';
import * as v from 'valibot';
import { expect, onTestFinished, test, vi } from 'vitest';
import { json } from '../index.ts';
import { Local } from '../local/index.ts';
import { range } from '../testing/inbox.ts';
import { encodeFrame, splitFrame } from '../wire/frames.ts';
import { Budget } from './budget.ts';
import { Gateway } from './index.ts';

const [users, rooms] = [['ann', 'bo', 'cy'], range(3)];
const limits = {
  connections: 5,
  userConnections: 2,
  consumers: 4,
  share: 0.5,
  memoryBytes: 320_000,
  waitingBytes: 20_000,
  history: 12,
  recheck: 1000,
  linger: 3000,
};
const longest = 7000;
/** A bound is passed by the message that fills it, as bytes and decoded, and by each page's login as it leaves. */
const overshoot = longest * 3 + 20_000;

const note = json(v.object({ n: v.number(), room: v.number(), to: v.optional(v.string()), pad: v.string() }));
const contract = {
  publishers: {
    say: (room) => ({ serialize: note.serialize, local: { to: ['chat', `room ${room}`, `jobs ${room}`] } }),
  },
  subscribers: {
    chat: () => ({ unserialize: note.unserialize, local: { to: 'chat' } }),
    room: (room) => ({ unserialize: note.unserialize, local: { to: `room ${room}` } }),
    jobs: (room) => ({ unserialize: note.unserialize, local: { to: `jobs ${room}`, prefetch: 3 } }),
  },
};

const tab = fc.record({ user: fc.constantFrom(...users), tab: fc.nat(2) });
const room = fc.constantFrom(...rooms);
const action = (type, fields, weight = 1) => ({
  weight,
  arbitrary: fc.record({ type: fc.constant(type), ...fields }),
});
const step = fc.oneof(
  action(
    'say',
    {
      room,
      to: fc.option(fc.constantFrom(...users), { nil: undefined, freq: 2 }),
      size: fc.constantFrom(0, longest),
      count: fc.integer({ min: 1, max: 4 }),
    },
    5,
  ),
  action(
    'subscribe',
    {
      tab,
      room,
      name: fc.constantFrom('chat', 'room', 'jobs'),
      since: fc.constantFrom('none', 'own', 'own', 'stolen', 'made up', 'ticket', 'forged'),
      pick: fc.nat(),
    },
    6,
  ),
  action('cancel', { tab, pick: fc.nat() }),
  action('cut', { tab, isSilent: fc.boolean() }, 2),
  action('stall', { tab, isSlow: fc.boolean() }),
  action('right', { user: fc.constantFrom(...users), room, tells: fc.boolean() }, 3),
  action('render', {}),
  action('wait', { time: fc.constantFrom(100, 600, 1100) }, 2),
);

/** Runs some steps, and gives how many frames of each sort were checked. */
async function run(steps, counts) {
  const broken = [];
  const rights = new Set(
    users.flatMap((user) =>
      rooms.filter((each) => each !== users.indexOf(user)).map((each) => `${user} ${each}`),
    ),
  );
  /** When each right was last taken away, in time; and whether the gateway has since been told. */
  const lost = new Map();
  /** For each message, who had a right to its room when it was said, or had had within the stated time. */
  const said = [];
  const [positions, tickets] = [[], []];
  const tabs = new Map();
  const mayGet = (right) =>
    rights.has(right) || (!lost.get(right)?.isTold && Date.now() - lost.get(right)?.time <= limits.recheck);

  const bus = new Local(contract);
  const allow = (user, room) => rights.has(`${user} ${room}`);
  const isFor = (user, { to }) => !to || to === user;
  const gateway = new Gateway(bus, {
    subscribers: {
      chat: {
        allow,
        broadcast: true,
        filter: (user, message, room) => message.room === room && isFor(user, message),
      },
      room: { allow, broadcast: true, headers: ['shown'] },
      jobs: { allow },
    },
    limits,
  });
  gateway.errors.handle(({ code, message }) => code === 'limit' || broken.push(message));

  function check(page, subs, head, body) {
    const sub = subs.get(head.sub);
    if (head.position) positions.push(head.position);
    if (head.position) page.positions.set(`${sub.name} ${sub.room}`, head.position);
    counts[head.type] = (counts[head.type] ?? 0) + 1;
    if (head.type === 'gap') sub.last = undefined;
    if (head.type !== 'broadcast' && head.type !== 'deliver') return;
    const message = JSON.parse(new TextDecoder().decode(body));
    const right = `${page.user} ${sub.room}`;
    const { entitled, offset } = said[message.n];
    const wrong = (what) =>
      broken.push(`${page.user} got message ${message.n} of ${sub.name} ${sub.room}: ${what}`);
    if ('secret' in message) wrong('with a hidden field');
    if (Object.keys(head.headers ?? {}).some((name) => sub.name !== 'room' || name !== 'shown'))
      wrong('with a hidden header');
    if (message.room !== sub.room) wrong('of another room');
    if (sub.name === 'chat' && !isFor(page.user, message)) wrong("that is another's");
    if (!mayGet(right)) wrong('with no right to it now');
    if (head.type === 'deliver') return;
    const isRendered = page.renders.some((ticket) => ticket.offset <= offset);
    if (!entitled.has(page.user) && !isRendered) wrong('that was said while they had no right');
    if (offset < page.firstAsked.get(`${sub.name} ${sub.room}`) && !isRendered)
      wrong('from before they subscribed');
    if (offset < sub.askedAt) counts.replayed = (counts.replayed ?? 0) + 1;
    // With no gap in between, nothing that was for this page is left out.
    const missed = said
      .slice((sub.last ?? message.n) + 1, message.n)
      .filter((other) => other.room === sub.room && (sub.name === 'room' || isFor(page.user, other)));
    if (missed.length > 0 || message.n <= sub.last) wrong('out of order, or after a silent loss');
    sub.last = message.n;
  }

  /** A port that passes frames at once, so that each is judged by the rights of the moment when it leaves. */
  function connect(page) {
    const line = Object.assign(new EventTarget(), { subs: new Map(), bytes: 0, isOpen: true, start() {} });
    line.close = () => (line.isOpen = false);
    line.tell = (head) =>
      line.dispatchEvent(Object.assign(new Event('message'), { data: encodeFrame(head) }));
    line.postMessage = (frame) => {
      line.bytes += frame.length;
      check(page, line.subs, ...splitFrame(frame));
    };
    page.line = line;
    gateway.accept(line, page.user);
    line.tell({ type: 'hello', version: 1, client: page.client });
  }

  function tabOf({ user, tab }) {
    const key = `${user} ${tab}`;
    if (!tabs.has(key))
      tabs.set(key, { user, client: `${tab}`, positions: new Map(), firstAsked: new Map(), renders: [] });
    return tabs.get(key);
  }

  const anyOf = (list, pick) => list[pick % list.length];
  let subsMade = 0;
  const acts = {
    async say({ room, to, size, count }) {
      for (const _ of range(count)) {
        const entitled = new Set(users.filter((user) => mayGet(`${user} ${room}`)));
        const n = said.push({ entitled, offset: said.length, room, to }) - 1;
        await bus.publishers
          .say(room)
          .publish(
            { n, room, to, pad: 'x'.repeat(size), secret: 1 },
            { headers: { shown: 'a', hidden: 'b' } },
          );
      }
    },
    subscribe({ tab, room, name, since: sort, pick }) {
      const page = tabOf(tab);
      const address = `${name} ${room}`;
      const ticket = anyOf(tickets, pick);
      const since = {
        own: page.positions.get(address),
        stolen: anyOf(positions, pick)?.split('~')[0],
        'made up': anyOf(positions, pick)?.replace(/\..*/, `.${pick % 20}`),
        ticket: ticket?.text,
        forged: ticket?.text.replace(/\.\d+/, `.${pick % 5}`),
      }[sort];
      // A render's position opens the time since the render, for as long as a lost right may go unnoticed.
      const used = tickets.find(({ text }) => text === since);
      if (used && Date.now() - used.time <= limits.recheck) page.renders.push(used);
      if (!page.line?.isOpen) connect(page);
      if (!page.firstAsked.has(address)) page.firstAsked.set(address, said.length);
      page.line.subs.set(++subsMade, { name, room, askedAt: said.length });
      page.line.tell({ type: 'subscribe', sub: subsMade, name, args: [room], since });
    },
    cancel({ tab, pick }) {
      const { line } = tabOf(tab);
      if (line?.subs.size) line.tell({ type: 'cancel', sub: anyOf([...line.subs.keys()], pick) });
    },
    cut({ tab, isSilent }) {
      const page = tabOf(tab);
      const subs = [...(page.line?.subs.values() ?? [])].slice(-3);
      if (!isSilent) page.line?.dispatchEvent(new Event('close'));
      page.line = undefined;
      page.comeBack = subs.map(({ name, room }) => ({ tab, name, room, since: 'own', pick: 0 }));
    },
    stall({ tab, isSlow }) {
      tabOf(tab).isSlow = isSlow;
    },
    right({ user, room, tells }) {
      const right = `${user} ${room}`;
      if (!rights.delete(right)) rights.add(right);
      else {
        lost.set(right, { time: Date.now(), isTold: tells });
        if (tells) gateway.disconnect((each) => each === user);
      }
    },
    async render() {
      tickets.push({ text: await gateway.position(), time: Date.now(), offset: said.length });
    },
    async wait({ time }) {
      await vi.advanceTimersByTimeAsync(time);
      for (const page of tabs.values())
        for (const again of page.comeBack?.splice(0) ?? []) acts.subscribe(again);
    },
  };

  async function settle() {
    for (const _ of range(3)) {
      await vi.advanceTimersByTimeAsync(14);
      await crypto.subtle.digest('SHA-256', new Uint8Array());
      await new Promise(setImmediate);
      for (const { line, isSlow } of tabs.values())
        if (!isSlow) line?.tell({ type: 'read', bytes: line.bytes });
    }
    while (
      bus
        .queues()
        .some(
          ({ name, ready, unacked, consumers }) => consumers && ready && !unacked && !name.startsWith('jobs'),
        )
    )
      await new Promise(setImmediate);
  }

  for (const each of steps) {
    await acts[each.type](each);
    await settle();
    const { connections, consumers, memoryBytes } = gateway.usage;
    const atBroker = bus
      .queues()
      .reduce((sum, queue) => sum + (queue.name === 'chat' ? 0 : queue.consumers), 0);
    expect(connections).toBeLessThanOrEqual(limits.connections);
    for (const user of users)
      expect(gateway.users.filter((one) => one === user).length).toBeLessThanOrEqual(2);
    expect(Math.max(consumers, atBroker)).toBeLessThanOrEqual(limits.consumers);
    expect(memoryBytes).toBeLessThanOrEqual(limits.memoryBytes + overshoot);
    for (const account of vi.mocked(Budget.prototype.accountOf).mock.contexts.at(-1)?.accounts.values() ??
      []) {
      expect(account.consumers).toBeLessThanOrEqual(limits.consumers * limits.share);
      expect(account.historyBytes).toBeLessThanOrEqual((limits.memoryBytes / 2) * limits.share);
      for (const bytes of [account.bytes, account.jobBytes])
        expect(bytes).toBeLessThanOrEqual((limits.memoryBytes / 4) * limits.share + overshoot);
    }
    counts.mostMemory = Math.max(counts.mostMemory ?? 0, memoryBytes);
    expect(broken).toEqual([]);
  }
  const closed = gateway.close({ timeout: 0 });
  await vi.advanceTimersByTimeAsync(20_000);
  await closed;
  expect(gateway.usage).toEqual({ connections: 0, consumers: 0, memoryBytes: 0 });
  expect(bus.queues().filter(({ consumers, unacked }) => consumers + unacked > 0)).toEqual([]);
}

test('whatever users do, a page gets only what its rules give, and the gateway stays within its bounds', {
  timeout: 300_000,
}, async () => {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });
  onTestFinished(() => vi.useRealTimers());
  const spy = vi.spyOn(Budget.prototype, 'accountOf');
  onTestFinished(() => spy.mockRestore());
  const counts = {};
  const steps = fc.array(step, { minLength: 40, maxLength: 120, size: 'max' });
  await fc.assert(
    fc.asyncProperty(steps, (made) => run(made, counts)),
    { seed: 25, endOnFailure: true, numRuns: Number(process.env.MODEL_RUNS ?? 100) },
  );
  for (const sort of ['broadcast', 'replayed', 'deliver', 'gap', 'refused', 'expired', 'bye'])
    expect(counts[sort], sort).toBeGreaterThan(20);
  expect(counts.mostMemory).toBeGreaterThan(limits.memoryBytes / 2);
});

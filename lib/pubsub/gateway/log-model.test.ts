// Users with changing rights move between gateways on one log, and speak the protocol by hand, honestly or not.
// Every frame that leaves a gateway is checked against the rules as it leaves.
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { json } from '../index.ts';
import { Local, LocalBroker } from '../local/index.ts';
import { deskNamed } from '../testing/desk.ts';
import { range } from '../testing/inbox.ts';
import { encodeFrame, splitFrame } from '../wire/frames.ts';
import { Gateway } from './index.ts';

const [users, rooms] = [['ann', 'bo', 'cy'], range(2)];
const limits = {
  history: 6,
  recheck: 1000,
  linger: 3000,
  heartbeat: 60_000,
  waitingBytes: 2048,
  memoryBytes: 400_000,
  share: 0.5,
};
const contract = deskNamed('desk');

const tab = fc.record({ user: fc.constantFrom(...users), tab: fc.nat(1) });
const [room, at, pick] = [fc.constantFrom(...rooms), fc.nat(1), fc.nat()];
const action = (type, fields, weight = 1) => ({
  weight,
  arbitrary: fc.record({ type: fc.constant(type), ...fields }),
});
const step = fc.oneof(
  action('say', { room, count: fc.integer({ min: 1, max: 5 }) }, 5),
  action(
    'subscribe',
    {
      tab,
      at,
      room,
      pick,
      view: fc.constantFrom(undefined, undefined, 'live', 'snapshots', 'members'),
      sort: fc.constantFrom('none', 'own', 'lowered', 'stolen', 'ticket'),
    },
    5,
  ),
  action('call', { tab, at, room, isCut: fc.boolean() }, 2),
  action('cut', { tab, isSilent: fc.boolean() }, 3),
  action('return', { at }, 3),
  action('stall', { tab, isSlow: fc.boolean() }),
  action(
    'right',
    { user: fc.constantFrom(...users), room, at, tells: fc.constantFrom(undefined, 'id', 'function') },
    3,
  ),
  action('absence', {
    tab,
    room,
    at,
    isForgotten: fc.boolean(),
    tells: fc.constantFrom(undefined, 'id', 'function'),
  }),
  action('render', { at }),
  action('deploy', { at }),
  action('wait', { time: fc.constantFrom(100, 600, 1100) }, 2),
);

async function run(steps, counts) {
  const broken = [];
  const rights = new Set(users.flatMap((user) => rooms.map((each) => `${user} ${each}`)).slice(1));
  const [lost, tabs, ran] = [new Map(), new Map(), new Set()];
  const [said, places, tickets] = [[], [], []];
  /** Whether a user has a right, or has lost it so lately that a gateway need not know. */
  const mayHave = (right, within) =>
    rights.has(right) || (!lost.get(right)?.isTold && Date.now() - lost.get(right)?.time <= within);

  const broker = new LocalBroker();
  const bus = new Local(contract, { broker });
  function say(ticket, text = '') {
    const entitled = new Set(users.filter((user) => mayHave(`${user} ${ticket}`, limits.recheck * 2)));
    const row = { ticket, id: said.length, text, secret: 1 };
    said.push({ row, entitled });
    return bus.publishers.comments.publish(row).then(() => row);
  }
  const rowsOf = (ticket) => said.map(({ row }) => row).filter((row) => row.ticket === ticket);
  function start() {
    const gateway = new Gateway(new Local(contract, { broker }), {
      calls: {
        comment(_, { ticket, text }) {
          if (ran.has(text)) broken.push(`the call ${text} ran twice`);
          ran.add(text);
          return say(ticket, text);
        },
      },
      subscribers: {
        comments: {
          allow: (user, ticket) => rights.has(`${user} ${ticket}`),
          snapshot: (_, ticket) => rowsOf(ticket),
          member: (name) => ({ name, secret: 1 }),
        },
      },
      limits,
    });
    gateway.errors.handle(({ message }) => broken.push(message));
    return gateway;
  }
  const gateways = [start(), start()];

  function check(page, line, head, body) {
    const text = new TextDecoder().decode(body);
    const sub = line.subs.get(head.sub);
    const wrong = (what) => broken.push(`${page.user} got ${head.type} ${text.slice(0, 60)}: ${what}`);
    counts[head.type] = (counts[head.type] ?? 0) + 1;
    if (text.includes('secret')) wrong('with a hidden field');
    if (head.type === 'welcome') line.session = head.session;
    if ('ref' in head) {
      const call = page.calls.get(head.ref);
      if (!call || (text && JSON.parse(text).text !== call.text)) wrong("that is another's");
      if (head.type === 'reject' && !head.unknown && ran.has(call?.text)) wrong('though it ran');
      if (!line.isDeaf) page.calls.delete(head.ref);
    }
    if (!sub) return;
    if (head.type === 'refused') line.subs.delete(head.sub);
    sub.place.since = head.position ?? sub.place.since;
    sub.place.pass = head.pass ?? sub.place.pass;
    if (head.position || head.pass) places.push({ ...sub.place });
    if (head.type === 'gap') sub.last = undefined;
    if (!['broadcast', 'snapshot', 'members'].includes(head.type)) return;
    if (!mayHave(`${page.user} ${sub.room}`, limits.recheck)) wrong('with no right to it now');
    if (head.type === 'members') return;
    const rows = [JSON.parse(text)].flat();
    if (rows.some(({ ticket }) => ticket !== sub.room)) wrong('of another room');
    if (head.type === 'snapshot') {
      sub.ids = new Set(rows.map(({ id }) => id));
      sub.last = undefined;
      return;
    }
    const [{ id }] = rows;
    const isRendered = page.renders.some((ticket) => ticket.count <= id);
    if (!said[id].entitled.has(page.user) && !isRendered) wrong('that was said while they had no right');
    if (id < page.firstAsked.get(sub.room) && !isRendered) wrong('from before they subscribed');
    if (id < sub.askedAt)
      counts[sub.hasMoved ? 'moved' : 'replayed'] = (counts[sub.hasMoved ? 'moved' : 'replayed'] ?? 0) + 1;
    const isSkipped = (row) => row.id > sub.last && row.id < id;
    if (id <= sub.last || rowsOf(sub.room).some(isSkipped)) wrong('out of order, or after a silent loss');
    sub.last = id;
    sub.ids?.add(id);
  }

  /** A port that passes frames at once, so that each is judged by the rights of the moment when it leaves. */
  function lineOf(page, index) {
    if (page.line?.isOpen) return page.line;
    const line = Object.assign(new EventTarget(), {
      subs: new Map(),
      bytes: 0,
      isOpen: true,
      start() {},
      gateway: gateways[index],
    });
    const old = page.line;
    line.close = () => (line.isOpen = false);
    line.tell = (head, body) =>
      line.dispatchEvent(
        Object.assign(new Event('message'), { data: encodeFrame(head, body && json().serialize(body)) }),
      );
    line.postMessage = (frame) => {
      line.bytes += frame.length;
      if (page.line === line) check(page, line, ...splitFrame(frame));
    };
    page.line = line;
    line.gateway.accept(line, page.user);
    line.tell({ type: 'hello', version: 1, minor: 1, client: page.client });
    for (const sub of old?.subs.values() ?? []) ask(line, { ...sub, hasMoved: old.gateway !== line.gateway });
    for (const [ref, { session: again, ...input }] of [...page.calls])
      line.tell({ type: 'call', ref, name: 'comment', id: input.text, again }, input);
    return line;
  }

  let made = 0;
  function ask(line, sub) {
    line.subs.set(++made, { ...sub, askedAt: said.length });
    line.tell({
      type: 'subscribe',
      sub: made,
      name: 'comments',
      args: [sub.room],
      view: sub.view,
      ...sub.place,
    });
  }

  function tabOf({ user, tab }) {
    const key = `${user} ${tab}`;
    if (!tabs.has(key))
      tabs.set(key, { user, client: `${tab}`, calls: new Map(), firstAsked: new Map(), renders: [] });
    return tabs.get(key);
  }

  async function settle(time = 14) {
    for (const _ of range(5)) {
      await vi.advanceTimersByTimeAsync(time);
      await crypto.subtle.digest('SHA-256', new Uint8Array());
      await new Promise(setImmediate);
      for (const { line, isSlow } of tabs.values())
        if (!isSlow) line?.tell({ type: 'read', bytes: line.bytes });
    }
  }
  /** Real digests take real time, so this waits for them by turns. */
  async function finish(work) {
    let isDone = false;
    const result = work.finally(() => (isDone = true));
    while (!isDone) await settle(1);
    return result;
  }

  const anyOf = (list, pick) => list[pick % list.length];
  const acts = {
    async say({ room, count }) {
      for (const _ of range(count)) await say(room);
    },
    subscribe({ tab, at, room, view, sort, pick }) {
      const page = tabOf(tab);
      const line = lineOf(page, at);
      const [other, ticket] = [anyOf(places, pick), anyOf(tickets, pick)];
      const own = [...line.subs.values()].find((sub) => sub.room === room)?.place;
      // Tabs of one user may share what they have.
      const place = {
        own,
        lowered: { ...own, since: other?.since },
        stolen: other?.user !== page.user && other,
        ticket: { since: ticket?.text },
      }[sort];
      if (sort === 'ticket' && Date.now() - ticket?.time <= limits.recheck) page.renders.push(ticket);
      if (!page.firstAsked.has(room)) page.firstAsked.set(room, said.length);
      if (line.subs.size < 4)
        ask(line, { room, view, place: { ...place, user: page.user }, isHonest: sort === 'none' });
    },
    call({ tab, at, room, isCut }) {
      const page = tabOf(tab);
      const line = lineOf(page, at);
      const [ref, input] = [++made, { ticket: room, text: `call ${made}` }];
      page.calls.set(ref, { ...input, session: line.session });
      line.tell({ type: 'call', ref, name: 'comment', id: input.text }, input);
      if (isCut) acts.cut({ tab, isSilent: true });
    },
    cut({ tab, isSilent }) {
      const { line } = tabOf(tab);
      if (!line) return;
      if (!isSilent) line.dispatchEvent(new Event('close'));
      Object.assign(line, { isOpen: false, isDeaf: true });
    },
    return({ at }) {
      for (const page of tabs.values()) lineOf(page, at);
    },
    stall({ tab, isSlow }) {
      tabOf(tab).isSlow = isSlow;
    },
    async right({ user, room, at, tells }) {
      const right = `${user} ${room}`;
      if (!rights.delete(right)) return rights.add(right);
      const loss = { time: Date.now() };
      lost.set(right, loss);
      if (!tells) return;
      gateways[at].disconnect(tells === 'id' ? user : (each) => each === user);
      for (const gateway of [gateways[at], ...gateways]) await finish(gateway.position());
      loss.isTold = true;
    },
    /** A user loses a right while their page is away, and has it again when it comes back. */
    async absence({ tab, room, at, isForgotten, tells }) {
      if (!rights.has(`${tab.user} ${room}`)) return;
      acts.subscribe({ tab, at, room, sort: 'none', pick: 0 });
      await settle();
      acts.cut({ tab });
      // Then no gateway asks its rule again, and only its pass speaks for it.
      if (isForgotten) for (const each of [0, 1]) await acts.deploy({ at: each });
      await acts.right({ user: tab.user, room, at, tells });
      if (!tells) await acts.wait({ time: 2100 });
      await say(room);
      await acts.deploy({ at });
      await acts.right({ user: tab.user, room });
      acts.return({ at });
    },
    async render({ at }) {
      const [time, count] = [Date.now(), said.length];
      tickets.push({ text: await finish(gateways[at].position()), time: Math.max(time, Date.now()), count });
    },
    async deploy({ at }) {
      const old = gateways[at];
      gateways[at] = start();
      await finish(old.close({ timeout: 0 }));
      expect(old.usage).toEqual({ connections: 0, consumers: 0, memoryBytes: 0 });
    },
    wait: ({ time }) => settle(time / 5),
  };

  for (const each of steps) {
    await acts[each.type](each);
    await settle();
    for (const { usage } of gateways) expect(usage.memoryBytes).toBeLessThanOrEqual(limits.memoryBytes);
    expect(broken).toEqual([]);
  }

  // In the end every honest live store is true, and every call has an answer.
  for (const page of tabs.values()) page.isSlow = false;
  const isTrue = ({ room, view, isHonest, ids }) =>
    !isHonest || !view || view === 'members' || (ids && rowsOf(room).every(({ id }) => ids.has(id)));
  const isSettled = () =>
    [...tabs.values()].every(
      ({ line, calls }) => line.isOpen && calls.size === 0 && [...line.subs.values()].every(isTrue),
    );
  for (let round = 0; round === 0 || (round < 200 && !isSettled()); round++) {
    acts.return({ at: 0 });
    await settle(20);
  }
  expect([isSettled(), broken]).toEqual([true, []]);
  await finish(Promise.all(gateways.map((gateway) => gateway.close({ timeout: 0 }))));
  for (const { usage } of gateways) expect(usage).toEqual({ connections: 0, consumers: 0, memoryBytes: 0 });
  expect(broker.queues().filter(({ consumers }) => consumers > 0)).toEqual([]);
  vi.clearAllTimers();
}

test('wherever users move, a page gets only what its rules give, stores end true, and no call runs twice', {
  timeout: 300_000,
}, async () => {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });
  onTestFinished(() => vi.useRealTimers());
  const counts = {};
  const steps = fc.array(step, { minLength: 40, maxLength: 100, size: 'max' });
  await fc.assert(
    fc.asyncProperty(steps, (made) => run(made, counts)),
    { seed: 29, endOnFailure: true, numRuns: Number(process.env.MODEL_RUNS ?? 60) },
  );
  for (const sort of [
    'broadcast',
    'replayed',
    'moved',
    'snapshot',
    'members',
    'pass',
    'confirm',
    'reject',
    'gap',
    'refused',
  ])
    expect(counts[sort], sort).toBeGreaterThan(10);
});

import { connectAsync } from 'mqtt';
import { describe, expect, onTestFinished, test } from 'vitest';
import { acking, contentOf, inbox, range, until } from '../../../lib/pubsub/testing/inbox.ts';
import { loopback } from '../loopback.ts';
import { unique } from '../unique.ts';
import { openBus, shared, urlOf } from './clients.ts';
import { maxPacketSize, maxPayloadSize, passwords } from './private-mosquitto.ts';

async function plainClient(protocolVersion: 4 | 5) {
  const login = { username: 'tester', password: passwords.tester };
  const client = await connectAsync(`mqtt://${loopback}:${shared.port}`, { ...login, protocolVersion });
  onTestFinished(() => client.endAsync(true));
  return client;
}

describe.skipIf(!shared)('topics on Mosquitto', () => {
  test('overlapping filters, and two entries with one filter, each get one copy', async () => {
    const { to, from, alsoFrom, errors } = openBus();
    const root = unique('home');
    const subscribers = [
      from(`${root}/#`),
      from(`${root}/+/heat`),
      from(`${root}/hall/heat`),
      alsoFrom(`${root}/#`),
    ];
    const readers = subscribers.map((subscriber) => inbox(subscriber, acking));
    await Promise.all(readers.map(({ ready }) => ready));
    await to(`${root}/hall/heat`).publish('hall');
    await to(`${root}/loft/heat`).publish('loft');
    await to(root).publish('root');
    await to(`${root}/hall/heat`).publish('end');
    await until(() => readers.every(({ values }) => values().includes('end')));
    const all = ['hall', 'loft', 'root', 'end'];
    expect(readers.map(({ values }) => values())).toEqual([
      all,
      ['hall', 'loft', 'end'],
      ['hall', 'end'],
      all,
    ]);
    expect(errors).toEqual([]);
  });

  test('handlers that await a publish get through many times the window of the broker', async () => {
    const { to, from } = openBus();
    const [jobs, results] = [unique('jobs'), unique('results')];
    const worker = inbox(from(jobs, { prefetch: 1 }), async (envelope) => {
      await to(results).publish(contentOf(envelope));
      envelope.ack();
    });
    const reader = inbox(from(results), acking);
    await Promise.all([worker.ready, reader.ready]);
    await Promise.all(range(200).map((n) => to(jobs).publish(n)));
    await reader.at(199);
    expect(reader.values()).toEqual(range(200));
  });

  test('buses with a shared filter split its messages', async () => {
    const topic = unique('jobs');
    const readers = range(2).map(() => inbox(openBus().from(`$share/workers/${topic}`), acking));
    await Promise.all(readers.map(({ ready }) => ready));
    const { publish } = openBus().to(topic);
    await Promise.all(range(20).map((n) => publish(n)));
    await until(() => readers[0].envelopes.length + readers[1].envelopes.length >= 20);
    expect(readers.map(({ envelopes }) => envelopes.length)).toEqual([10, 10]);
    expect(new Set(readers.flatMap(({ values }) => values())).size).toBe(20);
  });

  test('only a retained message reaches a later subscriber', async () => {
    const { to, from } = openBus();
    const topic = unique('state');
    await to(topic, { retain: true }).publish('kept');
    await to(topic).publish('missed');
    const reader = inbox(from(topic), acking);
    await reader.ready;
    await to(topic).publish('live');
    await reader.at(1);
    expect(reader.values()).toEqual(['kept', 'live']);
  });

  test.each([false, true])(
    'an entry that joins a filter gets what is retained, once (durable: %s)',
    async (durable) => {
      const { to, from, alsoFrom, errors } = openBus({
        durable,
        clientId: unique('session'),
        sessionSeconds: 60,
      });
      const root = unique('heat');
      for (const room of ['hall', 'loft']) await to(`${root}/${room}`, { retain: true }).publish(`${room} 1`);
      const first = inbox(from(`${root}/+`), acking);
      await first.at(1);
      await to(`${root}/loft`, { retain: true }).publish('loft 2');
      await to(`${root}/shed`, { retain: true }).publish('shed 1');
      await first.at(3);

      const second = inbox(alsoFrom(`${root}/+`), acking);
      await second.ready;
      await to(`${root}/hall`).publish('end');
      await until(() => [first, second].every(({ values }) => values().includes('end')));
      expect(first.values().sort()).toEqual(['end', 'hall 1', 'loft 1', 'loft 2', 'shed 1']);
      expect(second.values().sort()).toEqual(['end', 'hall 1', 'loft 2', 'shed 1']);
      for (const envelope of second.envelopes) {
        if (contentOf(envelope) !== 'end')
          expect(envelope.topic).toBe(`${root}/${contentOf(envelope).slice(0, 4)}`);
      }
      expect(errors).toEqual([]);
    },
  );

  test('a publish past a limit that the broker has not told fails alone, and no other arrives twice', async () => {
    const topic = unique('topic');
    const reader = inbox(openBus().from(topic), acking);
    await reader.ready;
    const { publish } = openBus().to(topic);
    const results = await Promise.allSettled(
      range(20).map((n) => publish(n === 7 ? 'x'.repeat(maxPayloadSize) : n)),
    );
    expect(results.filter(({ reason }) => reason)).toEqual([results[7]]);
    expect(results[7].reason).toMatchObject({
      code: 'rejected',
      outcome: 'refused',
      message: expect.stringMatching(/too large/),
    });
    await publish('end');
    await until(() => reader.values().includes('end'));
    expect(reader.values()).toEqual([...range(20).filter((n) => n !== 7), 'end']);
  });

  test('headers are user properties, which a plain client reads and writes', async () => {
    const plain = await plainClient(5);
    const { to, from } = openBus();
    const [out, back] = [unique('out'), unique('back')];
    await plain.subscribeAsync(out, { qos: 1 });
    const heard = new Promise((resolve) =>
      plain.on('message', (_, __, packet) => resolve(packet.properties)),
    );
    await to(out).publish(1, { id: 'mine', headers: { room: 'hall', empty: '' } });
    expect((await heard).userProperties).toMatchObject({ room: 'hall', empty: '', 'heddle-id': 'mine' });

    const reader = inbox(from(back), acking);
    await reader.ready;
    await plain.publishAsync(back, '1', {
      qos: 1,
      properties: { userProperties: { room: 'loft', tag: ['a', 'b'] } },
    });
    expect((await reader.at(0)).headers).toEqual({ room: 'loft', tag: 'a, b' });
    await expect(to(out).publish(1, { headers: { room: 'two\nlines' } })).rejects.toThrow(
      /control characters/,
    );
  });

  test('at QoS 0 a flood is bounded and reported once, and what was kept is in order', async () => {
    const { to, from, errors } = openBus();
    const [topic, end] = [unique('flood'), unique('end')];
    const stuck = inbox(
      from(topic, { qos: 0, prefetch: 1 }),
      (envelope) => contentOf(envelope) > 0 && envelope.ack(),
    );
    const last = inbox(from(end));
    await Promise.all([stuck.ready, last.ready]);
    const { publish } = to(topic, { qos: 0 });
    await Promise.all(range(10_100).map((n) => publish(n)));
    await to(end).publish('end');
    await last.at(0);
    expect(errors).toMatchObject([{ code: 'buffer-full', message: expect.stringContaining(topic) }]);
    stuck.envelopes[0].ack();
    await stuck.at(10_000);
    expect(stuck.values()).toEqual(range(10_001));
  });

  test('a forbidden or oversized publish is refused alone', async () => {
    const topic = unique('topic');
    const reader = openBus({ url: urlOf(shared.port, { user: 'reader' }) });
    await expect(reader.to(topic).publish(1)).rejects.toMatchObject({
      code: 'access-refused',
      outcome: 'refused',
    });

    const { to, statuses } = openBus();
    const results = await Promise.allSettled(
      [1, 'x'.repeat(maxPacketSize), 3].map((n) => to(topic).publish(n)),
    );
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    expect(results[1].reason).toMatchObject({
      outcome: 'refused',
      message: expect.stringMatching(/Packet Size/),
    });
    expect(statuses).toEqual(['connected']);
  });

  test('a broker that gives only QoS 0 is not taken for one that confirms', async () => {
    const { to, from, errors } = openBus({ port: shared.qos0Port });
    const topic = unique('topic');
    const reader = inbox(from(topic));
    await reader.ready;
    expect(errors).toMatchObject([{ message: expect.stringMatching(/only QoS 0/) }]);
    await expect(to(topic).publish(1)).rejects.toMatchObject({ code: 'rejected', outcome: 'refused' });
    await to(topic, { qos: 0 }).publish(2);
    expect(contentOf(await reader.at(0))).toBe(2);
  });

  test.each([4, 5])('a plain client of protocol level %i reads and writes the same bytes', async (level) => {
    const plain = await plainClient(level);
    const { to, from } = openBus();
    const [out, back] = [unique('out'), unique('back')];
    plain.on('message', (_, payload) => plain.publish(back, `[${payload}]`, { qos: 1 }));
    await plain.subscribeAsync(out, { qos: 1 });
    const reader = inbox(from(back));
    await reader.ready;
    await to(out).publish({ n: 1 });
    const first = await reader.at(0);
    expect(contentOf(first)).toEqual([{ n: 1 }]);
    first.nack();
    expect(await reader.at(1)).toMatchObject({ id: first.id, redelivered: true });
  });
});

import { expect, test } from 'vitest';
import { type Harness, setUp, traitsOf } from './harness.ts';
import { acking, contentOf, inbox, range } from './inbox.ts';

const headers = {
  traceparent: '00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01',
  'Who.is_it': 'Zoë ✓',
};

export function envelopeCases(harness: Harness): void {
  const { expectSame, noDeadLetters, ownDeadLetters, noHeaderLimit } = traitsOf(harness);

  test('the id, headers, topic and time of a message arrive, and stay through retries', async () => {
    const { bus, broker, takeErrors } = await setUp(harness, { retry: { initialDelay: 1 } });
    const given = { ...headers, absent: undefined };
    const before = Date.now();
    const published = bus.publishers.a.publish(1, { id: 'order-1', headers: given });
    given.traceparent = 'changed';
    await published;
    const after = Date.now();
    const reader = inbox(bus.subscribers.a(), ({ attempt, ack, nack }) => {
      if (attempt === 2) throw new Error('not yet');
      return attempt === 1 ? nack() : ack();
    });
    const { timestamp } = await reader.at(2);
    await takeErrors();

    const topic = broker.topicOf('a');
    expect(reader.envelopes).toMatchObject(
      [1, 2, 3].map((attempt) => ({ id: 'order-1', topic, attempt, timestamp })),
    );
    for (const envelope of reader.envelopes) expect(envelope.headers).toStrictEqual(headers);
    expect(Object.isFrozen(reader.envelopes[0].headers)).toBe(true);
    // AMQP has whole seconds.
    expect(timestamp).toBeGreaterThan(before - 1000);
    expect(timestamp).toBeLessThanOrEqual(after);
  });

  test('messages that share an id are all delivered', async () => {
    const { bus, drain } = await setUp(harness);
    await Promise.all([1, 1, 2].map((n) => bus.publishers.a.publish(n, { id: 'same' })));
    expectSame(await drain(), [1, 1, 2]);
  });

  test('a delivery that was given back unsettled counts as an attempt', async () => {
    const { bus, fill } = await setUp(harness);
    await fill(1);
    for (const attempt of [1, 2, 3]) {
      const reader = inbox(bus.subscribers.a(1));
      expect(await reader.at(0)).toMatchObject({ attempt });
      await reader.cancel();
    }
  });

  test("one message's retry costs no other an attempt", async () => {
    const { bus, fill, takeErrors } = await setUp(harness, { retry: { initialDelay: 5 } });
    await fill(...range(50));
    const reader = inbox(bus.subscribers.a(4), (envelope) => {
      if (contentOf(envelope) % 10 === 0 && envelope.attempt === 1) throw new Error('not yet');
      envelope.ack();
    });
    await reader.at(54);
    await takeErrors(5);
    expectSame(
      reader.envelopes
        .filter(({ attempt }) => attempt > 1)
        .map(contentOf)
        .sort(),
      [0, 10, 20, 30, 40],
    );
  });

  test.skipIf(noHeaderLimit)(
    "headers past the broker's limit are refused unsent, and their neighbours are not",
    async () => {
      const { bus, fill, drain } = await setUp(harness);
      const huge = Object.fromEntries(range(11).map((n) => [`h${n}`, 'x'.repeat(70_000)]));
      const [, refused] = await Promise.allSettled([
        fill(1),
        bus.publishers.a.publish(2, { headers: huge }),
        fill(3),
      ]);
      expect(refused.reason).toMatchObject({ code: 'rejected', outcome: 'refused' });
      expect(refused.reason.message).toMatch(/header.* at most \d+/);
      expectSame(await drain(), [1, 3]);
    },
  );

  test.skipIf(noDeadLetters)(
    `a dead letter keeps its headers${ownDeadLetters ? '' : ', and says why it failed'}`,
    async () => {
      const retry = { initialDelay: 1, maxAttempts: 2 };
      const { bus, takeErrors } = await setUp(harness, { queues: { a: { deadLetter: 'b' } }, retry });
      for (const id of ['thrown', 'rejected']) await bus.publishers.a.publish(id, { id, headers });
      await bus.publishers.bytes.publish(Uint8Array.of(0xff), { id: 'garbled', headers });
      bus.subscribers.a().subscribe(({ id, nack }) => {
        if (id === 'thrown') throw new Error(`out of\nink\0${'!'.repeat(5000)}`);
        nack({ requeue: false, reason: id === 'rejected' ? 'No such customer.' : undefined });
      });
      const dead = inbox(bus.subscribers.from('b'), acking);
      await dead.at(2);
      await takeErrors(2);

      const why = (text: RegExp) => (ownDeadLetters ? {} : { 'heddle-failure': expect.stringMatching(text) });
      expect(Object.fromEntries(dead.envelopes.map((letter) => [letter.id, letter.headers]))).toMatchObject({
        thrown: { ...headers, ...why(/^subscribers\.a, attempt 2: The handler failed \(out of ink !+…$/) },
        rejected: { ...headers, ...why(/^subscribers\.a, attempt 1: No such customer\.$/) },
        garbled: { ...headers, ...why(/is not JSON/) },
      });
      expect(dead.envelopes.map(({ attempt }) => attempt)).toEqual([1, 1, 1]);

      // What a person does once the cause is mended.
      await bus.publishers.to('b').publish('again', { headers: dead.envelopes[0].headers });
      expect((await dead.at(3)).headers).toMatchObject(headers);
    },
  );

  test('the signal aborts when an unsettled message is given back, and not otherwise', async () => {
    const { bus, fill } = await setUp(harness);
    await fill(1, 2, 3);
    const reader = inbox(bus.subscribers.a());
    await reader.at(2);
    const [acked, watched, unread] = reader.envelopes;
    const signals = [acked.signal, watched.signal];
    acked.ack();
    expect(signals.map(({ aborted }) => aborted)).toEqual([false, false]);
    await reader.cancel();
    expect([...signals, unread.signal].map(({ aborted }) => aborted)).toEqual([false, true, true]);
    expect(watched.signal.reason).toMatchObject({ code: 'closed' });
  });
}

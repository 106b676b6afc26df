import { expect, test } from 'vitest';
import { type Harness, setUp, traitsOf } from './harness.ts';
import { contentOf, inbox, range, until } from './inbox.ts';

const fault = new Error('out of ink');
const throwing = () => {
  throw fault;
};
const never = { initialDelay: 600_000 };

export function retryCases(harness: Harness): void {
  const { expectSame, unordered, noDeadLetters } = traitsOf(harness);

  test.each([
    ['throws', throwing],
    ['rejects', () => Promise.reject(fault)],
  ])('a handler that %s is reported, and its message comes back after a growing delay', async (_, fail) => {
    const { bus, fill, takeErrors } = await setUp(harness, { retry: { initialDelay: 20 } });
    await fill('job');
    const times = [];
    const reader = inbox(bus.subscribers.a(), ({ ack }) =>
      times.push(performance.now()) <= 3 ? fail() : ack(),
    );
    expect(await reader.at(3)).toMatchObject({ content: { value: 'job' }, redelivered: true });

    const errors = await takeErrors(3);
    expect(errors.map(({ message }) => message)).toEqual(
      [20, 40, 80].map(
        (wait) =>
          `subscribers.a: The handler failed (out of ink). Message ${reader.envelopes[0].id} comes back in ${wait} ms.`,
      ),
    );
    expect(errors[0]).toMatchObject({ code: 'handler', cause: fault });
    // Only a lower bound, and a loose one: a timer counts from the start of its turn of the event loop.
    expect(times[3] - times[0]).toBeGreaterThan(70);
  });

  test('later messages flow past one that always throws, even with prefetch 1', async () => {
    const { bus, fill, drain, takeErrors } = await setUp(harness, { retry: never });
    await fill('poison', 1, 'poison', 2, 3);
    const reader = inbox(bus.subscribers.a(1), (envelope) =>
      contentOf(envelope) === 'poison' ? throwing() : envelope.ack(),
    );
    await reader.at(4);
    expectSame(reader.values(), ['poison', 1, 'poison', 2, 3]);
    expect(await takeErrors(2)).toHaveLength(2);
    await reader.cancel();
    expect(await drain()).toEqual(['poison', 'poison']);
  });

  test('a message that is always nacked comes back at once only the first time', async () => {
    const { bus, fill, drain } = await setUp(harness, { retry: never });
    await fill('poison', 1, 2);
    const reader = inbox(bus.subscribers.a(1), (envelope) =>
      contentOf(envelope) === 'poison' ? envelope.nack() : envelope.ack(),
    );
    await reader.at(3);
    await reader.cancel();
    expectSame(reader.values(), ['poison', 'poison', 1, 2]);
    expect(await drain()).toEqual(['poison']);
  });

  test('while messages wait for a retry, a handler still holds exactly its prefetch', async () => {
    const { bus, fill, takeErrors } = await setUp(harness, { retry: never });
    await fill('poison', 'poison', ...range(20));
    const held = [];
    let most = 0;
    bus.subscribers.a(3).subscribe((envelope) => {
      if (contentOf(envelope) === 'poison') throwing();
      most = Math.max(most, held.push(envelope));
    });
    for (const expected of range(18)) {
      await until(() => held.length >= 3);
      if (!unordered) expect(contentOf(held[0])).toBe(expected);
      held.shift().ack();
    }
    expect(most).toBe(3);
    await takeErrors(2);
  });

  test('a handler that fails on everything stops taking messages after 1,000 and its prefetch', async () => {
    const { bus, fill, drain, takeErrors } = await setUp(harness, { retry: never });
    await fill(...range(1200));
    const reader = inbox(bus.subscribers.a(50), throwing);
    await reader.at(1049);
    // A broker may have sent up to one more window, which waits unseen.
    expect((await drain()).length).toBeGreaterThanOrEqual(100);
    expect(await takeErrors()).toHaveLength(1050);
  });

  test(`after maxAttempts failures a message is ${noDeadLetters ? 'dropped' : 'dead-lettered'}`, async () => {
    const { bus, fill, drain, takeErrors } = await setUp(harness, {
      queues: { a: { deadLetter: 'b' } },
      retry: { initialDelay: 1, maxAttempts: 3 },
    });
    await fill('poison');
    const workers = range(2).map(() => inbox(bus.subscribers.a(), throwing));
    expect((await takeErrors(3))[2].message).toMatch(/has used its 3 attempts/);
    if (!noDeadLetters) expect(contentOf(await inbox(bus.subscribers.from('b')).at(0))).toBe('poison');
    await bus.close();
    expect(await drain()).toEqual([]);
    expect(workers.flatMap(({ envelopes }) => envelopes)).toHaveLength(3);
  });

  test('a message that is nacked until it has used its attempts is reported', async () => {
    const { bus, fill, takeErrors } = await setUp(harness, { retry: { maxAttempts: 2 } });
    await fill('poison');
    const reader = inbox(bus.subscribers.a(), ({ nack }) => nack());
    const { id } = await reader.at(1);
    expect(await takeErrors()).toMatchObject([{ code: 'dropped', message: expect.stringContaining(id) }]);
  });

  test('a handler that throws after its ack is reported, and the ack stands', async () => {
    const { bus, fill, drain, takeErrors } = await setUp(harness);
    await fill('done');
    const reader = inbox(bus.subscribers.a(), ({ ack }) => {
      ack();
      throwing();
    });
    expect((await takeErrors())[0].message).toMatch(/was already settled/);
    await reader.cancel();
    expect(await drain()).toEqual([]);
  });
}

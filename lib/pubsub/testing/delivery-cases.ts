import { expect, test } from 'vitest';
import { json, PublishError } from '../index.ts';
import { type Harness, setUp, traitsOf } from './harness.ts';
import { acking, contentOf, inbox, range, until } from './inbox.ts';

export function deliveryCases(harness: Harness): void {
  const { expectSame, unordered, noFanOut, noUnroutable, alwaysRouted, noMaxLength, noAstralText } =
    traitsOf(harness);

  test('a subscriber gets the content, the bytes and an id', async () => {
    const { bus } = await setUp(harness);
    const reader = inbox(bus.subscribers.a());
    await reader.ready;
    const text = noAstralText ? 'naïve ✓' : 'naïve 🧵';
    await bus.publishers.a.publish({ text });
    expect({ ...(await reader.at(0)) }).toStrictEqual({
      content: { ok: true, value: { text } },
      raw: new TextEncoder().encode(`{"text":"${text}"}`),
      id: expect.stringMatching(/\S/),
      redelivered: false,
      headers: {},
      topic: expect.stringMatching(/\S/),
      attempt: 1,
      timestamp: expect.any(Number),
      ack: expect.any(Function),
      nack: expect.any(Function),
    });
  });

  test(`messages wait for a consumer, and arrive${unordered ? '' : ' in order'}, each with its own id`, async () => {
    const { bus, fill } = await setUp(harness);
    await fill(...range(300));
    const reader = inbox(bus.subscribers.a(), acking);
    await reader.at(299);
    expectSame(reader.values(), range(300));
    expect(new Set(reader.envelopes.map(({ id }) => id)).size).toBe(300);
  });

  test('a handler never runs inside publish, subscribe, ack or nack', async () => {
    const { bus } = await setUp(harness);
    let inside = false;
    const calls = [];
    const within = (call) => {
      inside = true;
      const result = call();
      inside = false;
      return result;
    };
    await bus.publishers.a.publish(0);
    const reader = within(() => inbox(bus.subscribers.a(1), () => calls.push(inside)));
    await bus.publishers.a.publish(1);
    within((await reader.at(0)).nack);
    within((await reader.at(1)).ack);
    within((await reader.at(2)).ack);
    await within(() => bus.publishers.a.publish(2));
    await reader.at(3);
    expect(calls).toEqual([false, false, false, false]);
  });

  test.runIf(noFanOut)('a publisher that names two places is an error', async () => {
    const { bus } = await setUp(harness);
    expect(() => bus.publishers.to('a', 'b')).toThrow(/^publishers\.to\..* but it is an array/);
  });

  test.skipIf(noFanOut)('fan-out gives each queue a copy with the same id, settled on its own', async () => {
    const { bus, drain } = await setUp(harness);
    await bus.publishers.to('a', 'b', 'a').publish('hello');
    const a = inbox(bus.subscribers.from('a'), acking);
    const b = inbox(bus.subscribers.from('b'));
    expect((await a.at(0)).id).toBe((await b.at(0)).id);
    await bus.close();
    expect(a.values()).toEqual(['hello']);
    expect(await drain('a')).toEqual([]);
    expect(await drain('b')).toEqual(['hello']);
  });

  test(`competing consumers ${unordered ? 'share a queue' : 'take turns'}, and each message goes to one of them`, async () => {
    const { bus, fill } = await setUp(harness);
    const workers = range(3).map(() => inbox(bus.subscribers.a(50), acking));
    await Promise.all(workers.map(({ ready }) => ready));
    await fill(...range(30));
    await until(() => workers.flatMap(({ envelopes }) => envelopes).length === 30);
    if (!unordered) expect(workers.map(({ envelopes }) => envelopes.length)).toEqual([10, 10, 10]);
    expect(workers.flatMap(({ values }) => values()).sort((a, b) => a - b)).toEqual(range(30));
  });

  test.each([
    [1, 1],
    [3, 3],
    [undefined, 10],
  ])('with prefetch %s a consumer holds %i, and the rest go to others', async (prefetch, held) => {
    const { bus, fill, drain } = await setUp(harness);
    await fill(...range(15));
    const slow = inbox(bus.subscribers.a(prefetch));
    await slow.at(held - 1);
    const rest = await drain();
    expect(slow.values()).toHaveLength(held);
    expectSame([...slow.values(), ...rest], range(15));
  });

  test('each settlement lets exactly one more message in', async () => {
    const { bus, fill, drain } = await setUp(harness);
    await fill(...range(6));
    const reader = inbox(bus.subscribers.a(2));
    (await reader.at(1)).ack();
    (await reader.at(2)).nack({ requeue: false });
    await reader.at(3);
    const rest = await drain();
    expect(rest).toHaveLength(2);
    expectSame([...reader.values(), ...rest], range(6));
  });

  test('a handler can await a publish', async () => {
    const { bus, fill } = await setUp(harness);
    bus.subscribers.a(1).subscribe(async (envelope) => {
      await bus.publishers.to('b').publish(contentOf(envelope) * 2);
      envelope.ack();
    });
    const results = inbox(bus.subscribers.from('b'), acking);
    await fill(1, 2, 3);
    await results.at(2);
    await bus.close();
    expectSame(results.values(), [2, 4, 6]);
  });

  test('a function entry gives a new endpoint each call, or the same one for the same cache key', async () => {
    const { broker, open } = await setUp(harness);
    const { serialize, unserialize } = json();
    const { publishers, subscribers } = open({
      publishers: {
        fresh: (key) => ({ serialize, ...broker.to([key]) }),
        kept: (key) => ({ serialize, cache: { key }, ...broker.to([key]) }),
      },
      subscribers: {
        fresh: (key) => ({ unserialize, ...broker.from(key) }),
        kept: (key) => ({ unserialize, cache: { key }, ...broker.from(key) }),
      },
    });
    for (const side of [publishers, subscribers]) {
      expect(side.fresh('a')).not.toBe(side.fresh('a'));
      expect(side.kept('a')).toBe(side.kept('a'));
      expect(side.kept('a')).not.toBe(side.kept('b'));
    }
    const reader = inbox(subscribers.kept('b'), acking);
    await reader.ready;
    await publishers.kept('a').publish('for a');
    await publishers.kept('b').publish('for b');
    expect(contentOf(await reader.at(0))).toBe('for b');
  });

  test.runIf(noUnroutable)(
    'a message that no queue takes is confirmed, and allowUnroutable is an error',
    async () => {
      const { bus, broker, open } = await setUp(harness);
      await expect(bus.publishers.to().publish(1)).resolves.toBeUndefined();
      const strict = { serialize: json().serialize, ...broker.to([], { allowUnroutable: false }) };
      expect(() => open({ publishers: { strict } })).toThrow('has no setting "allowUnroutable"');
    },
  );

  const noRouting = noUnroutable || alwaysRouted;

  test.skipIf(noRouting)('a message that no queue takes is refused, and its neighbours are not', async () => {
    const { bus, drain } = await setUp(harness);
    const [before, lost, after] = await Promise.allSettled([
      bus.publishers.a.publish(1),
      bus.publishers.to().publish(2),
      bus.publishers.a.publish(3),
    ]);
    expect([before.status, after.status]).toEqual(['fulfilled', 'fulfilled']);
    expect(lost.reason).toBeInstanceOf(PublishError);
    expect(lost.reason).toMatchObject({ code: 'unroutable', outcome: 'refused' });
    expect(lost.reason.message).toMatch(/^publishers\.to: .*allowUnroutable/);
    expect(await drain()).toEqual([1, 3]);
  });

  test.skipIf(noRouting)('allowUnroutable lets such a publish resolve', async () => {
    const { broker, open } = await setUp(harness);
    const nowhere = { serialize: json().serialize, ...broker.to([], { allowUnroutable: true }) };
    await expect(open({ publishers: { nowhere } }).publishers.nowhere.publish(1)).resolves.toBeUndefined();
  });

  test.skipIf(noMaxLength)(
    'a full queue refuses a publish, and takes one again when it has room',
    async () => {
      const { bus, fill } = await setUp(harness, { queues: { a: { maxLength: 2 } } });
      await fill(1, 2);
      await expect(fill(3)).rejects.toMatchObject({
        code: 'rejected',
        outcome: 'refused',
        message: expect.stringMatching(/full/),
      });
      const reader = inbox(bus.subscribers.a(), acking);
      await reader.at(1);
      await fill(4);
      await reader.at(2);
      expect(reader.values()).toEqual([1, 2, 4]);
    },
  );

  test('a publish whose signal is already aborted is refused', async () => {
    const { bus, drain } = await setUp(harness);
    const signal = AbortSignal.abort('changed my mind');
    await expect(bus.publishers.a.publish(1, { signal })).rejects.toMatchObject({
      code: 'aborted',
      outcome: 'refused',
      cause: 'changed my mind',
    });
    await bus.publishers.a.publish(2, { signal: new AbortController().signal, timeout: 30_000 });
    expect(await drain()).toEqual([2]);
  });

  test('a loop of awaited publishes lets timers run', async () => {
    const { bus } = await setUp(harness);
    let fired = false;
    setTimeout(() => {
      fired = true;
    });
    for (let sent = 0; !fired && sent < 500_000; sent++) await bus.publishers.a.publish(sent);
    expect(fired).toBe(true);
  });
}

import { expect, test } from 'vitest';
import { type Harness, setUp, traitsOf } from './harness.ts';
import { contentOf, gate, inbox, range, until } from './inbox.ts';

export function closingCases(harness: Harness): void {
  const { expectSame, oneReader } = traitsOf(harness);

  test('cancel sends unsettled messages back, and a later ack does nothing', async () => {
    const { bus, fill } = await setUp(harness);
    await fill(1, 2, 3);
    const first = inbox(bus.subscribers.a(2));
    await first.at(1);
    await Promise.all([first.cancel(), first.cancel()]);
    first.envelopes[0].ack();

    const second = inbox(bus.subscribers.a());
    await second.at(2);
    expect(first.values()).toHaveLength(2);
    expectSame(second.values(), [1, 2, 3]);
    expectSame(second.envelopes.filter(({ redelivered }) => redelivered).map(contentOf), first.values());
  });

  test('a handler that cancels gets no more, and can still settle the message in hand', async () => {
    const { bus, fill, drain } = await setUp(harness);
    await fill(1, 2, 3);
    const reader = inbox(bus.subscribers.a(), ({ ack }) => {
      reader.cancel();
      ack();
    });
    await reader.at(0);
    await reader.cancel();
    const left = await drain();
    expect(reader.values()).toHaveLength(1);
    expectSame([...reader.values(), ...left], [1, 2, 3]);
  });

  test('a cancel that drains takes no more, and lets running handlers finish and settle', async () => {
    const { bus, fill, drain } = await setUp(harness);
    await fill(1, 2, 3);
    const work = gate();
    const steps = [];
    const reader = inbox(bus.subscribers.a(2), async ({ ack, signal }) => {
      await work.opened;
      ack();
      steps.push(signal.aborted ? 'aborted' : 'finished');
    });
    await reader.at(1);
    const cancelled = reader.cancel({ drain: true }).then(() => steps.push('cancelled'));
    await bus.publishers.to('b').publish('a trip to the broker');
    work.open();
    await cancelled;
    expect(steps).toEqual(['finished', 'finished', 'cancelled']);
    expectSame([...reader.values(), ...(await drain())], [1, 2, 3]);
  });

  test('a subscription that is cancelled at once gets nothing', async () => {
    const { bus, fill, drain } = await setUp(harness);
    await fill(1);
    const reader = inbox(bus.subscribers.a());
    await reader.cancel();
    expect(await drain()).toEqual([1]);
    expect(reader.envelopes).toEqual([]);
  });

  test('acks made just before close arrive', async () => {
    const { bus, fill, drain } = await setUp(harness);
    await fill(...range(100));
    const reader = inbox(bus.subscribers.a(100));
    await reader.at(99);
    for (const envelope of reader.envelopes.slice(1)) envelope.ack();
    await bus.close();
    expect(await drain()).toEqual([reader.values()[0]]);
  });

  test('close flushes publishes that nobody awaited', async () => {
    const { bus, drain } = await setUp(harness);
    for (const n of range(200)) bus.publishers.a.publish(n);
    await bus.close();
    expectSame(await drain(), range(200));
  });

  test('close stops intake, and waits for a running handler to publish and ack', async () => {
    const { bus, fill, drain } = await setUp(harness);
    await fill('long');
    const work = gate();
    const reader = inbox(bus.subscribers.a(1), async ({ ack }) => {
      await work.opened;
      await bus.publishers.to('b').publish('result');
      ack();
    });
    await reader.at(0);
    await fill('next');
    const closed = bus.close({ timeout: 60_000 });
    if (!oneReader) expect(await drain()).toEqual(['next']);
    await new Promise((resolve) => setTimeout(resolve));
    expect(bus.currentStatus).toBe('closing');

    work.open();
    await closed;
    expect(reader.values()).toEqual(['long']);
    expect(await drain()).toEqual(oneReader ? ['next'] : []);
    expect(await drain('b')).toEqual(['result']);
  });

  test('a handler that outlasts the deadline is reported, and its message goes back', async () => {
    const { bus, fill, drain, takeErrors } = await setUp(harness);
    await fill('stuck');
    const reader = inbox(bus.subscribers.a(), () => gate().opened);
    await reader.at(0);
    await bus.close({ timeout: 10 });
    reader.envelopes[0].ack();
    expect(await takeErrors()).toMatchObject([{ code: 'timeout' }]);
    expect(await drain()).toEqual(['stuck']);
  });

  test('a handler can await close', async () => {
    const { bus, fill, drain } = await setUp(harness);
    await fill('job', 'job');
    bus.subscribers.a().subscribe(async ({ ack }) => {
      ack();
      await bus.close({ timeout: Infinity });
    });
    await until(() => bus.currentStatus === 'closed');
    expect(await drain()).toEqual(['job']);
  });

  test('from the call to close, publish rejects and subscribe throws', async () => {
    const { bus, drain } = await setUp(harness);
    const closed = bus.close();
    const refusal = { code: 'closed', outcome: 'refused' };
    await expect(bus.publishers.a.publish(1)).rejects.toMatchObject(refusal);
    await closed;
    await expect(bus.publishers.to('a').publish(2)).rejects.toMatchObject(refusal);
    expect(() => bus.subscribers.a().subscribe(() => {})).toThrow('subscribers.a: The bus is closed.');
    expect(await drain()).toEqual([]);
  });

  test('status goes from connecting to closed, and closing twice is harmless', async () => {
    const { open } = await setUp(harness);
    const bus = open({});
    const seen = [bus.currentStatus];
    bus.status.handle((status) => seen.push(status));
    await bus.status.nextTime();
    await Promise.all([bus.close(), bus.close()]);
    await bus.close();
    expect(seen).toEqual(['connecting', 'connected', 'closing', 'closed']);
  });
}

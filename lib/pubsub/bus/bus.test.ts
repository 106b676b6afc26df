import { getEventListeners } from 'node:events';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { PubSubError } from '../index.ts';
import { gate, inbox, range, until } from '../testing/inbox.ts';
import { scripted } from '../testing/scripted-bus.ts';

const throwing = () => {
  throw new Error('no');
};

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('publishing', () => {
  test('a publish rejects after 30 seconds, as unknown once the driver has sent it', async () => {
    vi.useFakeTimers();
    const { publish, sent } = scripted();
    const results = Promise.allSettled([publish(1), publish(2)]);
    sent[0].sent = true;
    sent[1].onAbandon = vi.fn();
    vi.advanceTimersByTime(29_999);
    expect(sent.map(({ settled }) => settled)).toEqual([false, false]);
    vi.advanceTimersByTime(1);
    expect((await results).map(({ reason }) => [reason.code, reason.outcome])).toEqual([
      ['timeout', 'unknown'],
      ['timeout', 'refused'],
    ]);
    expect(sent[1].onAbandon).toHaveBeenCalledOnce();
  });

  test("the driver's first answer wins, and leaves no timer", async () => {
    vi.useFakeTimers();
    const { publish, sent } = scripted();
    const published = publish(1);
    sent[0].confirm();
    sent[0].reject('rejected', 'Too late.');
    await expect(published).resolves.toBeUndefined();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('publishes that share a signal add one listener, and take it away', async () => {
    const { publish, sent } = scripted();
    const { signal } = new AbortController();
    const published = Promise.all(range(100).map((n) => publish(n, { signal })));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    for (const message of sent) message.confirm();
    await published;
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });

  test('the buffer is bounded in bytes, though one message always fits', async () => {
    const { publish, sent } = scripted({ maxPendingBytes: 10 });
    const large = publish('more than ten bytes');
    await expect(publish(1)).rejects.toMatchObject({ code: 'buffer-full', outcome: 'refused' });
    sent[0].confirm();
    await large;
    const small = [publish(12345), publish(67890)];
    await expect(publish(1)).rejects.toThrow('2 messages (10 bytes) already wait for the broker');
    for (const message of sent) message.confirm();
    await Promise.all(small);
  });

  test('a cached endpoint is freed once nobody holds it', async () => {
    const { bus } = scripted();
    const held = bus.publishers.each('held');
    const dropped = new WeakRef(bus.publishers.each('dropped'));
    await until(() => {
      gc();
      return !dropped.deref();
    });
    expect(bus.publishers.each('held')).toBe(held);
    expect(bus.publishers.each(1)).not.toBe(bus.publishers.each('1'));
  });
});

describe('consuming', () => {
  test('prefetch holds on a driver that delivers too much, and order is kept', async () => {
    const { bus, deliver } = scripted();
    const reader = inbox(bus.subscribers.in);
    for (const id of 'abcd') deliver(id);
    reader.envelopes[0].ack();
    deliver('e');
    expect(reader.values()).toEqual(['a', 'b']);
    await reader.at(2);
    expect(reader.values()).toEqual(['a', 'b', 'c']);
  });

  test('what the broker took back is never settled, and frees its slots', () => {
    vi.useFakeTimers();
    const run = scripted();
    const reader = inbox(run.bus.subscribers.in);
    run.deliver('held');
    run.deliver('retried', true);
    run.deliver('waiting');
    reader.envelopes[1].nack();
    run.sink.lost();
    reader.envelopes[0].ack();
    vi.runAllTimers();
    run.deliver('x');
    run.deliver('y');
    expect(run.calls).toEqual([]);
    expect(reader.values()).toEqual(['held', 'retried', 'x', 'y']);
  });

  test.each([
    [undefined, undefined, [100, 200, 400, 800, 1600, 3200, 6400, 12_800, 25_600, 30_000, 30_000]],
    [{ initialDelay: 5, maxDelay: 1000 }, { maxDelay: 12 }, [5, 10, 12, 12]],
  ])('with retry %o on the bus and %o on the entry, the waits are %o', (onBus, retry, waits) => {
    vi.useFakeTimers();
    const { bus, deliver, calls } = scripted({ retry: onBus }, { retry });
    bus.errors.handle(() => {});
    bus.subscribers.in.subscribe(throwing);
    for (const [index, wait] of waits.entries()) {
      deliver('a', index > 0);
      vi.advanceTimersByTime(wait - 1);
      expect(calls).toEqual([]);
      vi.advanceTimersByTime(1);
      expect(calls.splice(0)).toEqual(['nack a true']);
    }
  });

  test('an unserialize that gives no Outcome is named in the failure', () => {
    const { bus, deliver } = scripted({}, { unserialize: () => ({ id: 1 }) });
    const reader = inbox(bus.subscribers.in);
    deliver('a');
    expect(reader.envelopes[0].content.error.message).toBe(
      'subscribers.in.unserialize gave an object, not an Outcome. Wrap it in attempt().',
    );
  });

  test('nack(false) throws, rather than requeue by mistake', () => {
    const { bus, deliver, calls } = scripted();
    const reader = inbox(bus.subscribers.in);
    deliver('a');
    expect(() => reader.envelopes[0].nack(false)).toThrow(
      'nack(options) must be an object, but it is false.',
    );
    expect(calls).toEqual([]);
  });
});

describe('reporting', () => {
  test('with no listener a fault is logged, whatever was thrown', () => {
    vi.useFakeTimers();
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { bus, deliver } = scripted();
    bus.subscribers.in.subscribe(() => {
      throw Object.create(null);
    });
    deliver('a');
    expect(logged).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code: 'handler' }));
  });

  test('listeners that throw are logged, and the bus still closes', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { bus, deliver } = scripted();
    bus.errors.handle(throwing);
    bus.status.handle(throwing);
    bus.subscribers.in.subscribe(throwing);
    deliver('a');
    await bus.close();
    expect(bus.currentStatus).toBe('closed');
    expect(logged).toHaveBeenCalledTimes(3);
  });

  test('a driver that gives up fails what waits and what follows', async () => {
    const { bus, host, publish } = scripted();
    bus.errors.handle(() => {});
    const waiting = [publish(1), bus.subscribers.in.subscribe(() => {}).ready];
    host.fail(new PubSubError('access-refused', 'No entry.'));
    host.setStatus('connected');
    for (const promise of [...waiting, publish(2)]) await expect(promise).rejects.toThrow('No entry.');
    expect(() => bus.subscribers.in.subscribe(() => {})).toThrow('subscribers.in: No entry.');
    expect(bus.currentStatus).toBe('failed');
  });
});

describe('closing', () => {
  test('the order is intake, handlers, publishes, consumers, driver', async () => {
    const { bus, deliver, publish, sent, calls } = scripted();
    const work = gate();
    bus.subscribers.in.subscribe(({ ack }) => work.opened.then(ack));
    deliver('a');
    publish(1).then(() => calls.push('confirmed'));
    const closed = bus.close();
    work.open();
    await until(() => calls.includes('ack a'));
    sent[0].confirm();
    await closed;
    expect(calls).toEqual(['stop', 'ack a', 'confirmed', 'close consumer', 'close']);
  });

  test('a driver that hangs is told to let go, and close resolves', async () => {
    vi.useFakeTimers();
    const { bus, driver } = scripted();
    driver.close = vi.fn(() => gate().opened);
    const closed = bus.close();
    await vi.advanceTimersByTimeAsync(2000);
    await closed;
    expect(driver.close.mock.calls[0][0].aborted).toBe(true);
  });
});

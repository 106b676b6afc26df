import { describe, expect, test } from 'vitest';
import { acking, contentOf, inbox, range, until } from '../../../lib/pubsub/testing/inbox.ts';
import { startProxy } from '../proxy.ts';
import { unique } from '../unique.ts';
import { openBus, openWithQueue, plainChannel, shared, takeAll } from './clients.ts';

describe.skipIf(!shared)('topology on RabbitMQ', () => {
  test('sync declares durable exchanges, queues and bindings, and can be repeated', async () => {
    const { bus } = openBus();
    const [exchange, queue] = ['exchange', 'queue'].map(unique);
    const topology = {
      exchanges: [{ name: exchange, type: 'topic' }],
      queues: [{ name: queue, bindings: [{ exchange, pattern: 'eu.*' }] }],
    };
    await bus.sync(topology);
    await bus.sync(topology);
    await bus.publishers.exchange(exchange, 'eu.fr').publish('bonjour');
    await expect(bus.publishers.exchange(exchange, 'us.ny').publish('hi')).rejects.toThrow(/"us\.ny"/);
    expect(await takeAll(queue)).toEqual(['bonjour']);

    const transient = { durable: false };
    await expect((await plainChannel()).assertQueue(queue, transient)).rejects.toThrow(/arg 'durable'/);
    await expect((await plainChannel()).assertExchange(exchange, 'topic', transient)).rejects.toThrow(
      /'durable'/,
    );
  });

  test('a subscription and a publish made just after sync wait for it', async () => {
    const { bus, errors } = openBus();
    const queue = unique('queue');
    bus.sync({ queues: [...range(20).map(() => ({ name: unique('filler') })), { name: queue }] });
    const reader = inbox(bus.subscribers.queue(queue));
    await bus.publishers.queue(queue).publish('early');
    expect(contentOf(await reader.at(0))).toBe('early');
    expect(errors).toEqual([]);
  });

  test("a declaration that conflicts rejects with the broker's reason, and the bus goes on", async () => {
    const { bus, queue, publish } = await openWithQueue();
    await expect(bus.sync({ queues: [{ name: queue, options: { maxLength: 5 } }] })).rejects.toMatchObject({
      code: 'rejected',
      message: expect.stringMatching(
        `Could not declare the queue "${queue}" .*inequivalent arg 'x-max-length'`,
      ),
    });
    await expect(
      bus.sync({ queues: [{ name: queue, bindings: [{ exchange: 'no-such-exchange' }] }] }),
    ).rejects.toMatchObject({ code: 'not-found' });
    await publish(1);
    expect(await takeAll(queue)).toEqual([1]);
  });

  test('a declaration that takes the connection down rejects, and is not tried again', async () => {
    const { bus, queue, publish, statuses } = await openWithQueue();
    const exchanges = [{ name: unique('exchange'), type: 'x-no-such-plugin' }];
    await expect(bus.sync({ exchanges })).rejects.toThrow(/exchange type 'x-no-such-plugin'/);
    await publish(1);
    expect(await takeAll(queue)).toEqual([1]);
    expect(statuses.filter((status) => status === 'reconnecting').length).toBeLessThanOrEqual(1);
  });

  test('sync waits out a lost connection, up to its timeout', async () => {
    const proxy = await startProxy(shared.port);
    const { bus } = await openWithQueue({ port: proxy.port, reconnect: { maxDelay: 200 } });
    const [early, late] = ['early', 'late'].map(unique);
    proxy.goDown();
    await expect(bus.sync({ queues: [{ name: early }] }, { timeout: 20 })).rejects.toMatchObject({
      code: 'timeout',
    });
    const synced = bus.sync({ queues: [{ name: late }] });
    proxy.comeUp();
    await synced;
    await bus.publishers.queue(late).publish(1);
    await expect(bus.publishers.queue(early).publish(1)).rejects.toMatchObject({ code: 'unroutable' });
  });

  test('the topology of every sync is back after a reconnect, before a waiting publish is sent', async () => {
    const proxy = await startProxy(shared.port);
    const { bus, queue } = await openWithQueue({ port: proxy.port, reconnect: { maxDelay: 200 } });
    const exchange = unique('exchange');
    await bus.sync({ exchanges: [{ name: exchange, type: 'fanout' }] });
    await bus.sync({ queues: [{ name: queue, bindings: [{ exchange }] }] });
    proxy.goDown();
    const published = bus.publishers.exchange(exchange).publish('waited');
    const channel = await plainChannel();
    await channel.deleteQueue(queue);
    await channel.deleteExchange(exchange);
    proxy.comeUp();
    await published;
    expect(await takeAll(queue)).toEqual(['waited']);
  });

  test('an exclusive queue is consumed again once the broker lets go of the dead connection', async () => {
    const proxy = await startProxy(shared.port);

    const { bus, queue, errors } = await openWithQueue({ port: proxy.port }, { exclusive: true });
    const reader = inbox(bus.subscribers.queue(queue), acking);
    await reader.ready;
    proxy.cutClientsOnly();
    await until(() => errors.some(({ message }) => /^sync: .*RESOURCE_LOCKED/.test(message)));
    proxy.cutSilent();
    await until(async () => {
      await bus.publishers
        .queue(queue)
        .publish('again')
        .catch(() => {});
      return reader.envelopes.length > 0;
    });
  });

  test('a queue that is deleted under a consumer is reported once, and consumed when it is back', async () => {
    const { bus, queue, publish, errors } = await openWithQueue();
    const reader = inbox(bus.subscribers.queue(queue, 1));
    await publish('before');
    await reader.at(0);
    const channel = await plainChannel();
    await channel.deleteQueue(queue);
    await until(() => errors.length > 0);
    await channel.assertQueue(queue);
    await publish('after');
    expect(contentOf(await reader.at(1))).toBe('after');
    expect(errors).toMatchObject([{ code: 'not-found', message: expect.stringContaining(`"${queue}"`) }]);
  });

  test('subscribing to a missing queue rejects ready, and consumes once it is declared', async () => {
    const { bus } = openBus();
    const queue = unique('queue');
    const reader = inbox(bus.subscribers.queue(queue));
    await expect(reader.ready).rejects.toMatchObject({
      code: 'not-found',
      message: expect.stringMatching(/Declare it with sync\(\).*keeps trying/),
    });
    await bus.sync({ queues: [{ name: queue }] });
    await bus.publishers.queue(queue).publish('at last');
    expect(contentOf(await reader.at(0))).toBe('at last');
  });

  test('an auto-delete queue is declared again for each new subscription, with its binding and exchange', async () => {
    const { bus, errors } = openBus();
    const [exchange, queue] = ['exchange', 'queue'].map(unique);
    await bus.sync({
      exchanges: [{ name: exchange, type: 'fanout', options: { autoDelete: true } }],
      queues: [{ name: queue, options: { autoDelete: true }, bindings: [{ exchange }] }],
    });
    for (const round of range(4)) {
      const reader = inbox(bus.subscribers.queue(queue), acking);
      await reader.ready;
      await bus.publishers.exchange(exchange).publish(round);
      expect(await reader.at(0)).toMatchObject({ content: { value: round }, topic: queue });
      await reader.cancel();
    }
    expect(errors).toEqual([]);
  });

  test.each([1, 10])(
    'with a delivery limit of 1 and prefetch %i, a retry costs no other message its attempt',
    async (prefetch) => {
      const options = { arguments: { 'x-queue-type': 'quorum', 'x-delivery-limit': 1 } };
      const { bus, queue, publish } = await openWithQueue({ retry: { initialDelay: 20 } }, options);
      await Promise.all(range(100).map((n) => publish(n)));
      const failOnce = new Set(range(10).map((n) => n * 10));
      const attempts = [];
      bus.subscribers.queue(queue, prefetch).subscribe(async (envelope) => {
        if (contentOf(envelope) % 3 === 0) await new Promise(setImmediate);
        if (failOnce.delete(contentOf(envelope))) throw new Error('not yet');
        attempts[contentOf(envelope)] = envelope.attempt;
        envelope.ack();
      });
      await until(() => attempts.filter(Boolean).length === 100);
      expect(attempts).toEqual(range(100).map((n) => (n % 10 === 0 ? 2 : 1)));
    },
  );

  test('a retry that takes a message past its delivery limit is reported', async () => {
    const options = { arguments: { 'x-queue-type': 'quorum', 'x-delivery-limit': 2 } };
    const { bus, queue, publish, errors } = await openWithQueue({ retry: { initialDelay: 1 } }, options);
    await publish('poison', { id: 'doomed' });
    const reader = inbox(bus.subscribers.queue(queue), ({ id, ack, nack }) =>
      id === 'doomed' ? nack() : ack(),
    );
    await until(() => errors.length > 0);
    await publish('end');
    await reader.at(3);
    expect(reader.values()).toEqual(['poison', 'poison', 'poison', 'end']);
    expect(errors).toMatchObject([
      { code: 'dropped', message: expect.stringMatching(/doomed .* limit of 2/) },
    ]);
  });

  test.each(['a cancel', 'a lost connection'])(
    'what an auto-delete queue loses at %s is reported',
    async (end) => {
      const proxy = await startProxy(shared.port);
      const { bus, queue, publish, errors } = await openWithQueue({ port: proxy.port }, { autoDelete: true });
      const reader = inbox(bus.subscribers.queue(queue));
      await publish('held');
      await reader.at(0);
      await (end === 'a cancel' ? reader.cancel() : proxy.cut());
      expect((await until(() => errors.find(({ code }) => code === 'dropped'))).message).toContain(queue);
    },
  );

  test("a quorum queue's count of attempts passes from bus to bus", async () => {
    const { queue, publish } = await openWithQueue({}, { arguments: { 'x-queue-type': 'quorum' } });
    await publish(1);
    for (const attempt of [1, 2, 3]) {
      const { bus } = openBus();
      const envelope = await inbox(bus.subscribers.queue(queue)).at(0);
      expect([envelope.attempt, envelope.headers]).toEqual([attempt, {}]);
      await bus.close();
    }
  });

  test.each([
    ['quorum', { arguments: { 'x-queue-type': 'quorum' } }],
    ['auto-delete', { autoDelete: true }],
  ])('every message gets through a handler that fails on many: %s queue', async (_, options) => {
    const { bus, queue, publish, errors } = await openWithQueue({ retry: { initialDelay: 20 } }, options);
    await Promise.all(range(400).map((n) => publish(n)));
    const acked = [];
    const failOnce = new Set(range(400).filter((n) => n % 3 === 0));
    bus.subscribers.queue(queue, 4).subscribe((envelope) => {
      if (failOnce.delete(contentOf(envelope))) throw new Error('not yet');
      acked.push(contentOf(envelope));
      envelope.ack();
    });
    await until(() => acked.length >= 400);
    expect(acked.sort((a, b) => a - b)).toEqual(range(400));
    expect(errors.map(({ code }) => code)).toEqual(range(134).map(() => 'handler'));
  });
});

import { json } from 'heddle/pubsub';
import { Amqp } from 'heddle/pubsub/amqp';
import { describe, expect, test } from 'vitest';
import { contentOf, inbox, until } from '../../../lib/pubsub/testing/inbox.ts';
import { openWithQueue, plainChannel, shared, urlOf } from './clients.ts';

describe.skipIf(!shared)('Heddle and a plain amqplib client', () => {
  test("amqplib reads what Heddle publishes: the codec's bytes, persistent, with an id and no headers", async () => {
    const { queue } = await openWithQueue();
    const amqp = { exchange: '', routingKey: queue, contentType: 'application/json' };
    const bus = new Amqp(
      { publishers: { out: { serialize: json().serialize, amqp } } },
      { url: urlOf(shared.port) },
    );
    await bus.publishers.out.publish({ name: 'Zoë' });
    await bus.close();

    const { content, properties } = await (await plainChannel()).get(queue);
    expect(content.toString()).toBe('{"name":"Zoë"}');
    expect(properties).toEqual({
      deliveryMode: 2,
      messageId: expect.any(String),
      contentType: 'application/json',
      timestamp: expect.closeTo(Date.now() / 1000, -2),
      headers: {},
    });
  });

  test('Heddle reads what amqplib publishes, and never gives two messages one id', async () => {
    const { bus, queue } = await openWithQueue();
    const channel = await plainChannel();
    const body = Buffer.from('{"name":"Zoë"}');
    for (const options of [{ messageId: 'theirs' }, {}, {}]) channel.sendToQueue(queue, body, options);
    const reader = inbox(bus.subscribers.queue(queue));
    await reader.at(2);
    expect(reader.values()).toEqual([{ name: 'Zoë' }, { name: 'Zoë' }, { name: 'Zoë' }]);
    expect(reader.envelopes[0].id).toBe('theirs');
    expect(new Set(reader.envelopes.map(({ id }) => id)).size).toBe(3);
  });

  test('headers pass both ways, and those that are not strings arrive as text', async () => {
    const { bus, queue, publish } = await openWithQueue();
    const channel = await plainChannel();
    await publish(1, { id: 'mine', headers: { tenant: 'Zoë', empty: '' } });
    const { properties } = await channel.get(queue, { noAck: true });
    expect(properties).toMatchObject({ messageId: 'mine', headers: { tenant: 'Zoë', empty: '' } });

    const headers = {
      text: 'a',
      n: 7,
      yes: true,
      bytes: Buffer.from('b'),
      raw: Buffer.from([255]),
      table: { list: [1] },
      none: null,
    };
    for (const timestamp of [1_700_000_000, 1_700_000_000_000])
      channel.sendToQueue(queue, Buffer.from('1'), { headers, timestamp });
    const reader = inbox(bus.subscribers.queue(queue));
    expect((await reader.at(1)).headers).toEqual({
      text: 'a',
      n: '7',
      yes: 'true',
      bytes: 'b',
      raw: '/w==',
      table: '{"list":[1]}',
    });
    expect(reader.envelopes.map(({ timestamp }) => timestamp)).toEqual([1.7e12, 1.7e12]);
  });

  test.each([
    ['', 65_525],
    ['?frameMax=8192', 7581],
  ])(
    'the largest header travels beside the longest id, and one byte more is refused (%s)',
    async (query, most) => {
      const { bus, queue, publish, statuses } = await openWithQueue({ url: urlOf(shared.port) + query });
      const withHeader = (name, length) =>
        publish(1, { id: 'i'.repeat(255), headers: { [name]: 'x'.repeat(length) } });
      await expect(withHeader('h', most + 1)).rejects.toMatchObject({ code: 'rejected', outcome: 'refused' });
      await expect(withHeader('CC', 1)).rejects.toThrow('keeps the header "CC"');
      await withHeader('h', most);
      expect((await inbox(bus.subscribers.queue(queue)).at(0)).headers.h).toHaveLength(most);
      expect(statuses).toEqual(['connected']);
    },
  );

  test('of messages that share an id, only the unroutable ones are refused', async () => {
    const { bus, queue, publish } = await openWithQueue();
    await publish('opens the window');
    const keys = [queue, 'nowhere', 'nowhere', queue];
    const results = await Promise.allSettled(
      keys.map((key) => bus.publishers.queue(key).publish(1, { id: 'same' })),
    );
    expect(results.map(({ reason }) => reason?.code)).toEqual([
      undefined,
      'unroutable',
      'unroutable',
      undefined,
    ]);
  });

  test('the retry delay grows for a message that has no id', async () => {
    const { bus, queue, errors } = await openWithQueue({ retry: { initialDelay: 5, maxAttempts: 4 } });
    (await plainChannel()).sendToQueue(queue, Buffer.from('"nameless"'));
    bus.subscribers.queue(queue).subscribe((envelope) => {
      throw new Error(contentOf(envelope));
    });
    await until(() => errors.length === 4);
    expect(errors.map(({ message }) => /in \d+ ms|4 attempts/.exec(message)[0])).toEqual([
      'in 5 ms',
      'in 10 ms',
      'in 20 ms',
      '4 attempts',
    ]);
  });
});

import { json } from 'heddle/pubsub';
import { Amqp } from 'heddle/pubsub/amqp';
import { expect, test } from 'vitest';
import { scene } from '../../../lib/pubsub/testing/gateway-scene.ts';
import { contentOf, inbox, range, until } from '../../../lib/pubsub/testing/inbox.ts';
import { plainChannel, shared, urlOf } from '../rabbitmq/clients.ts';
import { unique } from '../unique.ts';

const { serialize, unserialize } = json();
const allow = () => true;

async function setUp(rule, limits = {}) {
  const prefix = unique('pages');
  const contract = {
    publishers: { to: (name) => ({ serialize, amqp: { exchange: '', routingKey: `${prefix}.${name}` } }) },
    subscribers: { from: (name) => ({ unserialize, amqp: { queue: `${prefix}.${name}` } }) },
  };
  const bus = new Amqp(contract, { url: urlOf(shared.port) });
  const queue = `${prefix}.a`;
  await bus.sync({ queues: [{ name: queue }, { name: `${prefix}.b` }] });
  const channel = await plainChannel();
  return {
    ...scene({ contract, bus, limits, rules: { subscribers: { from: rule } } }),
    channel,
    name: queue,
  };
}

test.skipIf(!shared)(
  "one user's 2,500 subscriptions to jobs leave channels for the server and for others",
  async () => {
    const { page, bus } = await setUp({ allow });
    const asked = range(25).flatMap(() => {
      const { subscribers } = page({ user: 'hog' });
      return range(100).map(() => inbox(subscribers.from('a')).ready);
    });
    const results = await Promise.allSettled(asked);
    expect(results.filter(({ reason }) => reason?.code === 'limit')).toHaveLength(2400);
    await Promise.all([bus, page()].map(({ subscribers }) => inbox(subscribers.from('a')).ready));
  },
);

test.skipIf(!shared)(
  "another client's old messages are not news, and an unfollowed room's queue is emptied",
  async () => {
    const { page, channel, name } = await setUp({ allow, broadcast: true }, { linger: 0 });
    const send = (values) => {
      for (const value of values) channel.sendToQueue(name, Buffer.from(serialize(value)));
      return channel.waitForConfirms();
    };
    await send(range(500));
    const room = inbox(page().subscribers.from('a'));
    await room.ready;
    await send(['news']);
    expect(contentOf(await room.at(0))).toBe('news');

    await room.cancel();
    await until(async () => (await channel.checkQueue(name)).consumerCount === 0);
    await send(range(500));
    await until(async () => (await channel.checkQueue(name)).messageCount === 0);
  },
);

test.skipIf(!shared)('a queue that a worker had when a page asked for it is not emptied later', async () => {
  const { page, gateway, bus, channel, name } = await setUp({ allow, broadcast: true }, { linger: 0 });
  const { consumerTag } = await channel.consume(name, () => {});
  const [refused, followed] = ['a', 'b'].map((room) => inbox(page().subscribers.from(room)));
  await Promise.all([expect(refused.ready).rejects.toThrow(), followed.ready]);
  for (const { cancel } of [refused, followed]) await cancel();
  await until(() => gateway.usage.consumers === 0);
  await channel.cancel(consumerTag);
  await bus.publishers.to('a').publish('a job');
  // By the third sweep of the other queue, this one's turn would have come.
  for (const _ of range(3)) {
    await bus.publishers.to('b').publish('news');
    await until(async () => (await channel.checkQueue(name.replace(/a$/, 'b'))).messageCount === 0);
  }
  expect((await channel.checkQueue(name)).messageCount).toBe(1);
});

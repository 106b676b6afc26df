// The driver reaches past amqplib's public interface in three places. If one moves it goes on without, so
// these are what notices.

import { describe, expect, test, vi } from 'vitest';
import { Connection } from '../../../lib/pubsub/amqp/connection.ts';
import { range } from '../../../lib/pubsub/testing/inbox.ts';
import { plainConnection, shared } from './clients.ts';

describe.skipIf(!shared)("amqplib's internals", () => {
  test('the socket is reached, so that the frames of one moment share a write', async () => {
    const model = await plainConnection();
    const channel = await new Connection(model).openConfirmChannel();
    const writes = ['_write', '_writev'].map((name) => vi.spyOn(model.connection.stream, name));
    for (const _ of range(50)) channel.publish('', 'nowhere', Buffer.from('1'));
    await channel.waitForConfirms();
    const count = writes.flatMap(({ mock }) => mock.calls).length;
    expect(count).toBeGreaterThan(0);
    expect(count).toBeLessThan(10);
  });

  test("a channel's unsent frames are reached, so that the next channel waits for them", async () => {
    const model = await plainConnection();
    const connection = new Connection(model);
    const channel = await connection.openChannel();
    const steps = [];
    model.connection.channels[channel.ch].buffer.once('end', () => steps.push('flushed'));
    const create = model.createChannel.bind(model);
    model.createChannel = () => {
      steps.push('opening');
      return create();
    };
    const next = new Promise((resolve) => channel.on('error', () => resolve(connection.openChannel())));
    channel.publish('no-such-exchange', '', Buffer.from('1'));
    await next;
    expect(steps).toEqual(['flushed', 'opening']);
  });

  test('the size of frame that the broker agreed to is reached', async () => {
    expect(new Connection(await plainConnection()).frameMax).toBe(131_072);
  });
});

// What RabbitMQ 4.3 does by its documentation, and the broker of the other tests does not.

import { EventEmitter } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { json } from '../index.ts';
import { inbox, until } from '../testing/inbox.ts';
import { Amqp } from './index.ts';

const channels = vi.hoisted(() => []);
vi.mock('amqplib', () => ({ credentials: { plain: () => ({}) }, connect: async () => scriptedConnection() }));

/** Stands in for a part of amqplib whose every request succeeds. */
function scripted(members) {
  const part = Object.assign(new EventEmitter(), members, { close: async () => part.emit('close') });
  return part;
}

function scriptedConnection() {
  const calls = ['prefetch', 'consume', 'cancel', 'checkQueue', 'ack', 'nack', 'reject'];
  const channel = () => scripted(Object.fromEntries(calls.map((name) => [name, vi.fn(async () => {})])));
  return scripted({ connection: {}, createChannel: async () => channels[channels.push(channel()) - 1] });
}

async function consuming(handler?) {
  channels.length = 0;
  const bus = new Amqp(
    { subscribers: { jobs: { unserialize: json().unserialize, amqp: { queue: 'jobs' } } } },
    { url: 'amqp://127.0.0.1:1', retry: { initialDelay: 1 } },
  );
  const errors = [];
  bus.errors.handle((error) => errors.push(error));
  onTestFinished(() => bus.close({ timeout: 0 }));
  const reader = inbox(bus.subscribers.jobs, handler);
  await reader.ready;
  const [channel] = channels;
  const [[, onMessage]] = channel.consume.mock.calls;
  const deliver = (headers?) =>
    onMessage({
      content: Buffer.from('1'),
      fields: { redelivered: Boolean(headers) },
      properties: { headers },
    });
  return { reader, errors, channel, deliver, cancel: () => onMessage(null) };
}

test('a failure is sent as basic.reject, which counts towards the delivery limit', async () => {
  const { channel, deliver } = await consuming(() => Promise.reject(new Error('no')));
  deliver();
  await until(() => channel.reject.mock.calls.length === 1);
  expect(channel.reject).toHaveBeenCalledWith(expect.anything(), true);
  expect(channel.nack).not.toHaveBeenCalled();
});

test('the attempt counts every return, and not only failures', async () => {
  const { reader, deliver } = await consuming();
  deliver({ 'x-acquired-count': 4, 'x-delivery-count': 1 });
  expect([reader.envelopes[0].attempt, reader.envelopes[0].headers]).toEqual([5, {}]);
});

test('a cancel for an overdue ack is not taken for a deleted queue, and consuming goes on', async () => {
  const { reader, errors, deliver, cancel } = await consuming();
  deliver();
  cancel();
  await until(() => channels[1]?.consume.mock.calls.length === 1);
  expect(errors).toMatchObject([{ code: 'timeout', message: expect.stringContaining('consumer timeout') }]);
  expect(reader.envelopes[0].signal.aborted).toBe(true);
});

import amqplib from 'amqplib';
import { json } from 'heddle/pubsub';
import { Amqp, type AmqpOptions } from 'heddle/pubsub/amqp';
import { inject, onTestFinished } from 'vitest';
import { loopback } from '../loopback.ts';
import { unique } from '../unique.ts';
import { watch } from '../watch.ts';
import { passwords } from './private-node.ts';

/** The shared node, or undefined where RabbitMQ is not installed. */
export const shared = inject('rabbit');

export function urlOf(port: number, { user = 'tester', password = passwords[user], scheme = 'amqp' } = {}) {
  return `${scheme}://${user}:${encodeURIComponent(password)}@${loopback}:${port}`;
}

const { serialize, unserialize } = json();

const anywhere = {
  publishers: {
    queue: (routingKey: string) => ({ serialize, amqp: { exchange: '', routingKey } }),
    exchange: (exchange: string, routingKey = '') => ({ serialize, amqp: { exchange, routingKey } }),
  },
  subscribers: {
    queue: (queue: string, prefetch?: number) => ({ unserialize, amqp: { queue, prefetch } }),
  },
};

/** Opens a bus that can reach any queue or exchange, and records what it signals, until the test ends. */
export function openBus(options: Partial<AmqpOptions> & { port?: number } = {}) {
  const { port = shared.port, ...rest } = options;
  return watch(new Amqp(anywhere, { url: urlOf(port), ...rest }));
}

/** Opens a bus and declares a new queue for it. */
export async function openWithQueue(options: Parameters<typeof openBus>[0] = {}, queueOptions = {}) {
  const opened = openBus(options);
  const queue = unique('queue');
  await opened.bus.sync({ queues: [{ name: queue, options: queueOptions }] });
  return { ...opened, queue, publish: opened.bus.publishers.queue(queue).publish };
}

/** Opens a channel with amqplib alone, to see the broker as another client does. */
export async function plainChannel(port = shared.port) {
  const channel = await (await plainConnection(port)).createConfirmChannel();
  channel.on('error', () => {});
  return channel;
}

/** Connects with amqplib alone, until the test ends. */
export async function plainConnection(port = shared.port, vhost = '/') {
  const connection = await amqplib.connect({
    hostname: loopback,
    port,
    vhost,
    username: 'tester',
    password: passwords.tester,
  });
  connection.on('error', () => {});
  onTestFinished(() => connection.close().catch(() => {}));
  return connection;
}

/** Takes every message that waits in a queue, through amqplib alone. */
export async function takeAll(queue: string, port = shared.port) {
  const channel = await plainChannel(port);
  const values = [];
  for (;;) {
    const message = await channel.get(queue, { noAck: true });
    if (!message) return values;
    values.push(JSON.parse(message.content.toString()));
  }
}

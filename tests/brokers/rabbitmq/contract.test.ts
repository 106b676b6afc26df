import { Amqp } from 'heddle/pubsub/amqp';
import { describe } from 'vitest';
import { contractSuite } from '../../../lib/pubsub/testing/contract-suite.ts';
import type { Harness } from '../../../lib/pubsub/testing/harness.ts';
import { until } from '../../../lib/pubsub/testing/inbox.ts';
import { startProxy } from '../proxy.ts';
import { unique } from '../unique.ts';
import { openBus, plainChannel, shared, urlOf } from './clients.ts';

/** One queue is reached through the default exchange, and any other set through a topic that lists it. */
const amqpHarness: Harness = async (queues, cuttable) => {
  const exchange = unique('contract');
  const real = (name: string) => `${exchange}.${name}`;
  const { bus } = openBus();
  await bus.sync({
    exchanges: [{ name: exchange, type: 'topic' }],
    queues: Object.entries(queues).map(([name, { deadLetter, maxLength }]) => ({
      name: real(name),
      options: {
        ...(deadLetter && { deadLetterExchange: '', deadLetterRoutingKey: real(deadLetter) }),
        ...(maxLength && { maxLength, overflow: 'reject-publish' }),
      },
      bindings: [{ exchange, pattern: `#.${name}.#` }],
    })),
  });
  await bus.close();
  const proxy = cuttable ? await startProxy(shared.port) : undefined;
  const url = urlOf((proxy ?? shared).port);

  return {
    to: (names, settings) => ({
      amqp:
        names.length === 1
          ? { exchange: '', routingKey: real(names[0]), ...settings }
          : { exchange, routingKey: names.join('.'), ...settings },
    }),
    from: (name, prefetch) => ({ amqp: { queue: real(name), prefetch } }),
    topicOf: real,
    async cut() {
      const channel = await plainChannel();
      const { length } = proxy.attempts;
      proxy.cut();
      await until(async () => {
        const { consumerCount, messageCount } = await channel.checkQueue(real('a'));
        return proxy.attempts.length > length && consumerCount === 1 && messageCount === 0;
      });
    },
    open: (contract, options) => new Amqp(contract, { url, ...options }),
  };
};
amqpHarness.limits = { ownDeadLetters: true };

describe.skipIf(!shared)('the contract on RabbitMQ', () => contractSuite(amqpHarness));

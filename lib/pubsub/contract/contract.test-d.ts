import type { SQSClient } from '@aws-sdk/client-sqs';
import type { PubSub as GoogleClient } from '@google-cloud/pubsub';
import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import { attempt, type Outcome } from '../../signal/index.ts';
import { Amqp } from '../amqp/index.ts';
import { Gcp } from '../gcp/index.ts';
import { type Codec, definePubSub, json, type Publisher, type PubSub, type Subscriber } from '../index.ts';
import { Local } from '../local/index.ts';
import { Mqtt } from '../mqtt/index.ts';
import { Sqs } from '../sqs/index.ts';

interface Order {
  id: number;
}
const { serialize, unserialize } = json<Order>();
const url = 'amqp://localhost';

const shop = definePubSub({
  publishers: {
    placed: { serialize, local: { to: ['billing', 'audit'] }, amqp: { exchange: 'orders', routingKey: '' } },
    region: (id: string, shard = 0) => ({
      serialize,
      cache: { key: id },
      local: { to: `region_${id}_${shard}` },
      amqp: { exchange: 'regions', routingKey: `region.${id}` },
    }),
  },
  subscribers: {
    billing: { unserialize, local: { to: 'billing', prefetch: 2 }, amqp: { queue: 'billing', prefetch: 2 } },
    text: (queue: string) => ({
      unserialize: (bytes) => attempt(() => new TextDecoder().decode(bytes)),
      local: { to: queue },
      amqp: { queue },
    }),
  },
});

// Either broker is a PubSub of the contract, with the contract's names and types.
const buses: PubSub<typeof shop>[] = [new Local(shop), new Amqp(shop, { url })];
for (const bus of buses) {
  expectTypeOf(bus.publishers.placed).toEqualTypeOf<Publisher<Order>>();
  expectTypeOf(bus.publishers.region).toEqualTypeOf<(id: string, shard?: number) => Publisher<Order>>();
  expectTypeOf(bus.subscribers.text('a')).toEqualTypeOf<Subscriber<string>>();
  bus.subscribers.billing.subscribe(({ content }) => {
    expectTypeOf(content).toEqualTypeOf<Outcome<Order>>();
    // @ts-expect-error: the content may be a failure
    content.value;
  });
  // @ts-expect-error: the wrong message
  bus.publishers.placed.publish({ id: '1' });
  // @ts-expect-error: no such publisher
  bus.publishers.shipped;
  // @ts-expect-error: a function entry must be called
  bus.publishers.region.publish({ id: 1 });
  // @ts-expect-error: only a bus can fire its signals
  bus.errors.trigger;
}

// A block that is missing from any entry rules its broker out.
const localOnly = definePubSub({
  publishers: { ...shop.publishers, log: { serialize, local: { to: 'log' } } },
});
new Local(localOnly);
// @ts-expect-error: `log` has no amqp block
new Amqp(localOnly, { url });

const amqpOnly = definePubSub({
  subscribers: { each: (queue: string) => ({ unserialize, amqp: { queue } }) },
});
new Amqp(amqpOnly, { url });
// @ts-expect-error: `each` has no local block
new Local(amqpOnly);
// @ts-expect-error: it has no publishers
new Amqp(amqpOnly, { url }).publishers.each;
// @ts-expect-error: a bus for another contract
export const other: PubSub<typeof shop> = new Local(localOnly);

// Blocks are checked where they are written, and those of unknown brokers are let through.
// @ts-expect-error: a subscriber has one queue
definePubSub({ subscribers: { s: { unserialize, local: { to: ['a'] } } } });
// @ts-expect-error: no routing key
definePubSub({ publishers: { p: { serialize, amqp: { exchange: 'e' } } } });
// @ts-expect-error: serialize must give bytes
definePubSub({ publishers: { p: { serialize: JSON.stringify } } });
definePubSub({ publishers: { p: { serialize, pigeon: { loft: 3 } } } });

// The same holds of the other brokers, and each takes its own client and no other.
declare const aws: SQSClient;
declare const google: GoogleClient;
const anywhere = definePubSub({
  publishers: {
    placed: { serialize, mqtt: { topic: 't', qos: 1 }, sqs: { queueUrl: url }, gcp: { topic: 't' } },
  },
  subscribers: {
    billing: () => ({
      unserialize,
      mqtt: { topic: 't', qos: 0 },
      sqs: { queueUrl: url },
      gcp: { subscription: 's' },
    }),
  },
});
export const others: PubSub<typeof anywhere>[] = [
  new Mqtt(anywhere, { url }),
  new Sqs(anywhere, { client: aws }),
  new Gcp(anywhere, { client: google }),
];
// @ts-expect-error: no mqtt blocks
new Mqtt(shop, { url });
// @ts-expect-error: no sqs blocks
new Sqs(shop, { client: aws });
// @ts-expect-error: no gcp blocks
new Gcp(shop, { client: google });
// @ts-expect-error: the wrong client
new Sqs(anywhere, { client: google });
// @ts-expect-error: the wrong client
new Gcp(anywhere, { client: aws });
// @ts-expect-error: exactly once is not offered
definePubSub({ publishers: { p: { serialize, mqtt: { topic: 't', qos: 2 } } } });
// @ts-expect-error: SQS has no fan-out
definePubSub({ publishers: { p: { serialize, sqs: { queueUrl: [url, url] } } } });
// @ts-expect-error: a subscriber reads a subscription, not a topic
definePubSub({ subscribers: { s: { unserialize, gcp: { topic: 't' } } } });

// A schema's input is what is published, and its output is what arrives.
expectTypeOf(json(v.pipe(v.string(), v.transform(Number)))).toEqualTypeOf<Codec<string, number>>();
expectTypeOf(json<Order>(v.object({ id: v.number() }))).toEqualTypeOf<Codec<Order>>();
expectTypeOf(json()).toEqualTypeOf<Codec<unknown>>();

// Headers are strings, and an envelope's cannot be changed.
const local = new Local(shop);
local.publishers.placed.publish({ id: 1 }, { id: 'one', headers: { tenant: 'north', absent: undefined } });
// @ts-expect-error
local.publishers.placed.publish({ id: 1 }, { headers: { count: 1 } });
const subscription = local.subscribers.billing.subscribe(({ headers, topic, attempt, timestamp, signal }) => {
  expectTypeOf([topic, attempt, timestamp, signal] as const).toEqualTypeOf<
    readonly [string, number, number, AbortSignal]
  >();
  // @ts-expect-error
  headers.tenant = 'south';
});

// `cancel` takes options, and still serves as a listener.
subscription.cancel({ drain: true });
addEventListener('pagehide', subscription.cancel);
// @ts-expect-error
subscription.cancel({ drain: 'yes' });

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReadyList } from '../drivers/ready-list.ts';
import { json } from '../index.ts';
import { contentOf } from '../testing/inbox.ts';
import { Local } from './index.ts';

const { serialize, unserialize } = json();
const kinds = ['publish', 'publish', 'publish', 'subscribe', 'cancel', 'ack', 'requeue', 'requeue', 'drop'];
const steps = fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(11)), { maxLength: 80, size: 'max' });

/** One step leads to a handful of deliveries, and each turn of the event loop makes at least one. */
async function settle(isQuiet: () => boolean) {
  for (let turn = 0; turn < 100; turn++) {
    await new Promise((resolve) => setImmediate(resolve));
    if (isQuiet()) return;
  }
}

test('under any mix of steps, each delivery is the oldest waiting message and goes to a free slot', async () => {
  const property = fc.asyncProperty(steps, async (script) => {
    const bus = new Local({
      publishers: { out: { serialize, local: { to: 'q' } } },
      subscribers: { in: (prefetch) => ({ unserialize, local: { to: 'q', prefetch } }) },
    });
    const faults = [];
    bus.errors.handle((error) => faults.push(error.cause));
    const waiting = new Set();
    const seen = new Set();
    const consumers = [];
    let published = 0;

    const subscribe = (prefetch) => {
      const held = [];
      const { cancel } = bus.subscribers.in(prefetch).subscribe((envelope) => {
        const n = contentOf(envelope);
        expect([n, envelope.redelivered]).toEqual([Math.min(...waiting), seen.has(n)]);
        expect(held.push(envelope)).toBeLessThanOrEqual(prefetch);
        waiting.delete(n);
        seen.add(n);
      });
      consumers.push({ prefetch, held, cancel });
    };

    for (const [kind, pick] of script) {
      const consumer = consumers[pick % consumers.length];
      if (kind === 'publish') {
        waiting.add(published);
        await bus.publishers.out.publish(published++);
      } else if (kind === 'subscribe') {
        subscribe((pick % 4) + 1);
      } else if (kind === 'cancel' && consumer) {
        consumers.splice(consumers.indexOf(consumer), 1);
        for (const envelope of consumer.held) waiting.add(contentOf(envelope));
        await consumer.cancel();
      } else if (consumer?.held.length) {
        const [envelope] = consumer.held.splice(pick % consumer.held.length, 1);
        // The nack of a redelivery waits on a timer, which the contract suite covers.
        if (kind === 'requeue' && !envelope.redelivered) {
          waiting.add(contentOf(envelope));
          envelope.nack();
        } else if (kind === 'drop') envelope.nack({ requeue: false });
        else envelope.ack();
      }

      const isQuiet = () =>
        waiting.size === 0 || consumers.every(({ held, prefetch }) => held.length === prefetch);
      await settle(isQuiet);
      expect(faults).toEqual([]);
      expect(isQuiet()).toBe(true);
      const unacked = consumers.flatMap(({ held }) => held).length;
      expect(bus.queues()).toEqual([
        { name: 'q', ready: waiting.size, unacked, consumers: consumers.length },
      ]);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 200 });
});

test('putting messages back in the worst order takes n log n steps, and sorts them', () => {
  const total = 20_000;
  let reads = 0;
  const list = new ReadyList();
  for (let n = total - 1; n >= 0; n--) {
    list.putBack({
      n,
      get position() {
        reads++;
        return n;
      },
    });
  }
  const order = Array.from({ length: total }, () => list.shift().n);
  expect(order).toEqual([...order.keys()]);
  expect(reads).toBeLessThan(6 * total * Math.log2(total));
});

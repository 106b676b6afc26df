import { status } from '@grpc/grpc-js';
import { json } from 'heddle/pubsub';
import { Gcp } from 'heddle/pubsub/gcp';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { acking, contentOf, gate, inbox, range, until } from '../../../lib/pubsub/testing/inbox.ts';
import { loopback } from '../loopback.ts';
import { startProxy } from '../proxy.ts';
import { runNode } from '../run-node.ts';
import { unique } from '../unique.ts';
import { watch } from '../watch.ts';
import { clientFor, madeUpEnvironment, useService } from './clients.ts';
import { refusal, refusalOfAckIds } from './stand-in.ts';

// Always the stand-in, because these watch its calls and make it fail.
const service = useService();
const { serialize, unserialize } = json();
const ordered = { enableMessageOrdering: true };

/** Opens a bus on the topic and the subscription with this id. `before` runs ahead of each call's answer. */
function openBus(id: string, { before = (_method, _request) => {}, ...options } = {}) {
  const calls = [];
  service.standIn.before = (method, request) => {
    calls.push({ method, ...request });
    return before(method, request);
  };
  onTestFinished(() => {
    service.standIn.before = undefined;
  });
  const contract = {
    publishers: { to: (settings = {}) => ({ serialize, gcp: { topic: id, ...settings } }) },
    subscribers: { from: (settings = {}) => ({ unserialize, gcp: { subscription: id, ...settings } }) },
  };
  const watched = watch(new Gcp(contract, { client: service.client, ...options }));
  const callsOf = (method: string) => calls.filter((call) => call.method === method);
  return { ...watched, ...watched.bus.publishers, ...watched.bus.subscribers, callsOf };
}

/** Ends the first call of a method with this status. */
function failOnce(failing: string, code: status) {
  let calls = 0;
  return (method: string) => {
    if (method === failing && ++calls === 1) throw refusal(code, 'Not now.');
  };
}

describe('publishing to Pub/Sub', () => {
  test('each subscription of a topic gets a copy with the same id, by short or full name', async () => {
    const [id, second] = [await service.create(), unique('second')];
    await service.client.createSubscription(id, second);
    const { to, from } = openBus(id);
    await to({ topic: `projects/heddle-test/topics/${id}` }).publish('hello');
    const readers = [
      inbox(from(), acking),
      inbox(from({ subscription: `projects/heddle-test/subscriptions/${second}` })),
    ];
    expect((await readers[0].at(0)).id).toBe((await readers[1].at(0)).id);
    await Promise.all(readers.map(({ cancel }) => cancel()));
    expect([await service.takeBodies(id), await service.takeBodies(second)]).toEqual([[], ['"hello"']]);
  });

  test('a topic with no subscription refuses a publish, and takes one as soon as it has one', async () => {
    const id = unique('lonely');
    await service.client.createTopic(id);
    const { to, callsOf } = openBus(id);
    await expect(to().publish(1)).rejects.toMatchObject({ code: 'unroutable', outcome: 'refused' });
    await service.client.createSubscription(id, id);
    for (const n of [2, 3, 4]) await to().publish(n);
    expect(callsOf('ListTopicSubscriptions')).toHaveLength(2);
    expect((await service.takeBodies(id)).sort()).toEqual(['2', '3', '4']);
  });

  test('publishes share one look for subscriptions, and a yes holds when the next look fails', async () => {
    let isFailing = false;
    const before = (method) => {
      if (isFailing && method === 'ListTopicSubscriptions')
        throw refusal(status.RESOURCE_EXHAUSTED, 'Quota.');
    };
    const { to, callsOf, errors } = openBus(await service.create(), { before });
    await Promise.all(range(50).map((n) => to({ orderingKey: `${n}` }).publish(n)));
    expect(callsOf('ListTopicSubscriptions')).toHaveLength(1);
    isFailing = true;
    const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 61_000);
    await to()
      .publish(1)
      .finally(() => clock.mockRestore());
    expect([callsOf('ListTopicSubscriptions').length, errors]).toEqual([2, []]);
  });

  test("a queue whose subscription's name is taken on another topic refuses a publish", async () => {
    const name = unique('shop');
    await service.client.createSubscription(await service.create(), `${name}.jobs`);
    const { bus } = watch(
      new Gcp({ name, queues: { jobs: { message: json() } } }, { client: service.client }),
    );
    await expect(bus.publishers.jobs.publish(1)).rejects.toMatchObject({ code: 'unroutable' });
  });

  test('a client that may publish and not list subscriptions publishes', async () => {
    const id = await service.create();
    const { to } = openBus(id, { before: failOnce('ListTopicSubscriptions', status.PERMISSION_DENIED) });
    await to().publish(1);
    expect(await service.takeBodies(id)).toEqual(['1']);
  });

  test('a batch has at most 1,000 messages and 10 MB, and a larger message is refused', async () => {
    const { to, callsOf } = openBus(await service.create());
    const { publish } = to({ orderingKey: 'k' });
    await Promise.all(range(2100).map((n) => publish(n)));
    const sizes = [6_000_000, 9_998_000, 10_000_000];
    const results = await Promise.allSettled(sizes.map((size) => publish('x'.repeat(size))));
    expect(results.map(({ reason }) => reason?.outcome)).toEqual([undefined, undefined, 'refused']);
    expect(callsOf('Publish').map(({ messages }) => messages.length)).toEqual([1000, 1000, 100, 1, 1]);
  });

  test.each([
    ['no other', {}, ['1', '3']],
    ['those behind it with its key', { orderingKey: 'k' }, ['1']],
  ])('one message that has a whole request refused takes with it %s', async (_, settings, arrived) => {
    const id = await service.create();
    const before = (_, { messages = [] }) => {
      if (messages.some(({ data }) => `${data}` === '2'))
        throw refusal(status.INVALID_ARGUMENT, 'Fails the schema.');
    };
    const { to } = openBus(id, { before });
    const results = await Promise.allSettled([1, 2, 3].map((n) => to(settings).publish(n)));
    expect(results[1].reason).toMatchObject({
      code: 'rejected',
      outcome: 'refused',
      message: expect.stringMatching(/schema/),
    });
    expect((await service.takeBodies(id)).sort()).toEqual(arrived);
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(arrived.length);
  });

  test.each([
    ['UNAVAILABLE', 'reconnecting'],
    ['RESOURCE_EXHAUSTED', 'blocked'],
  ])('after %s a key is published again in order', async (code, meanwhile) => {
    const id = await service.create(ordered);
    const { bus, to, statuses } = openBus(id, { before: failOnce('Publish', status[code]) });
    const { publish } = to({ orderingKey: 'k' });
    const first = publish(1);
    await bus.errors.nextTime();
    await Promise.all([first, publish(2)]);
    expect(await service.takeBodies(id)).toEqual(['1', '2']);
    expect(statuses).toEqual(['connected', meanwhile, 'connected']);
  });

  test.each([
    ['NOT_FOUND', 'not-found'],
    ['PERMISSION_DENIED', 'access-refused'],
  ])('%s refuses a publish, and does not stop its key', async (name, code) => {
    const { to } = openBus(await service.create(), { before: failOnce('Publish', status[name]) });
    const { publish } = to({ orderingKey: 'k' });
    await expect(publish(1)).rejects.toMatchObject({ code, outcome: 'refused' });
    await expect(publish(2)).resolves.toBeUndefined();
  });

  test('a request that hangs is made again within the deadline of its publish', async () => {
    const id = await service.create();
    let calls = 0;
    const { to } = openBus(id, { before: () => ++calls === 1 && gate().opened });
    // The first request gets a third of this, which leaves the second ample time on a busy machine.
    await to().publish(1, { timeout: 12_000 });
    expect(await service.takeBodies(id)).toEqual(['1']);
  });

  test('headers are attributes, which a plain client reads and writes', async () => {
    const id = await service.create();
    const { to, from } = openBus(id);
    await to().publish(1, { headers: { tenant: 'Zoë' } });
    expect((await service.takeAll(id))[0].attributes).toMatchObject({ tenant: 'Zoë' });
    await service.client.topic(id).publishMessage({ json: 1, attributes: { tenant: 'north' } });
    expect((await inbox(from()).at(0)).headers).toEqual({ tenant: 'north' });

    const many = Object.fromEntries(range(98).map((n) => [`h${n}`, '']));
    for (const headers of [many, { google: 'x' }, { ['n'.repeat(257)]: 'x' }, { a: 'é'.repeat(513) }]) {
      await expect(to().publish(1, { headers })).rejects.toThrow(/header.* was refused/);
    }
  });

  test('the body is the bytes alone, and what the plain client sends is read', async () => {
    const id = await service.create();
    const { to, from } = openBus(id);
    await to().publish({ text: '{{projectId}}' });
    expect(await service.takeBodies(id)).toEqual(['{"text":"{{projectId}}"}']);
    const messageId = await service.client.topic(id).publishMessage({ json: [1] });
    expect(await inbox(from()).at(0)).toMatchObject({ id: messageId, content: { value: [1] } });
  });
});

describe('consuming from Pub/Sub', () => {
  test('a key goes to the handler one message at a time, while other keys run beside it', async () => {
    const { to, from } = openBus(await service.create(ordered));
    for (const name of ['a1', 'a2', 'b1']) await to({ orderingKey: name[0] }).publish(name);
    const reader = inbox(from());
    await reader.at(1);
    expect(reader.values()).toEqual(['a1', 'b1']);
    reader.envelopes[0].ack();
    expect(contentOf(await reader.at(2))).toBe('a2');
  });

  test('when a message fails its key waits, and those behind it do not keep other keys out', async () => {
    const { to, from } = openBus(await service.create(ordered), { retry: { initialDelay: 20 } });
    for (const name of ['a1', 'a2', 'a3', 'b1', 'b2']) await to({ orderingKey: name[0] }).publish(name);
    const done = [];
    inbox(from({ prefetch: 3 }), (envelope) => {
      if (contentOf(envelope) === 'a1' && !done.includes('b2')) throw new Error('not yet');
      done.push(contentOf(envelope));
      envelope.ack();
    });
    await until(() => done.length === 5);
    expect(done).toEqual(['b1', 'b2', 'a1', 'a2', 'a3']);
  });

  test('while close drains, nothing more is pulled and the running handler keeps its lease', async () => {
    const id = await service.create();
    const { bus, to, from, callsOf } = openBus(id);
    await to().publish('slow');
    const work = gate();
    const reader = inbox(from({ prefetch: 1 }), ({ ack }) => work.opened.then(ack));
    await reader.at(0);
    const closed = bus.close({ timeout: 60_000 });
    await until(() => callsOf('ModifyAckDeadline').length === 1);
    work.open();
    await closed;
    expect(callsOf('ModifyAckDeadline')).toMatchObject([{ ackDeadlineSeconds: 30 }]);
    expect(callsOf('Pull')).toMatchObject([{ maxMessages: 1 }]);
    expect(service.standIn.unacknowledged(id)).toBe(0);
  });

  test('a pull that is held to its deadline is no fault, and an ack that fails is sent again', async () => {
    const id = await service.create();
    const failAck = failOnce('Acknowledge', status.UNAVAILABLE);
    let expiries = 0;
    const before = (method, { returnImmediately }) => {
      if (method === 'Pull' && !returnImmediately && ++expiries <= 2)
        throw refusal(status.DEADLINE_EXCEEDED, 'Late.');
      failAck(method);
    };
    const { to, from, errors } = openBus(id, { before });
    inbox(from(), acking);
    await until(() => expiries > 2);
    expect(errors).toEqual([]);
    await to().publish(1);
    await until(() => service.standIn.unacknowledged(id) === 0);
    expect(errors).toMatchObject([{ code: 'connection' }]);
  });

  test('when the service names the ack ids that failed, only those are reported or sent again', async () => {
    const id = await service.create();
    let refused = false;
    const before = (method, { ackIds }) => {
      if (method !== 'Acknowledge' || refused) return;
      refused = true;
      throw refusalOfAckIds({
        [ackIds[0]]: 'PERMANENT_FAILURE_INVALID_ACK_ID',
        [ackIds[1]]: 'TRANSIENT_FAILURE_UNORDERED_ACK_ID',
      });
    };
    const { to, from, errors, callsOf } = openBus(id, { before });
    await Promise.all(range(3).map((n) => to().publish(n)));
    const reader = inbox(from());
    await reader.at(2);
    for (const envelope of reader.envelopes) envelope.ack();
    await reader.cancel();
    const [first, ...later] = callsOf('Acknowledge').map(({ ackIds }) => ackIds);
    expect(later).toEqual([[first[1]]]);
    expect(errors.map(({ message }) => message)).toEqual([
      expect.stringMatching(`${reader.envelopes[0].id} .*\\(PERMANENT_FAILURE_INVALID_ACK_ID\\)`),
    ]);
  });

  test('when every pull times out that is reported, and publishes that succeed do not hide it', async () => {
    let dead = false;
    const before = (method) => {
      if (method === 'Pull' && dead) throw refusal(status.DEADLINE_EXCEEDED, 'Late.');
    };
    const { bus, to, from, errors, callsOf } = openBus(await service.create(), { before });
    const reader = inbox(from(), acking);
    await until(() => callsOf('Pull').length === 2);
    dead = true;
    await to().publish('ends the open pull');
    await until(() => errors.length > 0);
    await to().publish('waits');
    expect(bus.currentStatus).toBe('reconnecting');
    dead = false;
    await reader.at(1);
    expect(bus.currentStatus).toBe('connected');
    expect(errors).toMatchObject([{ code: 'connection', message: expect.stringContaining('Late') }]);
  });

  test('a rejected message is kept when its dead-letter topic cannot be looked up', async () => {
    const id = await service.create(service.deadLettersTo(await service.create()));
    const { to, from, errors } = openBus(id, {
      before: failOnce('GetSubscription', status.PERMISSION_DENIED),
    });
    await to().publish(1);
    inbox(from(), ({ nack }) => nack({ requeue: false }));
    await until(() => errors.length > 0);
    expect(errors).toMatchObject([{ code: 'access-refused', message: expect.stringMatching(/dead-letter/) }]);
    expect(service.standIn.unacknowledged(id)).toBe(1);
  });

  test('a rejected message is kept when its dead-letter topic has no subscription', async () => {
    const lonely = unique('lonely');
    await service.client.createTopic(lonely);
    const id = await service.create(service.deadLettersTo(lonely));
    const { to, from, errors } = openBus(id);
    await to().publish(1);
    inbox(from(), ({ nack }) => nack({ requeue: false }));
    await until(() => errors.length > 0);
    expect(errors[0].message).toMatch(/dead-letter.*has no subscription/);
    expect(service.standIn.unacknowledged(id)).toBe(1);
  });

  test('a second bus knows a redelivery only under a dead-letter policy', async () => {
    const redelivered = [];
    for (const settings of [{}, service.deadLettersTo(await service.create())]) {
      const id = await service.create(settings);
      const first = openBus(id);
      await first.to().publish(1);
      await inbox(first.from()).at(0);
      await first.bus.close();
      redelivered.push((await inbox(openBus(id).from()).at(0)).redelivered);
    }
    expect(redelivered).toEqual([false, true]);
  });
});

describe('faults of Pub/Sub', () => {
  test('a subscription that is deleted is reported, and consumed when it is back', async () => {
    const id = await service.create();
    const { to, from, errors } = openBus(id);
    const reader = inbox(from());
    await reader.ready;
    await service.client.subscription(id).delete();
    await until(() => errors.length > 0);
    await service.client.createSubscription(id, id);
    await to().publish('back');
    expect(contentOf(await reader.at(0))).toBe('back');
    expect(errors).toMatchObject([{ code: 'not-found', message: expect.stringContaining(id) }]);
  });

  test('publishing and consuming go on after an outage', async () => {
    const proxy = await startProxy(service.standIn.port);
    const client = clientFor(`${loopback}:${proxy.port}`, { 'grpc.initial_reconnect_backoff_ms': 50 });
    onTestFinished(() => client.close());
    const { bus, to, from } = openBus(await service.create(), { client });
    const reader = inbox(from(), acking);
    await reader.ready;
    proxy.goDown();
    const published = to().publish('patient');
    await until(() => bus.currentStatus === 'reconnecting');
    proxy.comeUp();
    await published;
    expect(contentOf(await reader.at(0))).toBe('patient');
    expect(bus.currentStatus).toBe('connected');
  });

  test('a client that was closed refuses publishes, in its own words', async () => {
    const client = clientFor(service.address);
    await client.close();
    await expect(openBus('any', { client }).to().publish(1)).rejects.toThrow(/closed PubSub.* was refused/);
  });

  test('the example in the manual bills three orders and exits', async () => {
    await service.client.createTopic('orders');
    await service.client.createSubscription('orders', 'billing', ordered);
    const env = { ...madeUpEnvironment, PUBSUB_EMULATOR_HOST: service.address };
    const { stdout } = await runNode(['content/node-examples/gcp/main.ts'], { env });
    expect(stdout).toBe('Billed order 1\nBilled order 2\nBilled order 3\n');
    expect(service.standIn.unacknowledged('billing')).toBe(0);
  });
});

import { describe, expect, test } from 'vitest';
import { json } from '../index.ts';
import { Local } from '../local/index.ts';
import { acking, gate, inbox, until } from '../testing/inbox.ts';
import { scripted } from '../testing/scripted-bus.ts';

const { serialize, unserialize } = json();
const local = { to: 'q' };

function open(...middleware) {
  const bus = new Local(
    { publishers: { out: { serialize, local } }, subscribers: { in: { unserialize, local } } },
    { middleware, retry: { initialDelay: 1 } },
  );
  const errors = [];
  bus.errors.handle((error) => errors.push(error));
  return { bus, errors, publish: bus.publishers.out.publish };
}

describe('around a publish', () => {
  test('it sees the publisher, the message and the id that handlers get', async () => {
    const seen = [];
    const { bus, publish } = open({ publish: (publishing, next) => seen.push(publishing) && next() });
    await publish(7);
    const { id } = await inbox(bus.subscribers.in).at(0);
    expect(seen).toEqual([{ publisher: 'out', message: 7, id, headers: {} }]);
  });

  test('the message is encoded at once, and close waits for middleware that is slow', async () => {
    const slow = gate();
    const { bus, publish } = open({ publish: (_, next) => slow.opened.then(next) });
    const steps = [];
    bus.activity.handle(({ raw }) => steps.push(unserialize(raw).value));
    const message = [1];
    publish(message);
    message.push(2);
    const closed = bus.close();
    setTimeout(slow.open);
    await closed;
    expect(steps).toEqual([[1]]);
  });

  test('it can send again under the same id', async () => {
    const { publish, sent } = scripted({ middleware: [{ publish: (_, next) => next().catch(next) }] });
    const published = publish(1);
    sent[0].reject('rejected', 'Full.');
    (await until(() => sent[1])).confirm();
    await published;
    expect(sent[1].id).toBe(sent[0].id);
  });

  test.each([
    ['throws', () => Promise.reject(new Error('Not allowed')), 'Not allowed'],
    ['never calls next', () => {}, 'Middleware returned without calling next(). The message was refused.'],
    [
      'sets a bad header',
      ({ headers }, next) => Object.assign(headers, { n: 1 }) && next(),
      'headers["n"] must be a string',
    ],
  ])('when it %s the publish rejects, and nothing is sent', async (_, wrap, words) => {
    const { bus, publish } = open({ publish: wrap });
    await expect(publish(1)).rejects.toThrow(words);
    expect(bus.queues()[0].ready).toBe(0);
  });
});

describe('around a handler', () => {
  test.each([
    ['returns next()', (_, next) => next()],
    ['forgets to return next()', (_, next) => void next()],
  ])("when it %s, the handler's failure is reported and retried", async (_, handle) => {
    const { bus, publish, errors } = open({ handle });
    await publish(1);
    const reader = inbox(bus.subscribers.in, ({ attempt, ack }) => {
      if (attempt === 1) throw new Error('no');
      ack();
    });
    await reader.at(1);
    expect(errors).toMatchObject([{ code: 'handler', cause: new Error('no') }]);
  });

  test('it can catch a failure and settle the message itself', async () => {
    const { bus, publish, errors } = open({ handle: ({ envelope }, next) => next().catch(envelope.ack) });
    const acked = bus.activity.nextTime(({ type }) => type === 'acked');
    inbox(bus.subscribers.in, () => Promise.reject(new Error('no')));
    await publish(1);
    await acked;
    await bus.close();
    expect(errors).toEqual([]);
  });

  test('an instance of a class can skip the handler', async () => {
    class Once {
      seen = new Set();
      handle({ envelope: { id, ack } }, next) {
        return this.seen.has(id) ? ack() : this.seen.add(id) && next();
      }
    }
    const { bus, publish } = open(new Once());
    for (const id of ['a', 'a', 'b']) await publish(id, { id });
    const reader = inbox(bus.subscribers.in, acking);
    await reader.at(1);
    expect(reader.values()).toEqual(['a', 'b']);
  });
});

test.each([
  [() => {}, 'options.middleware[0] must be an object, but it is a function.'],
  [{ handler() {} }, 'options.middleware[0] must have a publish or a handle function.'],
  [{ publish: true }, 'options.middleware[0].publish must be a function'],
])('%o is refused as middleware', (middleware, words) => {
  expect(() => open(middleware)).toThrow(words);
});

import { Bus, json } from '../index.ts';

const { serialize, unserialize } = json();

/** A bus on a driver that does only what the test tells it to, and has only the members that a driver must. */
export function scripted(options?, subscriber = {}) {
  const state = { sent: [], calls: [], host: undefined, sink: undefined };
  const driver = {
    name: 'script',
    start(host) {
      state.host = host;
    },
    publisher: () => (message) => state.sent.push(message),
    subscriber: () => ({
      queue: 'queue',
      prefetch: 2,
      consume(sink) {
        state.sink = sink;
        return {
          stop: () => state.calls.push('stop'),
          close: async () => state.calls.push('close consumer'),
        };
      },
    }),
    close: async () => state.calls.push('close'),
  };
  const bus = new Bus(
    {
      publishers: {
        out: { serialize, script: {} },
        each: (key) => ({ serialize, cache: { key }, script: {} }),
      },
      subscribers: { in: { unserialize, script: {}, ...subscriber } },
    },
    driver,
    options,
  );
  const deliver = (id, redelivered = false) =>
    state.sink.deliver({
      id,
      bytes: serialize(id),
      redelivered,
      ack: () => state.calls.push(`ack ${id}`),
      nack: (requeue) => state.calls.push(`nack ${id} ${requeue}`),
    });
  return Object.assign(state, { bus, driver, deliver, publish: bus.publishers.out.publish });
}

import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Gcp } from '../gcp/index.ts';
import { json } from '../index.ts';
import { Sqs } from '../sqs/index.ts';
import { inbox } from '../testing/inbox.ts';

const { unserialize } = json();
const names = ['a', 'b', 'c'];
const never = new Promise(() => {});

/** Each serves three messages, and passes the receipts of each renewal to `renew`, which may throw. */
const services = {
  sqs(renew) {
    const answers = [
      { Messages: names.map((name) => ({ MessageId: name, ReceiptHandle: name, Body: '1' })) },
    ];
    async function send({ input: { Entries } }) {
      if (!Entries) return answers.pop() ?? never;
      if (!Entries[0].VisibilityTimeout) return {};
      const bad = await renew(Entries.map(({ ReceiptHandle }) => ReceiptHandle));
      const failed = Entries.filter(({ ReceiptHandle }) => ReceiptHandle === bad);
      return { Failed: failed.map(({ Id }) => ({ Id, Code: 'ReceiptHandleIsInvalid', SenderFault: true })) };
    }
    const sqs = { queueUrl: 'http://127.0.0.1/0/jobs' };
    return new Sqs({ subscribers: { jobs: { unserialize, sqs } } }, { client: { send } });
  },
  gcp(renew) {
    const message = (messageId) => ({ messageId, data: Uint8Array.of(49), attributes: {} });
    const answers = [{ receivedMessages: names.map((ackId) => ({ ackId, message: message(ackId) })) }];
    async function serve({ method, reqOpts: { ackIds, ackDeadlineSeconds } }) {
      if (method === 'pull') return answers.pop() ?? never;
      const bad = ackDeadlineSeconds > 0 && (await renew(ackIds));
      if (ackIds.includes(bad)) throw Object.assign(new Error('Invalid ack id'), { code: 3 });
    }
    const request = (call, callback) => serve(call).then((answer) => callback(null, answer), callback);
    const gcp = { subscription: 'jobs' };
    return new Gcp({ subscribers: { jobs: { unserialize, gcp } } }, { client: { request } });
  },
};

// Loading the AWS client takes real time.
await import('@aws-sdk/client-sqs');
beforeEach(() => void vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Holds three messages for two minutes, and tells which have lost their lease. */
async function hold(service, renew) {
  const renewedAt = {};
  const bus = services[service](async (receipts) => {
    const bad = await renew();
    if (service === 'gcp' && receipts.includes(bad)) return bad;
    for (const receipt of receipts) if (receipt !== bad) renewedAt[receipt] = Date.now();
    return bad;
  });
  const errors = [];
  bus.errors.handle((error) => errors.push(error.message));
  onTestFinished(() => bus.close({ timeout: 0 }));
  const reader = inbox(bus.subscribers.jobs);
  await reader.ready;
  await vi.advanceTimersByTimeAsync(120_000);
  return {
    errors,
    aborted: reader.envelopes.filter(({ signal }) => signal.aborted).map(({ id }) => id),
    held: names.filter((name) => Date.now() - renewedAt[name] < 30_000),
  };
}

const denied = () => Promise.reject(Object.assign(new Error('Denied'), { name: 'AccessDenied', code: 7 }));

test.each(['sqs', 'gcp'])('on %s, one bad receipt ends the lease of that message alone', async (service) => {
  const { held, aborted, errors } = await hold(service, () => 'b');
  expect({ held, aborted }).toEqual({ held: ['a', 'c'], aborted: ['b'] });
  expect(errors.filter((text) => /keep hold/.test(text))).toEqual([expect.stringContaining('message b ')]);
});

test.each([
  ['sqs', 'is refused', denied],
  ['gcp', 'is refused', denied],
  ['sqs', 'hangs', () => never],
  ['gcp', 'hangs', () => never],
])('on %s, renewals go on after one %s', async (service, _, fault) => {
  const { held, aborted, errors } = await hold(service, vi.fn().mockImplementationOnce(fault));
  expect({ held, aborted }).toEqual({ held: names, aborted: [] });
  expect(errors).toContainEqual(expect.stringContaining('Trying again'));
});

test.each(['sqs', 'gcp'])(
  'on %s, leases that cannot be renewed in time abort and are reported',
  async (service) => {
    const { aborted, errors } = await hold(service, denied);
    expect(aborted).toEqual(names);
    expect(errors.filter((text) => /keep hold/.test(text))).toHaveLength(3);
  },
);

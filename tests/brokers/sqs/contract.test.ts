import { ChangeMessageVisibilityCommand } from '@aws-sdk/client-sqs';
import { Sqs } from 'heddle/pubsub/sqs';
import { describe, onTestFinished } from 'vitest';
import { contractSuite } from '../../../lib/pubsub/testing/contract-suite.ts';
import { deskNamed } from '../../../lib/pubsub/testing/desk.ts';
import { deskScene } from '../../../lib/pubsub/testing/desk-scene.ts';
import type { Harness } from '../../../lib/pubsub/testing/harness.ts';
import { queueCases } from '../../../lib/pubsub/testing/queue-cases.ts';
import { unique } from '../unique.ts';
import { clientFor, useEmulator } from './emulator.ts';

const emulator = useEmulator();

const sqsHarness: Harness = async (queues, cuttable) => {
  const b = await emulator.createQueue();
  const urls = { a: await emulator.createQueue({ deadLetter: queues.a.deadLetter && b }), b };
  const client = cuttable ? clientFor(emulator.port) : emulator.client;
  const receipts = [];
  if (cuttable) {
    onTestFinished(() => client.destroy());
    client.middlewareStack.add((next) => async (args) => {
      const answer = await next(args);
      receipts.push(...(answer.output.Messages ?? []).map(({ ReceiptHandle }) => ReceiptHandle));
      return answer;
    });
  }
  return {
    to: (names) => ({
      sqs: { queueUrl: names.length === 1 ? urls[names[0]] : names.map((name) => urls[name]) },
    }),
    // A long poll outlives its subscription, and would race each test's look at what is left.
    from: (name, prefetch) => ({ sqs: { queueUrl: urls[name], prefetch, waitSeconds: 0 } }),
    topicOf: (name) => urls[name].split('/').at(-1),
    cut: () =>
      client.send(
        new ChangeMessageVisibilityCommand({
          QueueUrl: urls.a,
          ReceiptHandle: receipts[0],
          VisibilityTimeout: 0,
        }),
      ),
    open: (contract, options) => new Sqs(contract, { client, ...options }),
    take: (name) => emulator.takeBodies(urls[name]),
  };
};
// SQS takes text beyond U+FFFF, but fauxqs does not.
sqsHarness.limits = {
  unordered: true,
  noFanOut: true,
  alwaysRouted: true,
  noMaxLength: true,
  maxBytes: 786_000,
  noAstralText: true,
};

describe('the contract on fauxqs', () => contractSuite(sqsHarness));

describe("a contract's queues", () =>
  queueCases(() => {
    const { name, queues } = deskNamed(unique('desk'));
    return deskScene({
      contract: { name, queues },
      makeBus: (contract) => new Sqs(contract, { client: emulator.client }),
    });
  }));

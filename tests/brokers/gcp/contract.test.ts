import { Gcp } from 'heddle/pubsub/gcp';
import { describe } from 'vitest';
import { contractSuite } from '../../../lib/pubsub/testing/contract-suite.ts';
import { deskNamed } from '../../../lib/pubsub/testing/desk.ts';
import { deskScene } from '../../../lib/pubsub/testing/desk-scene.ts';
import type { Harness } from '../../../lib/pubsub/testing/harness.ts';
import { queueCases } from '../../../lib/pubsub/testing/queue-cases.ts';
import { unique } from '../unique.ts';
import { useService } from './clients.ts';

const emulator = process.env.PUBSUB_EMULATOR_HOST || undefined;
const service = useService(emulator);

/**
 * A subscription has one topic, so a publisher cannot choose among them. A queue is a subscription to a
 * topic of its own, and fan-out has its own test, with two subscriptions to one topic.
 */
const gcpHarness: Harness = async (queues) => {
  const b = await service.create();
  const ids = { a: await service.create(queues.a.deadLetter && service.deadLettersTo(b)), b };
  const nowhere = unique('nowhere');
  await service.client.createTopic(nowhere);
  return {
    to: (names, settings) => ({
      gcp: {
        topic: names.length > 1 ? names.map((name) => ids[name]) : (ids[names[0]] ?? nowhere),
        ...settings,
      },
    }),
    from: (name, prefetch) => ({ gcp: { subscription: ids[name], prefetch } }),
    topicOf: (name) => ids[name],
    cut: async () => service.standIn.endLeases(ids.a),
    open: (contract, options) => new Gcp(contract, { client: service.client, ...options }),
    take: (name) => service.takeBodies(ids[name]),
  };
};
gcpHarness.limits = {
  unordered: true,
  noFanOut: true,
  noMaxLength: true,
  noLine: emulator !== undefined,
};

describe(`the contract on ${emulator ? "Google's emulator" : 'the stand-in for Pub/Sub'}`, () =>
  contractSuite(gcpHarness));

describe("a contract's queues", () =>
  queueCases(() => {
    const { name, queues } = deskNamed(unique('desk'));
    return deskScene({
      contract: { name, queues },
      makeBus: (contract) => new Gcp(contract, { client: service.client }),
    });
  }));

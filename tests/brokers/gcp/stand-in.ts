import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Metadata, Server, ServerCredentials, status } from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import { loopback } from '../loopback.ts';
import { Backlog } from './backlog.ts';

const client = createRequire(import.meta.url).resolve('@google-cloud/pubsub');
const gax = createRequire(client).resolve('google-gax');
const includeDirs = [client, gax].map((entry) => join(dirname(entry), '../protos'));

/** The service's published definition, as its client ships it. */
function loadProtocol() {
  return loadSync('google/pubsub/v1/pubsub.proto', { includeDirs, defaults: true, longs: Number });
}

/** An error for a call to end with. */
export const refusal = (code: status, details: string) =>
  Object.assign(new Error(details), { code, details });

/** The error with which a subscription that has exactly-once delivery names the ack ids that failed. */
export function refusalOfAckIds(reasons: Record<string, string>) {
  const rpc = loadSync(['google/rpc/status.proto', 'google/rpc/error_details.proto'], { includeDirs });
  const value = rpc['google.rpc.ErrorInfo'].serialize({
    reason: 'EXACTLY_ONCE_ACKID_FAILURE',
    metadata: reasons,
  });
  const details = [{ type_url: 'type.googleapis.com/google.rpc.ErrorInfo', value }];
  const metadata = new Metadata();
  metadata.set(
    'grpc-status-details-bin',
    rpc['google.rpc.Status'].serialize({ code: status.INVALID_ARGUMENT, details }),
  );
  return Object.assign(refusal(status.INVALID_ARGUMENT, 'Some acknowledgement ids were invalid.'), {
    metadata,
  });
}

function insist(condition: unknown, details: string) {
  if (!condition) throw refusal(status.INVALID_ARGUMENT, details);
}

/** Serves the calls that the driver and its tests make, on loopback, with the service's documented limits. */
export async function startStandIn() {
  const topics = new Map<string, true>();
  const backlogs = new Map<string, Backlog>();
  let messageIds = 0;

  function find<Found>(map: Map<string, Found>, name: string): Found {
    if (!map.has(name))
      throw refusal(status.NOT_FOUND, `Resource not found (resource=${name.split('/').at(-1)}).`);
    return map.get(name);
  }

  const methods = {
    CreateTopic(topic) {
      if (topics.has(topic.name))
        throw refusal(status.ALREADY_EXISTS, 'Resource already exists in the project.');
      topics.set(topic.name, true);
      return topic;
    },
    CreateSubscription(settings) {
      find(topics, settings.topic);
      if (backlogs.has(settings.name))
        throw refusal(status.ALREADY_EXISTS, 'Resource already exists in the project.');
      backlogs.set(settings.name, new Backlog(settings));
      return settings;
    },
    ListTopicSubscriptions({ topic }) {
      find(topics, topic);
      return {
        subscriptions: [...backlogs.keys()].filter((name) => backlogs.get(name).settings.topic === topic),
      };
    },
    GetSubscription: ({ subscription }) => find(backlogs, subscription).settings,
    DeleteSubscription({ subscription }) {
      backlogs.delete(subscription);
    },
    Publish({ topic, messages }) {
      find(topics, topic);
      insist(messages.length >= 1 && messages.length <= 1000, 'A request has 1 to 1000 messages.');
      insist(new Set(messages.map(({ orderingKey }) => orderingKey)).size === 1, 'Ordering keys differ.');
      insist(
        messages.every(({ data, attributes }) => data.length + Object.keys(attributes).length > 0),
        'Empty message.',
      );
      insist(
        messages.every(({ attributes }) => Object.keys(attributes).length <= 100),
        'Too many attributes.',
      );
      const now = Date.now();
      const publishTime = { seconds: Math.floor(now / 1000), nanos: (now % 1000) * 1e6 };
      const stored = messages.map((message) => ({ ...message, publishTime, messageId: `${++messageIds}` }));
      for (const backlog of backlogs.values()) {
        if (backlog.settings.topic === topic) for (const message of stored) backlog.add(message);
      }
      return { messageIds: stored.map(({ messageId }) => messageId) };
    },
    async Pull({ subscription, maxMessages, returnImmediately }, call) {
      insist(maxMessages > 0, 'max_messages must be positive.');
      while (!call.cancelled) {
        const receivedMessages = find(backlogs, subscription).pull(Math.min(maxMessages, 1000));
        if (receivedMessages.length > 0 || returnImmediately) return { receivedMessages };
        await setTimeout(5);
      }
    },
    Acknowledge({ subscription, ackIds }) {
      insist(ackIds.length > 0, 'ack_ids must not be empty.');
      for (const ackId of ackIds) find(backlogs, subscription).acknowledge(ackId);
    },
    ModifyAckDeadline({ subscription, ackIds, ackDeadlineSeconds }) {
      insist(
        ackIds.length > 0 && ackDeadlineSeconds >= 0 && ackDeadlineSeconds <= 600,
        'Bad deadline or ack_ids.',
      );
      for (const ackId of ackIds) find(backlogs, subscription).setDeadline(ackId, ackDeadlineSeconds);
    },
  };

  const backlogOf = (id: string) => [...backlogs].find(([name]) => name.endsWith(`/${id}`))[1];
  const server = new Server({ 'grpc.max_receive_message_length': 10_000_000 });
  const standIn = {
    port: 0,
    /** Runs before each call, and may delay it or throw a `refusal`. */
    before: undefined as ((method: string, request) => unknown) | undefined,
    /** How many messages a subscription has, leased or not. */
    unacknowledged: (id: string) => backlogOf(id).size,
    /** Lets every lease of a subscription run out. */
    endLeases: (id: string) => backlogOf(id).endLeases(),
    stop: () => server.forceShutdown(),
  };
  const handlers = Object.entries(methods).map(([method, serve]) => [
    method,
    async (call, answer) => {
      try {
        await standIn.before?.(method, call.request);
        answer(null, (await serve(call.request, call)) ?? {});
      } catch (error) {
        answer(error);
      }
    },
  ]);
  const protocol = loadProtocol();
  for (const service of ['Publisher', 'Subscriber']) {
    server.addService(protocol[`google.pubsub.v1.${service}`], Object.fromEntries(handlers));
  }
  standIn.port = await promisify(server.bindAsync.bind(server))(
    `${loopback}:0`,
    ServerCredentials.createInsecure(),
  );
  return standIn;
}

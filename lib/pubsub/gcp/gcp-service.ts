import { byteLength, failureHeader, headersReceived, topicAttribute } from '../base/headers.ts';
import { idAttribute } from '../base/message-id.ts';
import { defaultPrefetch } from '../base/settings.ts';
import { brieflyKept } from '../cloud/briefly-kept.ts';
import type { Destination, Fault, Pulled, PullSource, QueuePlan, Service } from '../cloud/service.ts';
import { isAtLeast, peerTooOld } from '../drivers/load-peer.ts';
import { attributesSize, maxAttributes, refusalOfHeaders } from './attributes.ts';
import {
  checkPublisherBlock,
  checkSubscriberBlock,
  fullName,
  type GcpPublisherBlock,
  type GcpSubscriberBlock,
} from './blocks.ts';
import { type Client, call, waitSeconds } from './call.ts';
import { ackIdFaults, explain, status, statusOf } from './faults.ts';
import { Topics } from './topics.ts';

interface PubsubMessage {
  readonly data: Uint8Array;
  readonly attributes: Record<string, string>;
  readonly orderingKey?: string | undefined;
}

interface ReceivedMessage {
  readonly ackId: string;
  readonly message: PubsubMessage & {
    readonly messageId: string;
    readonly publishTime?: { readonly seconds: unknown; readonly nanos: number } | null;
  };
  readonly deliveryAttempt: number;
}

const leastVersion = '6.4.1';
/** The most messages in a publish or a pull. As many receipts stay well within an ack's 512 KB. */
const maxCount = 1000;
/** A request may have 10 MB, of which this leaves some for the topic's name. */
const maxBytes = 9_999_000;
/** More than protobuf's tags and lengths take for one message. */
const framing = 32;

const noSubscription: Fault = {
  code: 'unroutable',
  reason: 'it has no subscription, so nobody would get the message',
  passing: false,
  uncertain: false,
};

/** The client searches each request for its project's placeholder, byte by byte in all but a Buffer. */
function asBuffer({ buffer, byteOffset, length }: Uint8Array): Uint8Array {
  type From = (buffer: ArrayBufferLike, offset: number, length: number) => Uint8Array;
  return (globalThis as unknown as { Buffer: { from: From } }).Buffer.from(buffer, byteOffset, length);
}

function destinationOf(client: Client, topics: Topics, block: GcpPublisherBlock): Destination<PubsubMessage> {
  const { orderingKey, allowUnroutable = false } = block;
  const topic = fullName('topics', block.topic);
  const overhead = framing + byteLength(orderingKey ?? '');
  return {
    // All the messages of one request must have the same ordering key.
    key: `${topic} ${allowUnroutable} ${orderingKey ?? ''}`,
    label: `the topic "${block.topic}"`,
    group: orderingKey,
    atomic: true,
    maxCount,
    maxBytes,
    refusalOf: ({ headers }) => refusalOfHeaders(headers),
    encode({ id, bytes, headers }) {
      // A pull does not tell the topic, and a subscriber may lack the permission to look it up.
      const attributes = { ...headers, [idAttribute]: id, [topicAttribute]: block.topic };
      return {
        entry: { data: asBuffer(bytes), attributes, orderingKey },
        size: bytes.length + attributesSize(attributes) + overhead,
      };
    },
    async send(messages, signal) {
      if (!allowUnroutable && !(await topics.hasSubscription(topic, signal)))
        return messages.map(() => noSubscription);
      await call(client, 'publish', { topic, messages }, signal);
      return [];
    },
  };
}

function sourceOf(
  client: Client,
  topics: Topics,
  block: GcpSubscriberBlock,
  deadLetterTopic?: string,
): PullSource {
  const subscription = fullName('subscriptions', block.subscription);
  const findDeadLetterTopic = brieflyKept(async (signal) => {
    type Settings = { deadLetterPolicy?: { deadLetterTopic: string } | null };
    const settings = await call<Settings>(client, 'getSubscription', { subscription }, signal);
    return settings.deadLetterPolicy?.deadLetterTopic;
  });

  function pulled({ ackId, message, deliveryAttempt }: ReceivedMessage): Pulled {
    const { data, attributes, orderingKey, publishTime } = message;
    const id = attributes[idAttribute] ?? message.messageId;
    return {
      id,
      // A buffer of its own, and not a view of the whole answer.
      bytes: new Uint8Array(data),
      headers: headersReceived(attributes, (value) => value),
      topic: attributes[topicAttribute] ?? block.subscription,
      timestamp: publishTime
        ? Number(publishTime.seconds) * 1000 + Math.floor(publishTime.nanos / 1e6)
        : undefined,
      serviceId: message.messageId,
      receipt: ackId,
      group: orderingKey || undefined,
      deliveries: deliveryAttempt,
      // Pub/Sub has no way to reject a message, so this does what the policy would do in the end.
      async deadLetter(failure, signal) {
        // Attempts are counted only under a dead-letter policy, so without a count there is none to look up.
        const topic = deadLetterTopic ?? (deliveryAttempt > 0 && (await findDeadLetterTopic(signal)));
        if (!topic) return true;
        if (!(await topics.hasSubscription(topic, signal)))
          throw new Error(`${topic} has no subscription to keep it`);
        const explained = { ...attributes, [failureHeader]: failure };
        const fits = (all: Record<string, string>) =>
          Object.keys(all).length <= maxAttributes && data.length + attributesSize(all) <= maxBytes;
        const chosen = [{ ...explained, [idAttribute]: id }, explained].find(fits);
        const copy = { data, orderingKey, attributes: chosen ?? attributes };
        await call(client, 'publish', { topic, messages: [copy] }, signal);
        return chosen !== undefined;
      },
    };
  }

  async function onAckIds(method: string, ackIds: string[], more: object, signal: AbortSignal) {
    try {
      await call(client, method, { subscription, ackIds, ...more }, signal);
      return [];
    } catch (thrown) {
      const faults = ackIdFaults(thrown, ackIds);
      if (!faults) throw thrown;
      return faults;
    }
  }

  return {
    key: subscription,
    label: `the subscription "${block.subscription}"`,
    prefetch: block.prefetch ?? defaultPrefetch,
    maxCount,
    waitSeconds,
    cancellable: true,
    // The shortest acknowledgment deadline that a subscription can have.
    firstLeaseSeconds: 10,
    leaseSeconds: 30,
    async pull(maxMessages, wait, signal) {
      const request = { subscription, maxMessages, returnImmediately: !wait };
      try {
        const answer = await call<{ receivedMessages: ReceivedMessage[] }>(client, 'pull', request, signal);
        return answer.receivedMessages.map(pulled);
      } catch (thrown) {
        // The service may hold a pull of an empty subscription until its deadline.
        if (wait && statusOf(thrown) === status.deadlineExceeded) return undefined;
        throw thrown;
      }
    },
    remove: (ackIds, signal) => onAckIds('acknowledge', ackIds, {}, signal),
    async setLease(ackIds, ackDeadlineSeconds, signal) {
      const faults = await onAckIds('modifyAckDeadline', ackIds, { ackDeadlineSeconds }, signal);
      const others = ackIds.filter((_, index) => !faults[index]);
      if (faults.length === 0 || others.length === 0 || ackDeadlineSeconds === 0) return faults;
      // A renewal does no harm twice, and a job would run twice if the others had not been renewed after all.
      const again = (await onAckIds('modifyAckDeadline', others, { ackDeadlineSeconds }, signal)).values();
      return faults.map((fault) => fault ?? again.next().value);
    },
  };
}

function planOf(
  client: Client,
  topics: Topics,
  name: string,
  deadLetters: string,
  prefetch: number | undefined,
): QueuePlan {
  checkSubscriberBlock(name, { subscription: deadLetters });
  const outline = {
    destination: destinationOf(client, topics, { topic: name }),
    source: sourceOf(client, topics, { subscription: name, prefetch }, fullName('topics', deadLetters)),
    deadLetters: sourceOf(client, topics, { subscription: deadLetters }),
  };
  const create = (signal: AbortSignal) =>
    Promise.all([name, deadLetters].map((each) => topics.createQueue(each, signal)));
  return { outline, prepare: (signal) => create(signal).then(() => outline) };
}

/** Makes Pub/Sub's requests through the caller's client. */
export function gcpService(given: object): Service<GcpPublisherBlock, GcpSubscriberBlock> {
  const client = given as Client;
  const topics = new Topics(client);
  return {
    name: 'gcp',
    title: 'Google Cloud Pub/Sub',
    explain,
    // The client brings all that the driver needs. An old one cannot cancel a pull, which then takes messages.
    async load() {
      const { libVersion = leastVersion } = client.options ?? {};
      if (isAtLeast(libVersion, leastVersion)) return;
      throw peerTooOld('heddle/pubsub/gcp needs', '@google-cloud/pubsub', leastVersion);
    },
    queue: (...settings) => planOf(client, topics, ...settings),
    destination(block, name) {
      checkPublisherBlock(name, block);
      return destinationOf(client, topics, block);
    },
    source(block, name) {
      checkSubscriberBlock(name, block);
      return sourceOf(client, topics, block);
    },
  };
}

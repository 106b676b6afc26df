import { idAttribute } from '../base/message-id.ts';
import { defaultPrefetch } from '../base/settings.ts';
import { brieflyKept } from '../cloud/briefly-kept.ts';
import type { Destination, Pulled, PullSource, Service } from '../cloud/service.ts';
import {
  checkPublisherBlock,
  checkSubscriberBlock,
  fullName,
  type GcpPublisherBlock,
  type GcpSubscriberBlock,
} from './blocks.ts';
import { explain, status, statusOf } from './faults.ts';

/** The method through which the client's own topics and subscriptions reach the service. */
interface Client {
  request(
    config: { client: string; method: string; reqOpts: object; gaxOpts: object },
    callback: (error: unknown, answer: unknown) => void,
  ): void;
}

interface PubsubMessage {
  readonly data: Uint8Array;
  readonly attributes: Record<string, string>;
  readonly orderingKey?: string | undefined;
}

interface ReceivedMessage {
  readonly ackId: string;
  readonly message: PubsubMessage & { readonly messageId: string };
  readonly deliveryAttempt: number;
}

/** The most messages in a publish or a pull. As many receipts stay well within an ack's 512 KB. */
const maxCount = 1000;
/** A request may have 10 MB, of which this leaves some for the topic's name. */
const maxBytes = 9_999_000;
/** More than protobuf's tags and lengths take for one message. */
const framing = 32;
const maxAttributes = 100;
const waitSeconds = 60;

/**
 * The client's `Subscription` streams, and cannot stop its intake while it keeps its leases, nor let
 * messages past one that waits for a retry. So the driver makes the plain calls.
 */
function call<Answer>(client: Client, method: string, reqOpts: object, signal: AbortSignal): Promise<Answer> {
  return new Promise((resolve, reject) => {
    client.request(
      {
        client: method === 'publish' ? 'PublisherClient' : 'SubscriberClient',
        method,
        reqOpts,
        // The client's retries would go on for ten minutes, long past a publish's deadline.
        gaxOpts: { signal, retry: null, timeout: waitSeconds * 1000 },
      },
      (error, answer) => (error ? reject(error) : resolve(answer as Answer)),
    );
  });
}

/** The client searches each request for its project's placeholder, byte by byte in all but a Buffer. */
function asBuffer({ buffer, byteOffset, length }: Uint8Array): Uint8Array {
  type From = (buffer: ArrayBufferLike, offset: number, length: number) => Uint8Array;
  return (globalThis as unknown as { Buffer: { from: From } }).Buffer.from(buffer, byteOffset, length);
}

function destinationOf(client: Client, block: GcpPublisherBlock): Destination<PubsubMessage> {
  const { orderingKey } = block;
  const topic = fullName('topics', block.topic);
  const overhead = framing + idAttribute.length + new TextEncoder().encode(orderingKey).length;
  return {
    // All the messages of one request must have the same ordering key.
    key: `${topic} ${orderingKey ?? ''}`,
    label: `the topic "${block.topic}"`,
    ordered: orderingKey !== undefined,
    maxCount,
    maxBytes,
    encode: ({ id, bytes }) => ({
      entry: { data: asBuffer(bytes), attributes: { [idAttribute]: id }, orderingKey },
      size: bytes.length + id.length + overhead,
    }),
    send: (messages, signal) => call(client, 'publish', { topic, messages }, signal).then(() => []),
  };
}

function sourceOf(client: Client, block: GcpSubscriberBlock): PullSource {
  const subscription = fullName('subscriptions', block.subscription);
  const findDeadLetterTopic = brieflyKept(async (signal) => {
    type Settings = { deadLetterPolicy?: { deadLetterTopic: string } | null };
    const settings = await call<Settings>(client, 'getSubscription', { subscription }, signal);
    return settings.deadLetterPolicy?.deadLetterTopic;
  });

  function pulled({ ackId, message, deliveryAttempt }: ReceivedMessage): Pulled {
    const { data, attributes, orderingKey } = message;
    const id = attributes[idAttribute] ?? message.messageId;
    return {
      id,
      // A buffer of its own, and not a view of the whole answer.
      bytes: new Uint8Array(data),
      receipt: ackId,
      group: orderingKey || undefined,
      deliveries: deliveryAttempt,
      // Pub/Sub has no way to reject a message, so this does what the policy would do in the end.
      async deadLetter(signal) {
        // Attempts are counted only under a dead-letter policy, so without a count there is none to look up.
        const topic = deliveryAttempt > 0 && (await findDeadLetterTopic(signal));
        if (!topic) return;
        const hasRoom = Object.keys(attributes).length < maxAttributes;
        const copy = {
          data,
          orderingKey,
          attributes: hasRoom ? { ...attributes, [idAttribute]: id } : attributes,
        };
        await call(client, 'publish', { topic, messages: [copy] }, signal);
      },
    };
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
        if (wait && statusOf(thrown) === status.deadlineExceeded) return [];
        throw thrown;
      }
    },
    remove: (ackIds, signal) => call(client, 'acknowledge', { subscription, ackIds }, signal).then(() => []),
    setLease: (ackIds, ackDeadlineSeconds, signal) =>
      call(client, 'modifyAckDeadline', { subscription, ackIds, ackDeadlineSeconds }, signal).then(() => []),
  };
}

/** Makes Pub/Sub's requests through the caller's client. */
export function gcpService(client: object): Service<GcpPublisherBlock, GcpSubscriberBlock> {
  return {
    name: 'gcp',
    title: 'Google Cloud Pub/Sub',
    explain,
    // The client brings all that the driver needs.
    load: () => Promise.resolve(),
    destination(block, name) {
      checkPublisherBlock(name, block);
      return destinationOf(client as Client, block);
    },
    source(block, name) {
      checkSubscriberBlock(name, block);
      return sourceOf(client as Client, block);
    },
  };
}

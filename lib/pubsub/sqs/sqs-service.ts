import type {
  Message,
  MessageAttributeValue,
  SendMessageBatchRequestEntry,
  SQSClient,
} from '@aws-sdk/client-sqs';
import { idAttribute } from '../base/message-id.ts';
import { defaultPrefetch } from '../base/settings.ts';
import { brieflyKept } from '../cloud/briefly-kept.ts';
import type { Destination, Pulled, PullSource, Service } from '../cloud/service.ts';
import { loadPeer } from '../drivers/load-peer.ts';
import {
  checkPublisherBlock,
  checkSubscriberBlock,
  isFifo,
  type SqsPublisherBlock,
  type SqsSubscriberBlock,
} from './blocks.ts';
import { decodeBody, encodeBody, encodingAttribute } from './body.ts';
import { entryFaults, explain } from './faults.ts';

/** The client, and the module with its commands once that has loaded. */
interface Aws {
  readonly client: SQSClient;
  sdk: typeof import('@aws-sdk/client-sqs');
}

type Entry = Omit<SendMessageBatchRequestEntry, 'Id'>;

const maxCount = 10;
const maxBytes = 1_048_576;
const maxAttributes = 10;

const labelOf = (queueUrl: string) => `the queue "${queueUrl.slice(queueUrl.lastIndexOf('/') + 1)}"`;
const stringAttribute = (StringValue: string) => ({ DataType: 'String', StringValue });
const numbered = <Item>(items: Item[]) => items.map((item, index) => ({ ...item, Id: String(index) }));

function destinationOf(aws: Aws, { queueUrl, groupId, delaySeconds }: SqsPublisherBlock): Destination<Entry> {
  const ordered = isFifo(queueUrl);
  return {
    key: ordered ? `${queueUrl} ${groupId}` : queueUrl,
    label: labelOf(queueUrl),
    ordered,
    maxCount,
    maxBytes,
    encode({ id, bytes }) {
      const { text, encoding, size } = encodeBody(bytes);
      const attributes = Object.entries({
        [idAttribute]: id,
        ...(encoding && { [encodingAttribute]: encoding }),
      });
      return {
        // An attribute's name, type and value all count towards the limit.
        size: attributes.reduce((sum, [name, value]) => sum + `${name}String${value}`.length, size),
        entry: {
          MessageBody: text,
          MessageAttributes: Object.fromEntries(
            attributes.map(([name, value]) => [name, stringAttribute(value)]),
          ),
          MessageGroupId: groupId,
          // A request that is sent again then makes no duplicate, while equal bodies stay apart.
          MessageDeduplicationId: ordered ? id : undefined,
          DelaySeconds: delaySeconds,
        },
      };
    },
    async send(entries, abortSignal) {
      const command = new aws.sdk.SendMessageBatchCommand({ QueueUrl: queueUrl, Entries: numbered(entries) });
      return entryFaults(await aws.client.send(command, { abortSignal }));
    },
  };
}

/** SQS has no way to reject a message, so this does what the queue's redrive policy would do in the end. */
function deadLetterer(aws: Aws, queueUrl: string) {
  const findQueue = brieflyKept(async (abortSignal) => {
    const command = new aws.sdk.GetQueueAttributesCommand({
      QueueUrl: queueUrl,
      AttributeNames: ['RedrivePolicy'],
    });
    const policy = (await aws.client.send(command, { abortSignal })).Attributes?.RedrivePolicy;
    if (!policy) return undefined;
    const { deadLetterTargetArn: arn } = JSON.parse(policy) as { deadLetterTargetArn: string };
    // It has to be in the same account and region, so its URL differs only in the name.
    return queueUrl.slice(0, queueUrl.lastIndexOf('/') + 1) + arn.slice(arn.lastIndexOf(':') + 1);
  });

  return async (message: Message, id: string, abortSignal: AbortSignal) => {
    const QueueUrl = await findQueue(abortSignal);
    if (!QueueUrl) return;
    const attributes = Object.entries(message.MessageAttributes ?? {}).map(
      ([name, { DataType, StringValue, BinaryValue }]): [string, MessageAttributeValue] => [
        name,
        { DataType, StringValue, BinaryValue },
      ],
    );
    if (attributes.length < maxAttributes) attributes.push([idAttribute, stringAttribute(id)]);
    const command = new aws.sdk.SendMessageCommand({
      QueueUrl,
      MessageBody: message.Body,
      MessageAttributes: Object.fromEntries(attributes),
      MessageGroupId: message.Attributes?.MessageGroupId,
      MessageDeduplicationId: isFifo(QueueUrl) ? message.MessageId : undefined,
    });
    await aws.client.send(command, { abortSignal });
  };
}

function sourceOf(aws: Aws, block: SqsSubscriberBlock): PullSource {
  const { queueUrl: QueueUrl, prefetch = defaultPrefetch, visibilitySeconds = 30, waitSeconds = 20 } = block;
  const deadLetter = deadLetterer(aws, QueueUrl);

  function pulled(message: Message): Pulled {
    const { Body = '', Attributes = {}, MessageAttributes = {} } = message;
    const id = MessageAttributes[idAttribute]?.StringValue ?? (message.MessageId as string);
    return {
      id,
      bytes: decodeBody(Body, MessageAttributes[encodingAttribute]?.StringValue),
      receipt: message.ReceiptHandle as string,
      group: isFifo(QueueUrl) ? Attributes.MessageGroupId : undefined,
      deliveries: Number(Attributes.ApproximateReceiveCount ?? 0),
      deadLetter: (signal) => deadLetter(message, id, signal),
    };
  }

  return {
    key: QueueUrl,
    label: labelOf(QueueUrl),
    prefetch,
    maxCount,
    waitSeconds,
    cancellable: false,
    firstLeaseSeconds: visibilitySeconds,
    leaseSeconds: visibilitySeconds,
    async pull(count, wait, abortSignal) {
      const command = new aws.sdk.ReceiveMessageCommand({
        QueueUrl,
        MaxNumberOfMessages: count,
        WaitTimeSeconds: wait ? waitSeconds : 0,
        VisibilityTimeout: visibilitySeconds,
        MessageAttributeNames: ['All'],
        MessageSystemAttributeNames: ['ApproximateReceiveCount', 'MessageGroupId'],
      });
      return (await aws.client.send(command, { abortSignal })).Messages?.map(pulled) ?? [];
    },
    async remove(receipts, abortSignal) {
      const Entries = numbered(receipts.map((ReceiptHandle) => ({ ReceiptHandle })));
      const command = new aws.sdk.DeleteMessageBatchCommand({ QueueUrl, Entries });
      return entryFaults(await aws.client.send(command, { abortSignal }));
    },
    async setLease(receipts, VisibilityTimeout, abortSignal) {
      const Entries = numbered(receipts.map((ReceiptHandle) => ({ ReceiptHandle, VisibilityTimeout })));
      const command = new aws.sdk.ChangeMessageVisibilityBatchCommand({ QueueUrl, Entries });
      return entryFaults(await aws.client.send(command, { abortSignal }));
    },
  };
}

/** Makes SQS's requests through the caller's client. */
export function sqsService(client: object): Service<SqsPublisherBlock, SqsSubscriberBlock> {
  const aws = { client } as Aws;
  return {
    name: 'sqs',
    title: 'SQS',
    explain,
    async load() {
      aws.sdk = await loadPeer(
        'heddle/pubsub/sqs needs',
        '@aws-sdk/client-sqs',
        () => import('@aws-sdk/client-sqs'),
      );
    },
    destination(block, name) {
      checkPublisherBlock(name, block);
      return destinationOf(aws, block);
    },
    source(block, name) {
      checkSubscriberBlock(name, block);
      return sourceOf(aws, block);
    },
  };
}

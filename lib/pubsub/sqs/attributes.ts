import type { Message, MessageAttributeValue } from '@aws-sdk/client-sqs';
import { attempt } from '../../signal/index.ts';
import {
  byteLength,
  encodingAttribute,
  failureHeader,
  headersReceived,
  type MessageHeaders,
  packedAttribute,
} from '../base/headers.ts';
import { idAttribute } from '../base/message-id.ts';
import { isRecord, show } from '../base/settings.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';
import { notXml, toBase64 } from './body.ts';

type Attributes = Record<string, MessageAttributeValue>;
type Texts = Record<string, string | undefined>;

/** The most that a message, or a batch, may weigh with its attributes. */
export const maxBytes = 1_048_576;
const maxAttributes = 10;
/** One attribute is left for all that Heddle adds. */
const maxHeaders = maxAttributes - 1;
const ownNames = [idAttribute, encodingAttribute, failureHeader];

const stringAttribute = (StringValue: string) => ({ DataType: 'String', StringValue });

/** An attribute's name, type and value all count towards a message's size. */
export function sizeOf(attributes: Attributes): number {
  return Object.entries(attributes).reduce(
    (sum, [name, { DataType, StringValue = '', BinaryValue }]) =>
      sum + byteLength(`${name}${DataType}${StringValue}`) + (BinaryValue?.length ?? 0),
    0,
  );
}

/** Says why SQS cannot take a message's headers as attributes, if it cannot. */
export function refusalOfHeaders({ headers }: OutgoingMessage): string | undefined {
  const count = Object.keys(headers).filter((name) => name !== failureHeader).length;
  if (count > maxHeaders) return `There are ${count} headers, and SQS has room for at most ${maxHeaders}.`;
  for (const [name, value] of Object.entries(headers)) {
    if (name.length > 256 || !/^[\w-]+(\.[\w-]+)*$/.test(name) || /^(aws|amazon)\./i.test(name)) {
      return `SQS does not take the name of the header ${show(name)}. Use at most 256 letters, digits, _ and -, with single dots between, and do not start with "AWS." or "Amazon.".`;
    }
    if (value === '' || notXml.test(value)) {
      return `SQS does not take the header ${show(name)}, which is empty or has a control character.`;
    }
  }
  return undefined;
}

/** Adds Heddle's own attributes to others: each apart where there is room, and else all in one. */
function withOwn(others: Attributes, own: Texts): Attributes {
  const entries = Object.entries(own).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const apart = Object.keys(others).length + entries.length <= maxAttributes;
  const added = apart ? entries : [[packedAttribute, JSON.stringify(own)] as const];
  return { ...others, ...Object.fromEntries(added.map(([name, text]) => [name, stringAttribute(text)])) };
}

/** Gives Heddle's own attributes, packed or not. */
function ownOf({ MessageAttributes = {} }: Message): Texts {
  const text = MessageAttributes[packedAttribute]?.StringValue;
  const parsed = text === undefined ? undefined : attempt((): unknown => JSON.parse(text));
  const packed = parsed?.ok && isRecord(parsed.value) ? parsed.value : {};
  return Object.fromEntries(
    ownNames.map((name) => {
      const value = MessageAttributes[name]?.StringValue ?? packed[name];
      return [name, typeof value === 'string' ? value : undefined];
    }),
  );
}

/** The attributes of a message to publish. */
export function attributesOf({ id, headers }: OutgoingMessage, encoding: string | undefined): Attributes {
  const { [failureHeader]: failure, ...others } = headers;
  const attributes = Object.entries(others).map(([name, value]) => [name, stringAttribute(value)] as const);
  return withOwn(Object.fromEntries(attributes), {
    [idAttribute]: id,
    [encodingAttribute]: encoding,
    [failureHeader]: failure,
  });
}

/** Reads the attributes of a received message. A binary one becomes a header in base64. */
export function readAttributes(message: Message): {
  id: string;
  encoding: string | undefined;
  headers: MessageHeaders;
} {
  const own = ownOf(message);
  const failure = own[failureHeader];
  const attributes: Attributes = {
    ...message.MessageAttributes,
    ...(failure && { [failureHeader]: stringAttribute(failure) }),
  };
  return {
    id: own[idAttribute] ?? (message.MessageId as string),
    encoding: own[encodingAttribute],
    headers: headersReceived(
      attributes,
      ({ StringValue, BinaryValue }) => StringValue ?? (BinaryValue && toBase64(BinaryValue)),
    ),
  };
}

/** The attributes of a message's dead letter, which has the cause of its failure if there is room. */
export function deadLetterAttributes(
  message: Message,
  id: string,
  failure: string,
): { attributes: Attributes; explained: boolean } {
  // A received attribute also has empty lists of values, which SQS refuses to be sent.
  const received = Object.entries(message.MessageAttributes ?? {}).map(
    ([name, { DataType, StringValue, BinaryValue }]) =>
      [name, { DataType, StringValue, BinaryValue }] as const,
  );
  const others = received.filter(([name]) => name !== packedAttribute && !ownNames.includes(name));
  const attributes = withOwn(Object.fromEntries(others), {
    ...ownOf(message),
    [idAttribute]: id,
    [failureHeader]: failure,
  });
  const explained =
    others.length <= maxHeaders && byteLength(message.Body ?? '') + sizeOf(attributes) <= maxBytes;
  return { attributes: explained ? attributes : Object.fromEntries(received), explained };
}

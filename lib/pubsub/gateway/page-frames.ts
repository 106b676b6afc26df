import { isMessageId } from '../base/message-id.ts';
import { isRecord, timeLimit } from '../base/settings.ts';
import { type PageFrame, splitFrame } from '../wire/frames.ts';

type Test = (value: unknown) => boolean;

const count: Test = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const text: Test = (value) => typeof value === 'string';
const shortText: Test = (value) => typeof value === 'string' && value.length <= 1000;
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);

// The first is the usual form, which needs no counting of bytes.
const id: Test = (value) => (typeof value === 'string' && /^[\w-]{1,255}$/.test(value)) || isMessageId(value);

const address = { name: text, args: optional((value) => Array.isArray(value) && value.length <= 100) };
const delivery = { sub: count, tag: count };

/** Fields that are not named here are ignored, so that a later page can add some. */
const shapes: Record<PageFrame['type'], Record<string, Test>> = {
  hello: { version: count, client: shortText, minor: optional(count) },
  part: { length: count },
  publish: {
    ref: count,
    ...address,
    id,
    headers: optional((value) => isRecord(value) && Object.values(value).every(text)),
  },
  call: {
    ref: count,
    name: text,
    id,
    timeout: optional(timeLimit.test),
    again: optional(shortText),
    read: optional(count),
  },
  abort: { ref: count },
  subscribe: {
    sub: count,
    ...address,
    since: optional(shortText),
    pass: optional(shortText),
    view: optional((value) => value === 'live' || value === 'snapshots' || value === 'members'),
  },
  pause: { sub: count },
  resume: { sub: count },
  stop: { sub: count },
  cancel: { sub: count },
  ack: delivery,
  aside: delivery,
  nack: { ...delivery, requeue: (value) => typeof value === 'boolean', reason: optional(shortText) },
  read: { bytes: count },
  ping: {},
  bye: {},
};

/** Whether what a page sent as a head is one of the protocol. */
export function isPageFrame(head: unknown): head is PageFrame {
  if (!isRecord(head) || typeof head.type !== 'string' || !Object.hasOwn(shapes, head.type)) return false;
  const shape = shapes[head.type as PageFrame['type']];
  for (const field in shape) if (!shape[field]?.(head[field])) return false;
  return true;
}

/** Reads a binary frame, trusting none of it. The body is a view of the frame. Gives undefined for anything but a frame of the protocol. */
export function readPageFrame(bytes: Uint8Array): [frame: PageFrame, body: Uint8Array] | undefined {
  const parts = splitFrame(bytes);
  return isPageFrame(parts?.[0]) ? (parts as [PageFrame, Uint8Array]) : undefined;
}

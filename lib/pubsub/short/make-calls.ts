import { CallError } from '../base/call-error.ts';
import { messageOf } from '../base/errors.ts';
import { checks, explain } from '../base/explain.ts';
import { noHeaders } from '../base/headers.ts';
import { isMessageId, nextMessageId } from '../base/message-id.ts';
import type { CallOptions } from '../bus/pubsub.ts';
import type { Contract } from '../contract/contract.ts';
import { decodeOptional } from '../contract/decode-optional.ts';
import { copyOf, type Encoded } from '../contract/encoded.ts';
import type { Codec } from '../contract/json.ts';
import type { CallEntry } from '../contract/short-entries.ts';
import { Outgoing } from '../publishing/outgoing.ts';
import type { PublisherHost } from '../publishing/publisher.ts';
import type { Link } from '../remote/link.ts';
import type { Answer, Awaiting } from '../remote/publishes.ts';
import type { RemoteDriver } from '../remote/remote-driver.ts';
import { encodeFrame, type FrameOf, type GatewayFrame, type PageFrame } from '../wire/frames.ts';
import type { Sendable } from '../wire/line.ts';
import { fitsIn, textFrame, textMinor } from '../wire/text.ts';
import { carryCalls } from './call-line.ts';
import { codecOf } from './expand.ts';

type Welcome = FrameOf<GatewayFrame, 'welcome'>;

/** A call travels as a publish does, so it has the same order, window, deadline and signal. */
class Call extends Outgoing implements Awaiting {
  answer: [head: Answer, body: Encoded] | undefined;
  #name: string;
  #link: Link;
  #again: string | undefined;

  /** A body that is text stands in `bytes`, where only its length is read. */
  constructor(link: Link, name: string, id: string, body: Encoded, timeout: number) {
    super(name, id, body as Uint8Array, noHeaders, timeout);
    this.#name = name;
    this.#link = link;
  }

  encode(head: FrameOf<PageFrame, 'call'>): Sendable {
    const { minor = 0, maxBytes } = this.#link.welcome as Welcome;
    const body = this.bytes as Encoded;
    head.again = this.#again;
    head.read = this.#link.read;
    const text = typeof body === 'string' && minor >= textMinor && textFrame(head, body);
    // One that is too large is refused by its length in bytes.
    return text && fitsIn(text, maxBytes) ? text : encodeFrame(head, copyOf(body));
  }

  lost(session = ''): void {
    // Its abort may have been lost too.
    if (this.settled) this.onAbandon?.();
    // After it has been sent in two sessions, neither can tell that it never ran, so `again` names none.
    this.#again = (this.#again ?? session) === session ? session : '';
  }

  override failure(code: string, reason: string, cause?: unknown): CallError {
    const { thrown, issues } = { ...this.answer?.[0] } as Answer & { type: 'reject' };
    const outcome = this.sent ? 'unknown' : 'refused';
    const message = thrown ? reason : `calls.${this.#name}: ${reason} ${explain('call-outcome', outcome)}`;
    return new CallError(message, { code, outcome, issues, cause });
  }
}

function bodyOf(input: Codec<unknown> | undefined, value: unknown): Encoded {
  if (!input || value === undefined) return '';
  // A codec of the user's may reuse its buffer. That of `json` throws for what has no text.
  return ('json' in input.serialize && JSON.stringify(value)) || copyOf(input.serialize(value));
}

function makeCall(
  host: PublisherHost,
  { link, publishes }: RemoteDriver,
  abort: (ref: number) => void,
  name: string,
  entry: CallEntry,
) {
  const [input, output] = [entry.input, entry.output].map((format) => format && codecOf(format));
  return async (value: unknown, options: CallOptions = {}) => {
    checks?.call(options);
    const { id, signal, timeout = host.publishTimeout } = options;
    if (id !== undefined && !isMessageId(id)) throw new TypeError(explain('bad-id', id));
    const call = new Call(link, name, id ?? nextMessageId(), bodyOf(input, value), timeout);
    const refusal = host.refusal();
    if (refusal) throw call.failure(refusal.code, refusal.message, refusal.cause);
    const send = () => {
      const ref = publishes.add(
        { type: 'call', name, timeout: timeout < Infinity ? timeout : undefined },
        call,
      );
      const forget = call.onAbandon;
      call.onAbandon = () => {
        forget?.();
        if (call.sent) abort(ref);
      };
    };
    await host.outbox.send(call, send, signal);
    if (!output) return undefined;
    const decoded = decodeOptional(name, output.unserialize, call.answer?.[1] as Encoded);
    const content = decoded instanceof Promise ? await decoded : decoded;
    if (content.ok) return content.value;
    throw call.failure('serialize', messageOf(content.error), content.error);
  };
}

/** Gives the function that makes a `Remote`'s `calls`. */
export const makeCalls =
  ({ calls = {} }: Contract) =>
  (host: PublisherHost, given: unknown): object => {
    const driver = given as RemoteDriver;
    const abort = carryCalls(driver);
    return Object.fromEntries(
      Object.entries(calls).map(([name, entry]) => [name, makeCall(host, driver, abort, name, entry)]),
    );
  };

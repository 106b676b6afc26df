import { messageOf, PublishError, type PubSubError, type PubSubErrorCode } from '../base/errors.ts';
import { nextMessageId } from '../base/message-id.ts';
import { checkSettings, type Rule, show, timeLimit } from '../base/settings.ts';
import { Tally } from '../base/tally.ts';
import { pauseIfDue } from '../base/time-slice.ts';
import type { BusStatus, Publisher, PublishOptions } from '../bus/pubsub.ts';
import { givesFreshBytes } from '../contract/fresh-bytes.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';

/** What an outbox needs to know of its bus. */
export interface OutboxHost {
  readonly publishTimeout: number;
  readonly maxPending: number;
  readonly maxPendingBytes: number;
  status(): BusStatus;
  /** Why no publish can succeed any more, once that is so. */
  refusal(): PubSubError | undefined;
}

const abortSignal: Rule = {
  expected: 'an AbortSignal',
  test: (value) => typeof (value as Partial<AbortSignal> | null)?.addEventListener === 'function',
};

class Outgoing implements OutgoingMessage {
  readonly id = nextMessageId();
  readonly bytes: Uint8Array;
  settled = false;
  sent = false;
  error: PublishError | undefined;
  onAbandon: (() => void) | undefined;
  onSettle: (() => void) | undefined;
  #name: string;

  constructor(name: string, bytes: Uint8Array) {
    this.#name = name;
    this.bytes = bytes;
  }

  confirm(): void {
    if (this.settled) return;
    this.settled = true;
    this.onSettle?.();
  }

  reject(code: PubSubErrorCode, reason: string, cause?: unknown): void {
    if (this.settled) return;
    this.error = publishError(this.#name, this.sent, code, reason, cause);
    this.settled = true;
    this.onSettle?.();
  }

  abandon(code: PubSubErrorCode, reason: string, cause?: unknown): void {
    this.reject(code, reason, cause);
    this.onAbandon?.();
  }
}

function publishError(name: string, sent: boolean, code: PubSubErrorCode, reason: string, cause?: unknown) {
  const verdict = sent ? 'The outcome is unknown: the message may still arrive.' : 'The message was refused.';
  return new PublishError(
    code,
    sent ? 'unknown' : 'refused',
    `publishers.${name}: ${reason} ${verdict}`,
    cause,
  );
}

/** An answer that needed no network still has to let the event loop turn, or a loop would starve it. */
function answerNow(error?: PublishError): Promise<void> {
  const turn = pauseIfDue() ?? Promise.resolve();
  return error ? turn.then(() => Promise.reject(error)) : turn;
}

/** The publishing half of a bus: it encodes messages, bounds how many wait, and sees that each settles. */
export class Outbox {
  #host: OutboxHost;
  #pending = new Set<Outgoing>();
  #pendingBytes = 0;
  #tally = new Tally();
  #bySignal = new Map<AbortSignal, { messages: Set<Outgoing>; onAbort: () => void }>();

  constructor(host: OutboxHost) {
    this.#host = host;
  }

  publisher(
    name: string,
    serialize: (message: unknown) => Uint8Array,
    send: (message: OutgoingMessage) => void,
  ): Publisher<unknown> {
    const refuse = (code: PubSubErrorCode, reason: string, cause?: unknown) =>
      answerNow(publishError(name, false, code, reason, cause));

    const fresh = givesFreshBytes.has(serialize);
    const publish = (message: unknown, options?: PublishOptions) => {
      if (options !== undefined) {
        try {
          checkSettings('publish(options)', options, {}, { signal: abortSignal, timeout: timeLimit });
        } catch (error) {
          return Promise.reject(error);
        }
        if (options.signal?.aborted)
          return refuse('aborted', 'The signal was aborted.', options.signal.reason);
      }
      const refusal = this.#host.refusal();
      if (refusal) return refuse(refusal.code, refusal.message, refusal.cause);

      let bytes: Uint8Array;
      try {
        bytes = serialize(message);
        // Not instanceof, which fails for bytes from another realm.
        if (bytes?.[Symbol.toStringTag] !== 'Uint8Array') {
          throw new TypeError(`it gave ${show(bytes)}, not a Uint8Array`);
        }
      } catch (cause) {
        return refuse('serialize', `serialize failed (${messageOf(cause)}).`, cause);
      }
      if (this.#isFull(bytes.length)) {
        return refuse(
          'buffer-full',
          `${this.#pending.size} messages (${this.#pendingBytes} bytes) already wait for the broker. ` +
            'Await earlier publishes, or raise maxPending or maxPendingBytes.',
        );
      }

      // Not `slice`, which on a Node Buffer makes no copy.
      const outgoing = new Outgoing(name, fresh ? bytes : new Uint8Array(bytes));
      try {
        send(outgoing);
      } catch (cause) {
        outgoing.reject('rejected', `The driver failed (${messageOf(cause)}).`, cause);
      }
      return outgoing.settled ? answerNow(outgoing.error) : this.#await(outgoing, options);
    };
    return { publish };
  }

  /** Resolves when no publish is waiting for the broker. */
  flushed(): Promise<void> {
    return this.#tally.idle();
  }

  /** Rejects every publish that is waiting for the broker. */
  abandonAll(error: PubSubError): void {
    for (const outgoing of this.#pending) outgoing.abandon(error.code, error.message, error.cause);
  }

  #isFull(length: number): boolean {
    const waiting = this.#pending.size;
    if (waiting === 0) return false;
    return waiting >= this.#host.maxPending || this.#pendingBytes + length > this.#host.maxPendingBytes;
  }

  #await(outgoing: Outgoing, options: PublishOptions | undefined): Promise<void> {
    const { length } = outgoing.bytes;
    const signal = options?.signal;
    const timeout = options?.timeout ?? this.#host.publishTimeout;
    const timer =
      timeout === Infinity ? undefined : setTimeout(() => this.#expire(outgoing, timeout), timeout);
    this.#pending.add(outgoing);
    this.#pendingBytes += length;
    this.#tally.add();
    if (signal) this.#watch(signal, outgoing);

    return new Promise((resolve, reject) => {
      outgoing.onSettle = () => {
        clearTimeout(timer);
        this.#pending.delete(outgoing);
        this.#pendingBytes -= length;
        if (signal) this.#unwatch(signal, outgoing);
        if (outgoing.error) reject(outgoing.error);
        else resolve();
        this.#tally.remove();
      };
    });
  }

  #expire(outgoing: Outgoing, timeout: number): void {
    const status = this.#host.status();
    outgoing.abandon('timeout', `The broker did not confirm within ${timeout} ms (the bus is ${status}).`);
  }

  /** One listener serves a signal however many publishes share it: adding each would take quadratic time. */
  #watch(signal: AbortSignal, outgoing: Outgoing): void {
    let watch = this.#bySignal.get(signal);
    if (!watch) {
      const messages = new Set<Outgoing>();
      const onAbort = () => {
        for (const message of messages) message.abandon('aborted', 'The signal was aborted.', signal.reason);
      };
      watch = { messages, onAbort };
      this.#bySignal.set(signal, watch);
      signal.addEventListener('abort', onAbort);
    }
    watch.messages.add(outgoing);
  }

  #unwatch(signal: AbortSignal, outgoing: Outgoing): void {
    const watch = this.#bySignal.get(signal);
    if (!watch?.messages.delete(outgoing) || watch.messages.size > 0) return;
    this.#bySignal.delete(signal);
    signal.removeEventListener('abort', watch.onAbort);
  }
}

import type { ConfirmChannel, Options } from 'amqplib';
import { Fifo } from '../base/fifo.ts';
import { noHeaders } from '../base/headers.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';
import type { AmqpPublisherBlock } from './blocks.ts';
import type { ChannelSource } from './channel-source.ts';
import { codeOf, reasonOf, reply, replyCodeOf } from './faults.ts';
import { onChannelEnd } from './on-channel-end.ts';
import { refusalOfHeaders } from './properties.ts';

type Body = Parameters<ConfirmChannel['publish']>[2];
declare const Buffer: { from(buffer: ArrayBufferLike, offset: number, length: number): Body };

interface Entry {
  readonly message: OutgoingMessage;
  readonly block: AmqpPublisherBlock;
  /** An earlier attempt got no answer. */
  sentBefore: boolean;
  /** An earlier attempt went down with its connection. */
  cutOff: boolean;
}

const returnKey = (routingKey: string, id: string) => `${id}\n${routingKey}`;

/** Refuses a message whose headers would make the broker hang up. */
function checkHeaders(message: OutgoingMessage, frameMax?: number): void {
  const refusal = message.headers !== noHeaders && refusalOfHeaders(message.headers, frameMax);
  if (refusal) message.reject('rejected', refusal);
}

/** The most messages that may lack a confirm, and so the most duplicates that one lost connection makes. */
const maxInFlight = 1000;

/**
 * Publishes to one exchange, in order, on a confirm channel of its own. The broker answers a missing or
 * forbidden exchange by closing the channel, which must not disturb publishers to other exchanges.
 */
export class PublishLane {
  #exchange: string;
  #source: ChannelSource;
  #onIdle: () => void;
  #channel: ConfirmChannel | undefined;
  #opening = false;
  #writable = true;
  #waiting = new Fifo<Entry>();
  #abandoned = 0;
  #inFlight = new Set<Entry>();
  /** How many messages came back, by `returnKey`. Publishers choose ids, so several may have the same. */
  #returned = new Map<string, number>();
  /**
   * How many messages are still to go one at a time. A closed channel does not say which message closed
   * it, so the first on a channel goes alone, and so do all that were in flight when one closed.
   */
  #solo = 1;

  constructor(exchange: string, source: ChannelSource, onIdle: () => void) {
    this.#exchange = exchange;
    this.#source = source;
    this.#onIdle = onIdle;
  }

  send(message: OutgoingMessage, block: AmqpPublisherBlock): void {
    checkHeaders(message);
    message.onAbandon = this.#onAbandon;
    if (!message.settled) this.#waiting.push({ message, block, sentBefore: false, cutOff: false });
    this.resume();
  }

  /** Sends what the connection, the socket and the window of confirms allow. */
  resume(): void {
    if (this.#waiting.size > 0) this.#sendWaiting();
    if (this.#waiting.size === 0 && this.#inFlight.size === 0 && !this.#opening) this.#onIdle();
  }

  /** Gives back the channel of an idle lane. */
  close(): void {
    const channel = this.#channel;
    this.#channel = undefined;
    channel?.close().catch(() => {});
  }

  #sendWaiting(): void {
    const session = this.#source.session();
    // While blocked, a message that we hold can still be refused for certain. One in the socket cannot.
    if (!session || session.blocked) return;
    const channel = this.#channel;
    if (!channel) {
      if (!this.#opening) this.#open();
      return;
    }
    const window = this.#solo > 0 ? 1 : maxInFlight;
    while (this.#writable && this.#inFlight.size < window && this.#waiting.size > 0) {
      const entry = this.#waiting.peek() as Entry;
      checkHeaders(entry.message, session.publishing.frameMax);
      if (!entry.message.settled && !this.#write(channel, entry)) return;
      this.#waiting.shift();
    }
  }

  #write(channel: ConfirmChannel, entry: Entry): boolean {
    const { message, block } = entry;
    const body = Buffer.from(message.bytes.buffer, message.bytes.byteOffset, message.bytes.length);
    const options: Options.Publish = {
      persistent: true,
      mandatory: !block.allowUnroutable,
      messageId: message.id,
      contentType: block.contentType,
      timestamp: Math.floor(message.timestamp / 1000),
      headers: message.headers === noHeaders ? undefined : message.headers,
    };
    try {
      this.#writable = channel.publish(this.#exchange, block.routingKey, body, options, (error: unknown) => {
        // amqplib gives an error for a nack and for a closed channel alike. A moment later, the end of
        // the channel has been seen, and has taken its messages out of flight.
        if (error) queueMicrotask(() => channel === this.#channel && this.#onAnswer(entry, false));
        else this.#onAnswer(entry, true);
      });
    } catch {
      // The block was checked, so this is a connection that is closing. The next one sends the message.
      return false;
    }
    entry.sentBefore = message.sent;
    message.sent = true;
    this.#inFlight.add(entry);
    return true;
  }

  #onAnswer(entry: Entry, acked: boolean): void {
    const { message, block } = entry;
    this.#inFlight.delete(entry);
    if (this.#solo > 0) this.#solo--;
    // The broker returns an unroutable message before it confirms it.
    if (this.#returned.size > 0 && this.#takeReturn(entry)) {
      message.sent = entry.sentBefore;
      message.reject(
        'unroutable',
        `No queue is bound to the exchange "${this.#exchange}" for the routing key "${block.routingKey}". ` +
          'Bind one with sync(), or set allowUnroutable.',
      );
    } else if (acked) {
      message.confirm();
    } else {
      // When one queue of several refuses, the others keep the message. The default exchange has only one.
      if (this.#exchange === '') message.sent = entry.sentBefore;
      message.reject('rejected', 'A queue did not take the message: it is full, or it is unavailable.');
    }
    this.resume();
  }

  #takeReturn({ message, block }: Entry): boolean {
    const key = returnKey(block.routingKey, message.id);
    const count = block.allowUnroutable ? 0 : (this.#returned.get(key) ?? 0);
    if (count > 1) this.#returned.set(key, count - 1);
    else if (count === 1) this.#returned.delete(key);
    return count > 0;
  }

  async #open(): Promise<void> {
    this.#opening = true;
    await this.#source.declared();
    const session = this.#source.session();
    try {
      const channel = await session?.publishing.openConfirmChannel();
      // The connection's end can be read together with the broker's answer, before we listen for it.
      if (channel && !session?.fault) this.#adopt(channel);
    } catch (cause) {
      // With the session gone, the messages wait for the next one.
      if (session === this.#source.session()) {
        for (const { message } of this.#waiting.takeAll()) {
          message.reject('connection', `Could not open a channel (${reasonOf(cause)}).`, cause);
        }
      }
    }
    this.#opening = false;
    this.resume();
  }

  #adopt(channel: ConfirmChannel): void {
    this.#channel = channel;
    this.#writable = true;
    channel.on('return', ({ fields, properties }) => {
      const key = returnKey(fields.routingKey, properties.messageId);
      this.#returned.set(key, (this.#returned.get(key) ?? 0) + 1);
    });
    channel.on('drain', () => {
      this.#writable = true;
      this.resume();
    });
    onChannelEnd(channel, (error) => this.#onChannelEnd(error));
  }

  #onChannelEnd(error: Error | undefined): void {
    const unanswered = [...this.#inFlight];
    const entries = [...unanswered, ...this.#waiting.takeAll()];
    this.#channel = undefined;
    this.#inFlight.clear();
    this.#returned.clear();
    this.#solo = 1;

    const culprit = unanswered.length === 1 ? unanswered[0] : undefined;
    if (!error) {
      for (const entry of unanswered) entry.cutOff = true;
    } else if (replyCodeOf(error) === reply.notFound) {
      if (culprit) culprit.message.sent = culprit.sentBefore;
      const reason = `The exchange "${this.#exchange}" does not exist (${reasonOf(error)}). Declare it with sync().`;
      for (const { message } of entries) message.reject('not-found', reason, error);
    } else if (culprit) {
      // What closed this channel, such as its size, also closed any that it was sent on before.
      culprit.message.sent = culprit.cutOff;
      culprit.message.reject(
        codeOf(error),
        `The broker did not take the message (${reasonOf(error)}).`,
        error,
      );
    } else {
      this.#solo = unanswered.length + 1;
    }

    this.#keepUnsettled(entries);
    // Not now: when a connection ends, its channels hear of it before the link does.
    queueMicrotask(() => this.resume());
  }

  /** Frees the bodies of publishes that timed out, once they are half of those waiting. */
  #onAbandon = (): void => {
    if (++this.#abandoned * 2 <= this.#waiting.size) return;
    this.#keepUnsettled(this.#waiting.takeAll());
    this.resume();
  };

  #keepUnsettled(entries: Entry[]): void {
    this.#abandoned = 0;
    for (const entry of entries) {
      if (!entry.message.settled) this.#waiting.push(entry);
    }
  }
}

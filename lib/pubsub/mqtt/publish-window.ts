import { messageOf } from '../base/errors.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';
import type { MqttPublisherBlock } from './blocks.ts';
import { type Connection, unlessLost } from './connection.ts';
import { codeOfError, refusalBehind } from './faults.ts';
import { refusalOfHeaders, userPropertiesOf } from './user-properties.ts';

interface Item {
  readonly message: OutgoingMessage;
  readonly block: MqttPublisherBlock;
  /** About how large its packet is, less what every packet has. */
  readonly size: number;
  /** How many connections have ended while it was unconfirmed. */
  losses: number;
  /** How many of those ended with nothing else in flight, which may make it their cause. */
  strikes: number;
  suspect: boolean;
}

/** Bounds the duplicates that a lost connection can make. */
const maxInFlight = 1000;
/** Some brokers answer a publish that they do not like by hanging up, every time. */
const maxStrikes = 5;

/**
 * Sends publishes in order, and no more at once than the broker allows, which MQTT.js does not see to.
 *
 * A connection's end does not say which message caused it. So one that may goes alone, and takes no others
 * down with it: one that is larger than any the broker has taken, and one that was likely the cause before.
 */
export class PublishWindow {
  #connection: Connection | undefined;
  #waiting = new Set<Item>();
  #inFlight = new Set<Item>();
  /** Lives as long as there is a backlog, since a new one would step over every entry that has left. */
  #next: Iterator<Item> | undefined;
  /** Taken from `#waiting`, and next to go. */
  #first: Item | undefined;
  #alone: Item | undefined;
  /** No broker's limit is lower than this starts. */
  #largestTaken = 128;
  #onQuiet: (() => void) | undefined;
  #pumping = false;

  send(message: OutgoingMessage, block: MqttPublisherBlock): void {
    const refusal = refusalOfHeaders(message.headers);
    if (refusal) {
      message.reject('rejected', refusal);
      return;
    }
    const size = message.bytes.length + Object.entries(message.headers).flat().join('').length;
    const item = { message, block, size, losses: 0, strikes: 0, suspect: false };
    message.onAbandon = () => this.#waiting.delete(item);
    this.#waiting.add(item);
    this.#pump();
  }

  up(connection: Connection): void {
    this.#connection = connection;
    this.#pump();
  }

  /** Sends no more on this connection, and calls back when all that was sent has its answer. */
  whenQuiet(onQuiet: () => void): void {
    this.#onQuiet = onQuiet;
    this.#pump();
  }

  down(cause: unknown): void {
    const lost = [...this.#inFlight];
    for (const item of lost) {
      item.losses++;
      // A broker answers in order, so the cause is most likely the first that has no answer.
      item.suspect ||= item === lost[0] || item.losses > 1;
      if (lost.length === 1) this.#blame(item, cause);
      if (item.block.qos === 0)
        item.message.reject('connection', 'The connection was lost, and QoS 0 is sent only once.');
    }
    const all = [...lost, ...(this.#first ? [this.#first] : []), ...this.#waiting];
    this.#waiting = new Set(all.filter(({ message }) => !message.settled));
    this.#inFlight.clear();
    this.#connection = undefined;
    this.#next = undefined;
    this.#first = undefined;
    this.#alone = undefined;
    this.#onQuiet = undefined;
  }

  #blame(item: Item, cause: unknown): void {
    const { message, block } = item;
    const refusal = refusalBehind(cause);
    if (refusal) {
      message.sent = item.losses > 1;
      message.reject(
        'rejected',
        `Could not publish ${message.bytes.length} bytes to "${block.topic}": ${refusal}.`,
        cause,
      );
    } else if (++item.strikes === maxStrikes) {
      const advice = 'The broker may hang up on this topic or size.';
      message.reject(
        'connection',
        `The connection was lost each of the ${item.losses} times it was sent. ${advice}`,
      );
    }
  }

  #pump(): void {
    const connection = this.#connection;
    // A publish at QoS 0 can finish inside its own call.
    if (!connection || this.#pumping) return;
    if (this.#onQuiet) {
      if (this.#inFlight.size === 0) this.#onQuiet();
      return;
    }
    this.#pumping = true;
    try {
      const room = Math.min(connection.receiveMaximum, maxInFlight);
      while (connection.open && !this.#alone && this.#inFlight.size < room) {
        const item = this.#first ?? this.#shift();
        if (!item) break;
        // At QoS 0 no answer comes, so going alone would prove nothing.
        const alone = item.block.qos !== 0 && (item.suspect || item.size > this.#largestTaken);
        this.#first = alone && this.#inFlight.size > 0 ? item : undefined;
        if (this.#first) break;
        if (item.message.settled) continue;
        if (alone) this.#alone = item;
        this.#publish(item, connection);
      }
    } finally {
      this.#pumping = false;
      if (this.#waiting.size === 0) this.#next = undefined;
    }
  }

  #shift(): Item | undefined {
    if (this.#waiting.size === 0) return undefined;
    this.#next ??= this.#waiting.values();
    const item: Item = this.#next.next().value;
    this.#waiting.delete(item);
    return item;
  }

  #publish(item: Item, connection: Connection): void {
    const { message, block } = item;
    const { topic, qos = 1, retain = false } = block;
    const options = { qos, retain, properties: { userProperties: userPropertiesOf(message) } };
    this.#inFlight.add(item);
    message.sent = true;
    const onAnswer = unlessLost(connection, (error) => {
      if (connection !== this.#connection) return;
      this.#inFlight.delete(item);
      if (item === this.#alone) this.#alone = undefined;
      if (error) {
        message.sent = item.losses > 0;
        message.reject(codeOfError(error), `Could not publish to "${topic}" (${messageOf(error)}).`, error);
      } else {
        if (qos === 1) this.#largestTaken = Math.max(this.#largestTaken, item.size);
        message.confirm();
      }
      this.#pump();
    });
    // The types ask for a Buffer, which a browser lacks. Any bytes will do.
    connection.client.publish(topic, message.bytes as unknown as string, options, onAnswer);
  }
}

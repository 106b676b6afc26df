import { messageOf } from '../base/errors.ts';
import { idAttribute } from '../base/message-id.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';
import type { MqttPublisherBlock } from './blocks.ts';
import { type Connection, unlessLost } from './connection.ts';
import { codeOfError } from './faults.ts';

interface Item {
  readonly message: OutgoingMessage;
  readonly block: MqttPublisherBlock;
  /** How many connections have ended while it was unconfirmed. */
  losses: number;
}

/** Bounds the duplicates that a lost connection can make. */
const maxInFlight = 1000;
/** Some brokers answer a publish that they do not like by hanging up, every time. */
const maxLosses = 5;

/** Sends publishes in order, and no more at once than the broker allows, which MQTT.js does not see to. */
export class PublishWindow {
  #connection: Connection | undefined;
  #waiting = new Set<Item>();
  #inFlight = new Set<Item>();
  /** Lives as long as there is a backlog, since a new one would step over every entry that has left. */
  #next: Iterator<Item> | undefined;
  #pumping = false;

  send(message: OutgoingMessage, block: MqttPublisherBlock): void {
    const item = { message, block, losses: 0 };
    message.onAbandon = () => this.#waiting.delete(item);
    this.#waiting.add(item);
    this.#pump();
  }

  up(connection: Connection): void {
    this.#connection = connection;
    this.#pump();
  }

  down(): void {
    this.#connection = undefined;
    for (const item of this.#inFlight) {
      if (item.block.qos === 0)
        item.message.reject('connection', 'The connection was lost, and QoS 0 is sent only once.');
      else if (++item.losses === maxLosses) {
        const advice = 'The broker may hang up on this topic or size, or on those of a message beside it.';
        item.message.reject(
          'connection',
          `The connection was lost each of the ${maxLosses} times it was sent. ${advice}`,
        );
      }
    }
    this.#waiting = new Set([...this.#inFlight, ...this.#waiting].filter(({ message }) => !message.settled));
    this.#inFlight.clear();
    this.#next = undefined;
  }

  #pump(): void {
    const connection = this.#connection;
    // A publish at QoS 0 can finish inside its own call.
    if (!connection || this.#pumping) return;
    this.#pumping = true;
    try {
      const room = Math.min(connection.receiveMaximum, maxInFlight);
      while (connection.open && this.#waiting.size > 0 && this.#inFlight.size < room) {
        this.#next ??= this.#waiting.values();
        const item: Item = this.#next.next().value;
        this.#waiting.delete(item);
        this.#publish(item, connection);
      }
    } finally {
      this.#pumping = false;
      if (this.#waiting.size === 0) this.#next = undefined;
    }
  }

  #publish(item: Item, connection: Connection): void {
    const { message, block } = item;
    const { topic, qos = 1, retain = false } = block;
    const options = { qos, retain, properties: { userProperties: { [idAttribute]: message.id } } };
    this.#inFlight.add(item);
    message.sent = true;
    const onAnswer = unlessLost(connection, (error) => {
      if (connection !== this.#connection) return;
      this.#inFlight.delete(item);
      if (error) {
        message.sent = item.losses > 0;
        message.reject(codeOfError(error), `Could not publish to "${topic}" (${messageOf(error)}).`, error);
      } else message.confirm();
      this.#pump();
    });
    // The types ask for a Buffer, which a browser lacks. Any bytes will do.
    connection.client.publish(topic, message.bytes as unknown as string, options, onAnswer);
  }
}

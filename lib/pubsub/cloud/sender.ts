import { Fifo } from '../base/fifo.ts';
import { backoff } from '../drivers/backoff.ts';
import type { OutgoingMessage } from '../drivers/driver.ts';
import type { Requests } from './requests.ts';
import { adviceFor, type Destination, type Fault } from './service.ts';

interface Item {
  readonly message: OutgoingMessage;
  /** The publisher's own, which may encode differently from another's on the same lane. */
  readonly destination: Destination;
  /** True once an attempt has ended without a clear answer. */
  uncertain: boolean;
  /** True when it has to travel in a batch of its own. */
  alone: boolean;
}

/** The messages that may share batches. */
interface Lane {
  readonly destination: Destination;
  readonly waiting: Set<Item>;
  /** Goes before `waiting`. */
  again: Item[];
  sending: number;
  failures: number;
  resting: boolean;
  inLine: boolean;
}

/** Leaves some of the AWS client's 50 sockets for pulls and acks. */
const maxRequests = 24;
const maxRequestsOfLane = 8;
const requestTimeout = 60_000;

/** Publishes in batches. A batch is whatever is waiting when a request is free, so nothing lingers. */
export class Sender {
  #requests: Requests;
  #lanes = new Map<string, Lane>();
  #line = new Fifo<Lane>();
  #sending = 0;

  constructor(requests: Requests) {
    this.#requests = requests;
  }

  send(message: OutgoingMessage, destination: Destination): void {
    const lane = this.#laneTo(destination);
    const item = { message, destination, uncertain: false, alone: false };
    lane.waiting.add(item);
    message.onAbandon = () => lane.waiting.delete(item);
    this.#review(lane);
  }

  #laneTo(destination: Destination): Lane {
    const lane = this.#lanes.get(destination.key) ?? {
      destination,
      waiting: new Set(),
      again: [],
      sending: 0,
      failures: 0,
      resting: false,
      inLine: false,
    };
    this.#lanes.set(destination.key, lane);
    return lane;
  }

  /** Puts a lane in line if it can send, and forgets it if it is idle. */
  #review(lane: Lane): void {
    if (lane.inLine || lane.resting) return;
    if (lane.waiting.size + lane.again.length === 0) {
      if (lane.sending === 0) this.#lanes.delete(lane.destination.key);
    } else if (lane.sending < (lane.destination.ordered ? 1 : maxRequestsOfLane)) {
      lane.inLine = true;
      this.#line.push(lane);
      // In a microtask, so that the publishes of one loop share batches.
      queueMicrotask(() => this.#serveLine());
    }
  }

  #serveLine(): void {
    while (this.#sending < maxRequests && this.#line.size > 0) {
      const lane = this.#line.shift() as Lane;
      lane.inLine = false;
      if (!lane.resting) this.#sendBatch(lane);
      this.#review(lane);
    }
  }

  #takeBatch(lane: Lane): { items: Item[]; entries: unknown[] } {
    const { maxCount, maxBytes, label } = lane.destination;
    const items: Item[] = [];
    const entries: unknown[] = [];
    const waiting = lane.waiting.values();
    let bytes = 0;
    while (items.length < maxCount && !items[0]?.alone) {
      const item = lane.again[0] ?? waiting.next().value;
      if (!item || (item.alone && items.length > 0)) break;
      if (!item.message.settled) {
        const { entry, size } = item.destination.encode(item.message);
        if (size > maxBytes) {
          const reason = `Encoded and with its id it has ${size} bytes, and ${label} takes at most ${maxBytes}.`;
          item.message.reject('rejected', `The message is too large. ${reason}`);
        } else {
          bytes += size;
          if (bytes > maxBytes) break;
          items.push(item);
          entries.push(entry);
        }
      }
      if (!lane.waiting.delete(item)) lane.again.shift();
    }
    return { items, entries };
  }

  async #sendBatch(lane: Lane): Promise<void> {
    const { destination } = lane;
    const { items, entries } = this.#takeBatch(lane);
    if (items.length === 0) return;
    for (const { message } of items) message.sent = true;
    lane.sending++;
    this.#sending++;
    const answer = await this.#requests.make(requestTimeout, (signal) => destination.send(entries, signal));
    lane.sending--;
    this.#sending--;

    // One bad message can have a whole request refused, and the answer does not say which it was.
    const split = items.length > 1 && answer.fault?.code === 'rejected' && !answer.fault.passing;
    // Later entries of the batch have arrived, so sending a failed one again would put it out of order.
    const mayRetry = !destination.ordered || answer.fault !== undefined || items.length === 1;
    const again: Item[] = [];
    for (const [index, item] of items.entries()) {
      const fault = answer.fault ?? answer.value[index];
      if (!fault) {
        item.message.confirm();
        continue;
      }
      item.uncertain ||= fault.uncertain;
      item.message.sent = item.uncertain;
      item.alone ||= split;
      if (split || (fault.passing && mayRetry)) again.push(item);
      else refuse(item, fault);
    }
    lane.again = [...again, ...lane.again];
    if (again.length === 0) lane.failures = 0;
    else if (!split) this.#rest(lane);
    this.#review(lane);
    this.#serveLine();
  }

  async #rest(lane: Lane): Promise<void> {
    if (lane.resting) return;
    lane.resting = true;
    await this.#requests.pause(backoff(++lane.failures, 100, 5000));
    lane.resting = false;
    this.#review(lane);
  }
}

function refuse({ message, destination }: Item, fault: Fault): void {
  const reason = `Could not publish to ${destination.label} (${fault.reason}).${adviceFor(fault)}`;
  message.reject(fault.code, reason, fault.cause);
}

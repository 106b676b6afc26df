import { Fifo } from '../base/fifo.ts';
import type { DriverLog, DriverSource, OutgoingMessage } from '../drivers/driver.ts';
import { overhead, type Queue, type QueueHost, type StoredMessage, stored } from './queue.ts';
import { QueueConsumer } from './queue-consumer.ts';

/** What a log needs of its broker. */
interface LogHost extends QueueHost {
  consumersMade: number;
  privateQueue(name: string): Queue;
  whyFull(queue: Queue, size: number): string | undefined;
}

/** What a log keeps for readers that start later: enough for a gateway that takes over from another. */
const [keptBytes, keptTime] = [16 * 1024 * 1024, 10 * 60_000];

/** A reader acks what it skips at once, so this only bounds what waits for its handler. */
const prefetch = 100;

/** A contract's broadcasts on Local. Each reader has a queue of its own, which gets a copy of every message. */
export class Log implements DriverLog {
  readonly name: string;
  readonly stride = 1;
  readonly readers = new Set<Queue>();
  #engine: LogHost;
  /** Stands for the log as a whole in the broker's activity. */
  #whole: Queue;
  #kept = new Fifo<StoredMessage>();
  #bytes = 0;
  #next = 0;

  constructor(engine: LogHost, name: string) {
    this.name = name;
    this.#engine = engine;
    this.#whole = engine.privateQueue(name);
  }

  writer(topic: string): (message: OutgoingMessage) => void {
    return (message) => {
      const engine = this.#engine;
      const { id, bytes, headers, timestamp } = message;
      const added = stored({ id, bytes, headers, timestamp, entry: { topic, offset: this.#next } }, topic);
      for (const queue of [this.#whole, ...this.readers]) {
        const full = engine.whyFull(queue, added.size);
        if (!full) continue;
        message.reject('rejected', full);
        engine.noteMessage('refused', queue, added);
        return;
      }
      this.#next++;
      this.#keep(added);
      for (const queue of this.readers) queue.add(added, topic, true);
      message.confirm();
      engine.noteMessage('published', this.#whole, added);
    };
  }

  source(name: string, start: () => { offset: number } | { ago: number }): DriverSource {
    return {
      queue: this.name,
      prefetch,
      consume: (sink) => {
        const engine = this.#engine;
        const queue = engine.privateQueue(this.name);
        for (const message of this.#keptFrom(start())) queue.add(message, message.publisher, true);
        this.readers.add(queue);
        const consumer = new QueueConsumer(queue, ++engine.consumersMade, name, prefetch, sink);
        return {
          stop: () => {
            this.readers.delete(queue);
            consumer.stop();
          },
          async close() {
            await consumer.close();
            for (let left = queue.ready.shift(); left; left = queue.ready.shift()) queue.count(left, -1);
          },
        };
      },
    };
  }

  #keptFrom(start: { offset: number } | { ago: number }): StoredMessage[] {
    const found: StoredMessage[] = [];
    const since = 'ago' in start ? Date.now() - start.ago - 1 : -Infinity;
    const first = 'offset' in start ? start.offset : 0;
    for (let index = this.#kept.size - 1; index >= 0; index--) {
      const message = this.#kept.peek(index) as StoredMessage;
      // The newest is the reader's own mark, which it must get whatever the clock has done.
      if (found.length > 0 && (message.timestamp < since || (message.entry?.offset ?? 0) < first)) break;
      found.push(message);
    }
    return found.reverse();
  }

  #keep(added: StoredMessage): void {
    const kept = this.#kept;
    kept.push(added);
    this.#bytes += added.size + overhead;
    const isStale = ({ timestamp }: StoredMessage) => timestamp < added.timestamp - keptTime;
    while (kept.size > 1 && (this.#bytes > keptBytes || isStale(kept.peek() as StoredMessage)))
      this.#bytes -= (kept.shift() as StoredMessage).size + overhead;
  }
}

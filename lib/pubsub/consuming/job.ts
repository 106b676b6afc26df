import type { Outcome } from '../../signal/index.ts';
import type { PubSubError } from '../base/errors.ts';
import { type MessageHeaders, noHeaders } from '../base/headers.ts';
import { nextMessageId } from '../base/message-id.ts';
import type { RelayEnvelope } from '../bus/relaying.ts';
import type { Delivery } from '../drivers/driver.ts';

/** One delivery, from when it takes a prefetch slot until the driver has its settlement or takes it back. */
export class Job {
  declare readonly delivery: Delivery;
  declare readonly settler: { setAside(job: Job): void };
  /** Recognises the message when it comes again from its queue. Taken first, because a handler may change the bytes. */
  declare readonly key: string;
  attempt = 1;
  /** Its place in its consumer's list, which makes removal constant time without a Set's hashing. */
  index = 0;
  holdsSlot = true;
  /** True while the handler has been called, and neither has returned nor has its promise settled. */
  running = false;
  settled = false;
  /** True once it has given up its prefetch slot to wait for a retry. */
  aside = false;
  /** Why it can no longer be settled, once that is so. */
  takenBack: PubSubError | undefined;
  /** Set while it waits for a retry. */
  timer: ReturnType<typeof setTimeout> | undefined;
  /** Called when the handler settles or finishes, whichever is first. */
  onDone: (() => void) | undefined;
  #controller: AbortController | undefined;

  constructor(delivery: Delivery, settler: Job['settler'], key: string) {
    this.delivery = delivery;
    this.settler = settler;
    this.key = key;
  }

  /** Made when it is first read, since it costs more than all the rest of a delivery. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.takenBack) this.#controller.abort(this.takenBack);
    return this.#controller.signal;
  }

  /** Tells the handler of `takenBack`. */
  abort(): void {
    if (this.takenBack) this.#controller?.abort(this.takenBack);
  }
}

/** What a handler sees of a job. `ack` and `nack` are closures, so that `({ content, ack }) => …` works. */
export class JobEnvelope implements RelayEnvelope {
  declare readonly content: Outcome<unknown>;
  declare readonly raw: Uint8Array;
  declare readonly id: string;
  declare readonly redelivered: boolean;
  declare readonly headers: MessageHeaders;
  declare readonly topic: string;
  declare readonly attempt: number;
  declare readonly timestamp: number;
  declare readonly ack: RelayEnvelope['ack'];
  declare readonly nack: RelayEnvelope['nack'];
  #job: Job;

  constructor(
    job: Job,
    queue: string,
    content: Outcome<unknown>,
    ack: JobEnvelope['ack'],
    nack: JobEnvelope['nack'],
  ) {
    const { delivery } = job;
    this.content = content;
    this.raw = delivery.bytes;
    this.id = delivery.id ?? nextMessageId();
    this.redelivered = delivery.redelivered;
    this.headers = delivery.headers ?? noHeaders;
    this.topic = delivery.topic ?? queue;
    this.attempt = job.attempt;
    this.timestamp = delivery.timestamp ?? Date.now();
    this.ack = ack;
    this.nack = nack;
    this.#job = job;
  }

  get signal(): AbortSignal {
    return this.#job.signal;
  }

  setAside(): void {
    this.#job.settler.setAside(this.#job);
  }
}

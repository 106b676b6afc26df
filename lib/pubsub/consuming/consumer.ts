import type { Outcome } from '../../signal/index.ts';
import { isThenable } from '../../signal/is-thenable.ts';
import { messageOf, PubSubError } from '../base/errors.ts';
import { checks, explain } from '../base/explain.ts';
import { Fifo } from '../base/fifo.ts';
import { Tally } from '../base/tally.ts';
import type { Chain, Handling } from '../bus/middleware.ts';
import type { RelayEnvelope } from '../bus/relaying.ts';
import { decode } from '../contract/decode.ts';
import type { Unserialize } from '../contract/json.ts';
import type { Delivery, DeliverySink, DriverSource } from '../drivers/driver.ts';
import { captureContext } from './async-context.ts';
import { Job, JobEnvelope } from './job.ts';
import type { Overruns } from './overruns.ts';
import type { RunningHandlers } from './running-handlers.ts';
import { type JobHolder, Settler, type SettlerSettings } from './settler.ts';

/** The user's function, or a gateway's. */
export type Handler = (envelope: RelayEnvelope) => unknown;

/** What the consumers of one subscriber share. */
export interface ConsumerSettings extends SettlerSettings {
  readonly source: DriverSource;
  /** As the contract has it. */
  readonly entry: Readonly<Record<string, unknown>>;
  readonly unserialize: Unserialize;
  /** Recognises a message that has no id. A gateway gives each one an id, so a page needs none. */
  readonly fingerprint?: (bytes: Uint8Array) => string;
  readonly running: RunningHandlers;
  readonly overruns: Overruns;
  readonly middleware: Chain<Handling> | undefined;
}

/** Takes deliveries to one handler, never more at once than its prefetch. */
export class Consumer implements Pick<DeliverySink, 'deliver' | 'lost' | 'expired'>, JobHolder {
  #settings: ConsumerSettings;
  #handler: Handler;
  #settler: Settler;
  #context = captureContext();
  #jobs: Job[] = [];
  #slotsTaken = 0;
  #backlog = new Fifo<Delivery>();
  /** The job whose asynchronous schema later messages wait for, to stay in order. */
  #decoding: Job | undefined;
  /** The job whose handler is on the stack, and the one whose handler asked for a drain from there. */
  #current: Job | undefined;
  #excused: Job | undefined;
  #unfinished = new Tally();
  #stopped = false;

  constructor(settings: ConsumerSettings, handler: Handler) {
    const { middleware, name: subscriber } = settings;
    this.#settings = settings;
    this.#settler = new Settler(settings, this);
    this.#handler = middleware
      ? (envelope) => middleware({ subscriber, envelope }, () => handler(envelope))
      : handler;
  }

  deliver(delivery: Delivery): void {
    if (this.#backlog.size === 0 && this.#hasRoom()) this.#begin(delivery);
    else this.#backlog.push(delivery);
  }

  lost(): void {
    this.#backlog.takeAll();
    this.#takeBack([...this.#jobs], 'connection');
  }

  expired(delivery: Delivery): void {
    for (const waiting of this.#backlog.takeAll()) if (waiting !== delivery) this.#backlog.push(waiting);
    const jobs = this.#jobs.filter((job) => job.delivery === delivery);
    this.#takeBack(jobs, 'timeout');
  }

  /** Calls the handler no more. What it already holds can still be settled. */
  stop(): void {
    this.#stopped = true;
  }

  /** Resolves when no handler is running. */
  finished(): Promise<void> {
    return this.#unfinished.idle();
  }

  /** Has `finished` wait for the handler on the stack only until it settles, since it may await that itself. */
  excuseCaller(): void {
    const job = this.#current;
    if (!job || job === this.#excused) return;
    this.#excused = job;
    if (job.settled) return;
    this.#unfinished.add();
    job.onDone = () => this.#unfinished.remove();
  }

  /** Makes every envelope inert. */
  close(): void {
    this.#backlog.takeAll();
    this.#takeBack([...this.#jobs], 'closed');
  }

  freeSlot(job: Job): void {
    if (!job.holdsSlot) return;
    job.holdsSlot = false;
    this.#slotsTaken--;
    // In a microtask, so that no handler runs inside another's call to ack.
    if (this.#backlog.size > 0) queueMicrotask(() => this.#drainBacklog());
  }

  release(job: Job): void {
    this.#unlist(job);
    this.freeSlot(job);
  }

  #unlist(job: Job): void {
    const last = this.#jobs.pop() as Job;
    if (last === job) return;
    last.index = job.index;
    this.#jobs[last.index] = last;
  }

  #takeBack(jobs: Job[], code: PubSubError['code']): void {
    if (jobs.length === 0) return;
    const { name, overruns } = this.#settings;
    const error = new PubSubError(code, `subscribers.${name}: ${explain('taken-back', code)}`);
    for (const job of jobs) {
      this.#settler.giveBack(job);
      this.#unlist(job);
      if (job === this.#decoding) this.#decoding = undefined;
      if (!job.settled) job.takenBack = error;
      if (job.settled || !job.running || code === 'closed') {
        this.freeSlot(job);
        continue;
      }
      // Its handler goes on, and keeps the slot until it is done.
      const { onDone } = job;
      const endOverrun = overruns.add(job.key);
      job.onDone = () => {
        onDone?.();
        endOverrun();
        this.freeSlot(job);
      };
    }
    // Last, because this runs the handlers' listeners.
    for (const job of jobs) job.abort();
  }

  #hasRoom(): boolean {
    return !this.#stopped && !this.#decoding && this.#slotsTaken < this.#settings.source.prefetch;
  }

  #drainBacklog(): void {
    while (this.#backlog.size > 0 && this.#hasRoom()) this.#begin(this.#backlog.shift() as Delivery);
  }

  #begin(delivery: Delivery): void {
    const { source, attempts, overruns, fingerprint } = this.#settings;
    const job = new Job(
      delivery,
      this.#settler,
      `${source.queue}\n${delivery.id ?? fingerprint?.(delivery.bytes)}`,
    );
    job.index = this.#jobs.push(job) - 1;
    this.#slotsTaken++;
    // A broker's count may leave some returns out, so the greater of the two holds.
    if (delivery.redelivered) {
      job.attempt = Math.max(2, delivery.attempt ?? 0, attempts.get(job.key) + 1);
    }
    const overrun = overruns.endOf(job.key);
    if (overrun) overrun.then(() => this.#start(job));
    else this.#start(job);
  }

  #start(job: Job): void {
    if (!job.takenBack && !this.#stopped) this.#context.runInAsyncScope(this.#decode, this, job);
  }

  #decode(job: Job): void {
    const { name, unserialize } = this.#settings;
    const content = decode(name, unserialize, job.delivery.bytes);
    if (!(content instanceof Promise)) {
      this.#handle(job, content);
      return;
    }
    this.#decoding = job;
    content.then((checked) => {
      if (job.takenBack || this.#stopped) return;
      if (job === this.#decoding) this.#decoding = undefined;
      this.#handle(job, checked);
      this.#drainBacklog();
    });
  }

  /** True for the first settlement of a job that can still be settled. */
  #claim(job: Job): boolean {
    this.#done(job);
    if (job.settled || job.takenBack) return false;
    job.settled = true;
    return true;
  }

  #done(job: Job): void {
    const { onDone } = job;
    job.onDone = undefined;
    onDone?.();
  }

  #envelopeOf(job: Job, content: Outcome<unknown>): RelayEnvelope {
    const envelope: RelayEnvelope = new JobEnvelope(
      job,
      this.#settings.source.queue,
      content,
      () => {
        if (this.#claim(job)) this.#settler.ack(job);
      },
      (options) => {
        if (options !== undefined) checks?.nack(options);
        if (!this.#claim(job)) return;
        const reason = options?.reason ?? (content.ok ? explain('nacked') : messageOf(content.error));
        if (options?.requeue === false) this.#settler.reject(job, reason);
        else this.#settler.nack(job, envelope.id, reason);
      },
    );
    return envelope;
  }

  #handle(job: Job, content: Outcome<unknown>): void {
    const { running } = this.#settings;
    const handler = this.#handler;
    const envelope = this.#envelopeOf(job, content);
    let result: unknown;
    running.enter();
    job.running = true;
    this.#current = job;
    try {
      result = handler(envelope);
    } catch (thrown) {
      this.#failed(job, envelope.id, thrown);
    }
    this.#current = undefined;
    if (isThenable(result)) running.add(this.#await(job, envelope.id, result));
    else this.#finish(job);
  }

  async #await(job: Job, id: string, result: PromiseLike<unknown>): Promise<void> {
    const counted = job !== this.#excused;
    if (counted) this.#unfinished.add();
    try {
      await result;
    } catch (thrown) {
      this.#failed(job, id, thrown);
    }
    this.#finish(job);
    if (counted) this.#unfinished.remove();
  }

  #finish(job: Job): void {
    job.running = false;
    this.#done(job);
    if (job.delivery.autoAck && this.#claim(job)) this.#settler.ack(job);
  }

  #failed(job: Job, id: string, thrown: unknown): void {
    // A handler that stops because its signal told it to has not failed. Node wraps the signal's reason.
    const { takenBack } = job;
    if (takenBack && (thrown === takenBack || (thrown as Error | undefined)?.cause === takenBack)) return;
    const reason = explain('handler', messageOf(thrown));
    const late = explain(job.settled ? 'settled' : 'returned');
    const fate = this.#claim(job) ? this.#settler.fail(job, reason) : late;
    const { name, report } = this.#settings;
    report(new PubSubError('handler', `subscribers.${name}: ${reason} Message ${id} ${fate}.`, thrown));
  }
}

import { PubSubError } from '../base/errors.ts';
import { explain } from '../base/explain.ts';
import { doublingDelay } from '../drivers/backoff.ts';
import type { Job } from './job.ts';
import type { MessageCounts } from './message-counts.ts';
import type { RetryPolicy } from './retry.ts';

/** What a settler needs to know of its subscriber. */
export interface SettlerSettings {
  readonly name: string;
  readonly retry: RetryPolicy;
  readonly failures: MessageCounts;
  /** The latest attempt of each message that went back to its queue. */
  readonly attempts: MessageCounts;
  report(error: PubSubError): void;
}

/** What a settler asks of its consumer. */
export interface JobHolder {
  freeSlot(job: Job): void;
  /** Says that the job is the driver's again. */
  release(job: Job): void;
}

/**
 * A message that waits for a retry gives up its prefetch slot, so that later ones flow. Past this many
 * they keep their slots: when everything fails, reading the whole queue into memory helps nobody.
 */
const maxSetAside = 1000;

/** Makes one short line of any text, which every broker takes as a header. */
function asHeader(text: string): string {
  const line = text.length > 300 ? `${text.slice(0, 300)}…` : text;
  return line.replace(/[\p{Cc}\p{Cs}\p{NChar}]+/gu, ' ');
}

/** Takes each job's settlement to the driver, at once or after the delay of a retry. */
export class Settler {
  #settings: SettlerSettings;
  #holder: JobHolder;
  #setAside = 0;

  constructor(settings: SettlerSettings, holder: JobHolder) {
    this.#settings = settings;
    this.#holder = holder;
  }

  ack(job: Job): void {
    this.#forget(job);
    job.delivery.ack();
  }

  /** Drops or dead-letters the message. */
  reject(job: Job, reason: string): void {
    this.#forget(job);
    const failure = `subscribers.${this.#settings.name}, attempt ${job.attempt}: ${reason}`;
    job.delivery.nack(false, asHeader(failure), asHeader(reason));
  }

  /** Retries a message that its handler nacked, and says so if that was its last attempt. */
  nack(job: Job, id: string, reason: string): void {
    const fate = this.#retry(job, reason, !job.delivery.redelivered);
    if (!fate.last) return;
    const { name, report } = this.#settings;
    report(new PubSubError('dropped', `subscribers.${name}: Message ${id} was nacked, ${fate.words}.`));
  }

  /** Retries a message whose handler failed, and says in words what became of it. */
  fail(job: Job, reason: string): string {
    return this.#retry(job, reason, false).words;
  }

  /** Notes that a job has gone back to its queue, or will. */
  giveBack(job: Job): void {
    const { attempts } = this.#settings;
    attempts.set(job.key, job.attempt);
    clearTimeout(job.timer);
    this.#endWait(job);
  }

  /** Lets later messages past one that waits for a retry, if not too many wait already. */
  setAside(job: Job): void {
    if (job.aside || this.#setAside >= maxSetAside) return;
    job.aside = true;
    this.#setAside++;
    this.#holder.freeSlot(job);
    job.delivery.setAside?.();
  }

  #endWait(job: Job): void {
    if (job.aside) this.#setAside--;
    job.aside = false;
  }

  #forget(job: Job): void {
    this.#endWait(job);
    if (job.delivery.redelivered) {
      const { failures, attempts } = this.#settings;
      failures.forget(job.key);
      attempts.forget(job.key);
    }
    this.#holder.release(job);
  }

  #retry(job: Job, reason: string, atOnce: boolean): { words: string; last?: true } {
    const { failures, retry } = this.#settings;
    const { delivery, key } = job;
    const count = (delivery.redelivered ? failures.get(key) : 0) + 1;
    if (count >= retry.maxAttempts) {
      this.reject(job, reason);
      return { words: explain('given-up', retry.maxAttempts), last: true };
    }
    failures.set(key, count);
    const requeue = () => {
      this.giveBack(job);
      this.#holder.release(job);
      delivery.nack(true);
    };
    if (atOnce || job.aside) {
      requeue();
      return { words: explain('comes-back', 0) };
    }

    const wait = doublingDelay(count, retry.initialDelay, retry.maxDelay);
    job.timer = setTimeout(requeue, wait);
    this.setAside(job);
    return { words: explain('comes-back', wait) };
  }
}

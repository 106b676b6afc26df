import { Tally } from '../base/tally.ts';
import { backoff } from '../drivers/backoff.ts';
import { ReceiptBatcher, settleTimeout } from './receipt-batcher.ts';
import type { Requests } from './requests.ts';
import type { Fault, Pulled, PullSource } from './service.ts';

/** How a lease ends. */
export type Ending = 'ack' | 'requeue' | 'reject';

interface Lease {
  renewAt: number;
  /** The service holds the message for us until then, at the least. */
  heldUntil: number;
  /** True once a refused renewal has been reported. */
  refused?: boolean;
  renewal?: Promise<void> | undefined;
  ending?: Ending;
}

/** What leases tell their subscription. */
export interface LeaseEvents {
  report(what: string, fault: Fault, result?: string): void;
  /** The lease could not be kept, so the message is the service's again. */
  expired(message: Pulled): void;
}

const noRoom: Fault = {
  code: 'dropped',
  reason: 'it is at the limit of attributes or of size',
  passing: false,
  uncertain: false,
};

const maxAttempts = 5;
const verbs = { ack: 'ack', requeue: 'give back', reject: 'drop or dead-letter' };

/** Keeps the messages that one subscription holds from everyone else, until each is settled. */
export class Leases {
  #source: PullSource;
  #requests: Requests;
  #events: LeaseEvents;
  #removals: ReceiptBatcher;
  #releases: ReceiptBatcher;
  #renewals: ReceiptBatcher;
  #held = new Map<Pulled, Lease>();
  #byServiceId = new Map<string, Pulled>();
  #ending = new Tally();
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(source: PullSource, requests: Requests, events: LeaseEvents) {
    this.#source = source;
    this.#requests = requests;
    this.#events = events;
    const setLease = (seconds: number, timeout?: number) =>
      new ReceiptBatcher(
        requests,
        source.maxCount,
        (all, signal) => source.setLease(all, seconds, signal),
        timeout,
      );
    this.#removals = new ReceiptBatcher(requests, source.maxCount, (all, signal) =>
      source.remove(all, signal),
    );
    this.#releases = setLease(0);
    // A renewal that hangs has to be given up while there is time for another.
    const third = Math.round((source.firstLeaseSeconds * 1000) / 3);
    this.#renewals = setLease(source.leaseSeconds, Math.min(Math.max(third, 1000), settleTimeout));
  }

  /**
   * Renews after a third of a lease and by half of it, which leaves time to try again. Gives false for a
   * message that is held already: its handler goes on with the new lease, and the job does not run twice.
   */
  hold(message: Pulled): boolean {
    const third = (this.#source.firstLeaseSeconds * 1000) / 3;
    const times = { renewAt: performance.now() + third, heldUntil: performance.now() + third * 3 };
    const twin = this.#byServiceId.get(message.serviceId);
    const lease = twin && this.#held.get(twin);
    if (twin && lease && !lease.ending) {
      twin.receipt = message.receipt;
      Object.assign(lease, times);
      return false;
    }
    this.#held.set(message, times);
    this.#byServiceId.set(message.serviceId, message);
    this.#timer ??= setInterval(() => this.#renewDue(), third / 2);
    return true;
  }

  /** Gives true if the message has left its queue. Never rejects. */
  async end(message: Pulled, ending: Ending, failure = ''): Promise<boolean> {
    const lease = this.#held.get(message);
    if (!lease || lease.ending) return false;
    lease.ending = ending;
    this.#ending.add();
    const fault = await this.#settle(message, lease, failure);
    this.#drop(message);
    // What a closing bus could not give back returns by itself, when its lease runs out.
    const harmless = ending === 'requeue' && fault?.code === 'closed';
    if (fault && !harmless) this.#events.report(`Could not ${verbs[ending]} message ${message.id}`, fault);
    this.#ending.remove();
    return !fault && ending !== 'requeue';
  }

  /** Gives back every message that is not yet settled, and says whether any goes back. */
  releaseAll(): boolean {
    for (const message of this.#held.keys()) this.end(message, 'requeue');
    return Array.from(this.#held.values()).some(({ ending }) => ending === 'requeue');
  }

  /** Resolves when the service has answered every settlement. */
  flushed(): Promise<void> {
    return this.#ending.idle();
  }

  #drop(message: Pulled): void {
    this.#held.delete(message);
    if (this.#byServiceId.get(message.serviceId) === message) this.#byServiceId.delete(message.serviceId);
    if (this.#held.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  async #settle(message: Pulled, lease: Lease, failure: string): Promise<Fault | undefined> {
    if (lease.ending === 'requeue') {
      // A renewal that arrived after the release would hide the message again.
      if (lease.renewal) await lease.renewal;
      return this.#persist(() => this.#releases.add(message.receipt));
    }
    if (lease.ending === 'reject') {
      const fault = await this.#persist(async () => {
        const copy = await this.#requests.make(settleTimeout, (signal) =>
          message.deadLetter(failure, signal),
        );
        if (copy.fault || copy.value) return copy.fault;
        const result = `It was dead-lettered without it: ${failure}`;
        this.#events.report(
          `Could not add the cause of its failure to message ${message.id}`,
          noRoom,
          result,
        );
        return undefined;
      });
      if (fault) return fault;
    }
    return this.#persist(() => this.#removals.add(message.receipt));
  }

  async #persist(attempt: () => Promise<Fault | undefined>): Promise<Fault | undefined> {
    for (let attempts = 1; ; attempts++) {
      const fault = await attempt();
      if (!fault?.passing || attempts === maxAttempts) return fault;
      await this.#requests.pause(backoff(attempts));
    }
  }

  #renewDue(): void {
    const now = performance.now();
    for (const [message, lease] of this.#held) {
      if (lease.renewAt > now || lease.renewal || lease.ending === 'requeue') continue;
      const { receipt } = message;
      lease.renewal = this.#renewals.add(receipt).then((fault) => {
        lease.renewal = undefined;
        if (receipt !== message.receipt) return;
        if (fault) this.#renewalFailed(message, lease, fault);
        else {
          const length = this.#source.leaseSeconds * 1000;
          Object.assign(lease, { renewAt: now + length / 3, heldUntil: now + length, refused: false });
        }
      });
    }
  }

  /** Even a refusal may pass, such as that of a token that has just run out, so the next round tries again. */
  #renewalFailed(message: Pulled, lease: Lease, fault: Fault): void {
    if (lease.ending || fault.code === 'closed') return;
    if (fault.staleReceipt || performance.now() > lease.heldUntil) {
      this.#drop(message);
      this.#events.expired(message);
      this.#events.report(`Could not keep hold of message ${message.id}`, fault);
    } else if (!fault.passing && !lease.refused) {
      lease.refused = true;
      this.#events.report(`Could not renew the lease on message ${message.id}`, fault, 'Trying again.');
    }
  }
}

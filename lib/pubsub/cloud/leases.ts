import { Tally } from '../base/tally.ts';
import { backoff } from '../drivers/backoff.ts';
import { ReceiptBatcher, settleTimeout } from './receipt-batcher.ts';
import type { Requests } from './requests.ts';
import type { Fault, Pulled, PullSource } from './service.ts';

/** How a lease ends. */
export type Ending = 'ack' | 'requeue' | 'reject';

interface Lease {
  renewAt: number;
  renewal?: Promise<void> | undefined;
  ending?: Ending;
}

const maxAttempts = 5;
const verbs = { ack: 'ack', requeue: 'give back', reject: 'drop or dead-letter' };

/** Keeps the messages that one subscription holds from everyone else, until each is settled. */
export class Leases {
  #source: PullSource;
  #requests: Requests;
  #report: (what: string, fault: Fault) => void;
  #removals: ReceiptBatcher;
  #releases: ReceiptBatcher;
  #renewals: ReceiptBatcher;
  #held = new Map<Pulled, Lease>();
  #ending = new Tally();
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(source: PullSource, requests: Requests, report: (what: string, fault: Fault) => void) {
    this.#source = source;
    this.#requests = requests;
    this.#report = report;
    const setLease = (seconds: number) =>
      new ReceiptBatcher(requests, source.maxCount, (all, signal) => source.setLease(all, seconds, signal));
    this.#removals = new ReceiptBatcher(requests, source.maxCount, (all, signal) =>
      source.remove(all, signal),
    );
    this.#releases = setLease(0);
    this.#renewals = setLease(source.leaseSeconds);
  }

  /** Renews after a third of a lease and by half of it, which leaves time to try again. */
  hold(message: Pulled): void {
    const third = (this.#source.firstLeaseSeconds * 1000) / 3;
    this.#held.set(message, { renewAt: performance.now() + third });
    this.#timer ??= setInterval(() => this.#renewDue(), third / 2);
  }

  /** Gives true if the message has left its queue. Never rejects. */
  async end(message: Pulled, ending: Ending): Promise<boolean> {
    const lease = this.#held.get(message);
    if (!lease || lease.ending) return false;
    lease.ending = ending;
    this.#ending.add();
    const fault = await this.#settle(message, lease);
    this.#held.delete(message);
    if (this.#held.size === 0) {
      clearInterval(this.#timer);
      this.#timer = undefined;
    }
    // What a closing bus could not give back returns by itself, when its lease runs out.
    const harmless = ending === 'requeue' && fault?.code === 'closed';
    if (fault && !harmless) this.#report(`Could not ${verbs[ending]} message ${message.id}`, fault);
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

  async #settle(message: Pulled, lease: Lease): Promise<Fault | undefined> {
    if (lease.ending === 'requeue') {
      // A renewal that arrived after the release would hide the message again.
      if (lease.renewal) await lease.renewal;
      return this.#persist(() => this.#releases.add(message.receipt));
    }
    if (lease.ending === 'reject') {
      const copy = () => this.#requests.make(settleTimeout, (signal) => message.deadLetter(signal));
      const fault = await this.#persist(async () => (await copy()).fault);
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
      lease.renewal = this.#renewals.add(message.receipt).then((fault) => {
        lease.renewal = undefined;
        if (fault?.passing) return;
        lease.renewAt = fault ? Infinity : now + (this.#source.leaseSeconds * 1000) / 3;
        if (fault && !lease.ending) this.#report(`Could not keep hold of message ${message.id}`, fault);
      });
    }
  }
}

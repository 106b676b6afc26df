import { PubSubError } from '../base/errors.ts';
import type { DriverHost } from '../drivers/driver.ts';
import type { Fault, Service } from './service.ts';

/** The end of one request. */
export type Answer<Value> = { readonly value: Value; readonly fault?: undefined } | { readonly fault: Fault };

const cancelled: Fault = {
  code: 'closed',
  reason: 'the request was cancelled',
  passing: false,
  uncertain: true,
};

/** What sets one request apart from the rest. */
export interface RequestOptions {
  /** Cancels the request. */
  readonly signal?: AbortSignal | undefined;
  /** The subscription whose pull it is. Its outage lasts until its own pull succeeds, or it is forgotten. */
  readonly puller?: object;
}

/**
 * Makes every request of one bus. Each has a time limit, and all end when the bus closes. There is no
 * connection to watch, so the bus's status follows the latest request and each subscription's latest pull.
 */
export class Requests {
  #service: Pick<Service<never, never>, 'title' | 'explain'>;
  #host: DriverHost;
  #loaded: Promise<unknown>;
  #cancels = new Set<() => void>();
  /** What keeps requests from getting through, by their puller, or by this object for all others. */
  #outages = new Map<object, Fault>();
  #closed = false;

  constructor(service: Pick<Service<never, never>, 'title' | 'explain' | 'load'>, host: DriverHost) {
    this.#service = service;
    this.#host = host;
    this.#loaded = service.load().then(
      () => host.setStatus('connected'),
      (error: PubSubError) => {
        host.fail(error);
        this.close();
      },
    );
  }

  /** Never rejects. The time limit does not count on the client to honour its signal. */
  async make<Value>(
    timeout: number,
    request: (signal: AbortSignal) => Promise<Value>,
    { signal, puller }: RequestOptions = {},
  ): Promise<Answer<Value>> {
    await this.#loaded;
    if (this.#closed || signal?.aborted) return { fault: cancelled };
    const controller = new AbortController();
    let finish!: (answer: Answer<Value>) => void;
    const finished = new Promise<Answer<Value>>((resolve) => {
      finish = resolve;
    });
    const abort = (fault: Fault) => {
      finish({ fault });
      controller.abort();
    };
    const cancel = () => abort(cancelled);
    const reason = `no answer within ${timeout} ms`;
    const timer = setTimeout(abort, timeout, { code: 'connection', reason, passing: true, uncertain: true });
    this.#cancels.add(cancel);
    signal?.addEventListener('abort', cancel);
    request(controller.signal).then(
      (value) => finish({ value }),
      (thrown) => finish({ fault: this.#service.explain(thrown) }),
    );

    const answer = await finished;
    clearTimeout(timer);
    this.#cancels.delete(cancel);
    signal?.removeEventListener('abort', cancel);
    // A pull that ran out unanswered proves nothing either way.
    const unanswered = puller && !answer.fault && answer.value === undefined;
    if (answer.fault !== cancelled && !unanswered) this.#note(answer.fault, puller ?? this);
    return answer;
  }

  /** Waits, but not past the bus's close. */
  pause(milliseconds: number): Promise<void> {
    if (this.#closed) return Promise.resolve();
    return new Promise((resolve) => {
      const end = () => {
        clearTimeout(timer);
        this.#cancels.delete(end);
        resolve();
      };
      const timer = setTimeout(end, milliseconds);
      this.#cancels.add(end);
    });
  }

  close(): void {
    this.#closed = true;
    for (const cancel of this.#cancels) cancel();
  }

  /** Says that a subscription pulls no more. */
  forget(puller: object): void {
    const outage = this.#outages.get(puller);
    // The service is no better for that, so the outage lasts until some request succeeds.
    if (outage && this.#outages.delete(puller)) this.#outages.set(this, outage);
  }

  #note(fault: Fault | undefined, whose: object): void {
    const wasFailing = this.#outages.size > 0;
    if (fault?.passing || fault?.lockedOut) this.#outages.set(whose, fault);
    else for (const cleared of [whose, this]) this.#outages.delete(cleared);

    const outages = [...this.#outages.values()];
    if (outages.length === 0) this.#host.setStatus('connected');
    else this.#host.setStatus(outages.every(({ code }) => code === 'rejected') ? 'blocked' : 'reconnecting');
    // A refusal is told by whoever made the request.
    if (wasFailing || !fault?.passing) return;
    const message = `A request to ${this.#service.title} failed (${fault.reason}). Trying again.`;
    this.#host.report(new PubSubError(fault.code, message, fault.cause));
  }
}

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

/**
 * Makes every request of one bus. Each has a time limit, and all end when the bus closes. There is no
 * connection to watch, so the bus's status follows how the latest request went.
 */
export class Requests {
  #service: Pick<Service<never, never>, 'title' | 'explain'>;
  #host: DriverHost;
  #loaded: Promise<unknown>;
  #cancels = new Set<() => void>();
  #failing = false;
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
    signal?: AbortSignal,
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
    if (answer.fault !== cancelled) this.#note(answer.fault);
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

  #note(fault: Fault | undefined): void {
    const wasFailing = this.#failing;
    this.#failing = fault?.passing ?? false;
    if (!fault?.passing) {
      this.#host.setStatus('connected');
      return;
    }
    this.#host.setStatus(fault.code === 'connection' ? 'reconnecting' : 'blocked');
    if (wasFailing) return;
    const message = `A request to ${this.#service.title} failed (${fault.reason}). Trying again.`;
    this.#host.report(new PubSubError(fault.code, message, fault.cause));
  }
}

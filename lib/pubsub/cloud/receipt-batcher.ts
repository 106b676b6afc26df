import type { Requests } from './requests.ts';
import { type EntryFaults, type Fault, mayBeOneEntry } from './service.ts';

type Request = (receipts: string[], signal: AbortSignal) => Promise<EntryFaults>;

/** Long enough for handlers that finish together to share a request, which these services charge for. */
const linger = 2;

/** The time limit of a request that carries no more than receipts. */
export const settleTimeout = 10_000;

/** Gathers receipts that need the same thing done into requests. */
export class ReceiptBatcher {
  #requests: Requests;
  #maxCount: number;
  #request: Request;
  #timeout: number;
  #open: { receipts: string[]; faults: Promise<EntryFaults> } | undefined;

  constructor(requests: Requests, maxCount: number, request: Request, timeout = settleTimeout) {
    this.#timeout = timeout;
    this.#requests = requests;
    this.#maxCount = maxCount;
    this.#request = request;
  }

  /** Gives the fault of this one receipt, if it had any. */
  async add(receipt: string): Promise<Fault | undefined> {
    if (!this.#open || this.#open.receipts.length === this.#maxCount) {
      const receipts: string[] = [];
      this.#open = { receipts, faults: this.#send(receipts) };
    }
    const index = this.#open.receipts.push(receipt) - 1;
    return (await this.#open.faults)[index];
  }

  async #send(receipts: string[]): Promise<EntryFaults> {
    await this.#requests.pause(linger);
    if (this.#open?.receipts === receipts) this.#open = undefined;
    return this.#ask(receipts);
  }

  async #ask(receipts: string[]): Promise<EntryFaults> {
    const answer = await this.#requests.make(this.#timeout, (signal) => this.#request(receipts, signal));
    if (!answer.fault) return answer.value;
    if (receipts.length === 1 || !mayBeOneEntry(answer.fault)) return receipts.map(() => answer.fault);
    const half = receipts.length >> 1;
    const [first, second] = await Promise.all([
      this.#ask(receipts.slice(0, half)),
      this.#ask(receipts.slice(half)),
    ]);
    return receipts.map((_, index) => (index < half ? first[index] : second[index - half]));
  }
}

import { isThenable } from '../../signal/is-thenable.ts';
import type { Envelope } from './envelope.ts';

/** A publish on its way through middleware. Its body has already been encoded. */
export interface Publishing {
  /** The name of the publisher in the contract. */
  readonly publisher: string;
  /** What was passed to `publish`. */
  readonly message: unknown;
  /** What handlers will get as `envelope.id`. */
  readonly id: string;
  /** A copy of the publish's headers. Change it before you call `next`. */
  readonly headers: Record<string, string>;
}

/** A delivery on its way through middleware. */
export interface Handling {
  /** The name of the subscriber in the contract. */
  readonly subscriber: string;
  /** What the handler gets. */
  readonly envelope: Envelope<unknown>;
}

/**
 * Wraps each publish and each handler of a bus. Return or await what `next` gives.
 *
 * - If your `publish` function throws, the caller's publish rejects with that error. It also rejects if your
 *   function returns without calling `next`. Calling `next` twice sends the message twice, with the same
 *   `id`.
 * - A publish's timeout starts at `next`. Middleware that awaits something before `next` can change the order
 *   of publishes.
 * - If your `handle` function throws, that counts as a failure of the handler. If it catches the handler's
 *   error or skips `next`, it must `ack` or `nack` the envelope itself.
 * - From Node 20.16, a handler sees the `AsyncLocalStorage` values that were current when you called
 *   `subscribe`, and never those of a publisher or of another handler.
 *
 * @example
 * const tenant: Middleware = {
 *   publish({ headers }, next) {
 *     headers.tenant = 'north';
 *     return next();
 *   },
 * };
 */
export interface Middleware {
  /** `next` resolves when the broker has the message. Throw to refuse the publish. */
  readonly publish?: ((publishing: Publishing, next: () => Promise<void>) => unknown) | undefined;
  /** `next` settles as the handler does. To skip the handler, settle the envelope and do not call it. */
  readonly handle?: ((handling: Handling, next: () => Promise<void>) => unknown) | undefined;
}

/** Runs `last` inside the layers of one side of a bus. */
export type Chain<Subject> = (subject: Subject, last: () => unknown) => Promise<void>;

type Layer<Subject> = (subject: Subject, next: () => Promise<void>) => unknown;

async function runLayer<Subject>(layer: Layer<Subject>, subject: Subject, inner: () => unknown) {
  let work: Promise<void> | undefined;
  let finished = false;
  const run = async () => {
    finished = false;
    try {
      await inner();
    } finally {
      finished = true;
    }
  };
  const result = layer(subject, () => {
    work = run();
    return work;
  });
  const mayHaveWaited = isThenable(result);
  if (mayHaveWaited) await result;
  // A layer that forgot to wait must not hide a failure, nor let `close` pass a running handler.
  if (!mayHaveWaited || !finished) await work;
}

function chainOf<Subject>(layers: (Layer<Subject> | undefined)[]): Chain<Subject> | undefined {
  const present = layers.filter((layer) => layer !== undefined);
  if (present.length === 0) return undefined;
  const from = (index: number, subject: Subject, last: () => unknown): Promise<void> =>
    runLayer(
      present[index] as Layer<Subject>,
      subject,
      index + 1 < present.length ? () => from(index + 1, subject, last) : last,
    );
  return (subject, last) => from(0, subject, last);
}

/** Joins middleware, the first outermost. A side that has none gets no chain. */
export function joinMiddleware(middleware: readonly Middleware[] = []) {
  return {
    publish: chainOf(middleware.map((each) => each.publish?.bind(each))),
    handle: chainOf(middleware.map((each) => each.handle?.bind(each))),
  };
}

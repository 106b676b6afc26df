import { failure, type Outcome, success } from '../../signal/outcome.ts';

/** How a promise ended. */
export type Result = Outcome<unknown, unknown>;

/** A promise tells its result only in a later task. With this, one that has settled never shows as pending. */
export const results: WeakMap<object, Result> = /* @__PURE__ */ new WeakMap();

/** Waits for a promise, and notes its result. */
export async function resultOf(promise: PromiseLike<unknown>): Promise<Result> {
  const result = await Promise.resolve(promise).then(success, failure);
  results.set(promise, result);
  return result;
}

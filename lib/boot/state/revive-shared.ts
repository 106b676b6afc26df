import { badState } from '../../resume/boot-error.ts';
import { filled } from '../../resume/revive-data.ts';
import type { Reviver } from '../../resume/state-reader.ts';
import { Store } from '../../signal/store.ts';
import { rouse } from '../../view/component/instance.ts';
import { results } from '../../view/waiting/settled.ts';
import type { Sleeper } from '../wake/sleeper.ts';

/** A Store comes back with its value, and no listeners. */
export const reviveStore: Reviver = /* @__PURE__ */ filled(
  () => new Store<unknown>(undefined),
  (store, [value]) => store.set(value),
);

/** A promise comes back settled, which `awaited` can see at once. */
export const revivePromise: Reviver = (record) => {
  const promise = new Promise((resolve, reject) =>
    record.fill(([ok, value]) => {
      results.set(promise, ok ? { ok: true, value } : { ok: false, error: value });
      (ok ? resolve : reject)(value);
    }),
  );
  // The server has shown the failure already.
  promise.catch(() => {});
  return promise;
};

/**
 * Has each store wake its readers before its first change. They subscribe as they render, and so hear of that change
 * as mounted components would.
 */
export function wakeOnChanges(list: unknown, sleepers: readonly Sleeper[]): void {
  for (const [store, ...numbers] of (list ?? []) as [unknown, ...number[]][]) {
    if (!(store instanceof Store)) badState('a store is not one');
    const set = (next: unknown) => {
      if (!Object.is(next, store.value)) {
        Reflect.deleteProperty(store, 'set');
        for (const sleeper of numbers.splice(0).map((number) => sleepers[number]))
          if (sleeper?.asleep) rouse(sleeper.instance);
      }
      Object.getPrototypeOf(store).set.call(store, next);
    };
    Object.defineProperty(store, 'set', { value: set, configurable: true, writable: true });
  }
}

import { expectFunction } from './expect-function.ts';
import { current, type Subscribable, type Unsubscribe } from './subscribable.ts';

/**
 * Adapts a source that only says when it has changed, such as a Redux store or a TanStack Query observer, for
 * `this.use` and `observe`. Listeners hear of a change only if `read` then gives another value.
 *
 * @example
 * const total = storeFrom(redux, () => redux.getState().total);
 */
export function storeFrom<Value>(
  source: { subscribe(onChange: () => void): Unsubscribe },
  read: () => Value,
): Subscribable<Value> {
  if (typeof source?.subscribe !== 'function')
    throw new TypeError(
      'storeFrom() takes an object with a subscribe() method, and then a function that reads it.',
    );
  expectFunction(read);
  const store = {
    [current]: read,
    subscribe(listener: (value: Value) => void) {
      let last = read();
      let hasStarted = false;
      const end = source.subscribe(() => {
        const value = read();
        if (!hasStarted || Object.is(value, last)) return;
        last = value;
        listener(value);
      });
      // Subscribing may have changed it, as it does when it starts a fetch.
      last = read();
      hasStarted = true;
      listener(last);
      return end;
    },
  };
  return store;
}

/** What ends a subscription: a function, or an object as RxJS gives. */
export type Unsubscribe = (() => void) | { unsubscribe(): void };

/**
 * A value that changes, such as a `Store`, a nanostores atom, a Svelte store, a Preact signal or an RxJS
 * `BehaviorSubject`. `subscribe` calls its listener at once, and again after each change.
 */
export interface Subscribable<out Value> {
  subscribe(listener: (value: Value) => void): Unsubscribe;
}

/** Ends a subscription of either form. */
export const unsubscribe = (end: Unsubscribe): void =>
  typeof end === 'function' ? end() : end.unsubscribe();

/** The method by which a server reads a value without subscribing, which might start a fetch. */
export const current: unique symbol = /* @__PURE__ */ Symbol();

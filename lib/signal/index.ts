export type { CallbackLink } from './callback-link.ts';
export { attempt, failure, type Outcome, success } from './outcome.ts';
export { Signal, type SignalSource, type SignalTrigger } from './signal.ts';
export { Store } from './store.ts';
export { storeFrom } from './store-from.ts';
export type { Subscribable } from './subscribable.ts';

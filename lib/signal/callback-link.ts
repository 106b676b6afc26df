import type { DisposeKey } from './dispose-key.ts';

/** Ties a listener to its source. Cancel it, or declare it with `using`, to stop listening. */
export interface CallbackLink extends Record<DisposeKey, () => void> {
  /** Removes the listener, which then never runs again. Safe to call twice. */
  cancel(): void;
}

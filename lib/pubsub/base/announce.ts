import type { SignalTrigger } from '../../signal/index.ts';

/** Fires a signal from the middle of a bus's work, which a listener that throws must not cut short. */
export function announce<T>(trigger: SignalTrigger<T>, value: T): void {
  try {
    trigger.trigger(value);
  } catch (thrown) {
    console.error(thrown);
  }
}

import { lazyClasses } from '../../resume/lazy-classes.ts';
import type { Sleeper } from './sleeper.ts';

/** Whether an object's class has yet to arrive. */
export const isPending = (instance: object): boolean => !!lazyClasses?.pending.has(instance.constructor);

/** Runs a step now, or if the object's class is lazy, once that has arrived. */
export function whenDefined(instance: object, step: () => void): void {
  if (!lazyClasses?.pending.get(instance.constructor)?.steps.push(step)) step();
}

/** If some sleepers need a lazy class that has not loaded, fetches it, calls `run` later, and returns true. */
export const waitForCode = (sleepers: readonly Sleeper[], run: () => void, onFailure?: () => void): boolean =>
  !!lazyClasses?.waitForSleepers(sleepers, run, onFailure);

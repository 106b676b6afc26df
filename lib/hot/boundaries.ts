// An error boundary shows its fallback for as long as its state says so, which would hide the edit that mends the error.

import { classDriver } from '../view/component/class-driver.ts';
import type { Instance } from '../view/component/instance.ts';

type State = Record<string, unknown>;

/** For each boundary, its state before its first error and after its last. */
const caught = /* @__PURE__ */ new WeakMap<Instance, { before: State; after: State }>();

/** Starts noting what each `didCatch` does to the state. */
export function watchBoundaries(): void {
  const { catcher } = classDriver;
  classDriver.catcher = (mounted) => {
    const didCatch = catcher?.(mounted);
    const { state: instance } = mounted;
    if (!didCatch || !instance) return didCatch;
    return (error) => {
      const before = Object(instance.state);
      didCatch(error);
      const after = Object(instance.state);
      const earlier = caught.get(instance);
      const changed = Object.keys(after).filter((key) => !Object.is(after[key], before[key]));
      const pick = (state: State) => Object.fromEntries(changed.map((key) => [key, state[key]]));
      caught.set(instance, {
        before: { ...pick(before), ...earlier?.before },
        after: { ...earlier?.after, ...pick(after) },
      });
    };
  };
}

/** Takes back what errors have done to a boundary's state, unless that has changed since. */
export function resetBoundary(instance: Instance): void {
  const { before = {}, after = {} } = caught.get(instance) ?? {};
  caught.delete(instance);
  for (const key in after) {
    const state: State = Object(instance.state);
    if (Object.is(state[key], after[key])) instance.state = { ...state, [key]: before[key] };
  }
}

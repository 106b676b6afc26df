import { GUARDED, PROVIDED } from '../../resume/format.ts';
import { isLazy, loadClass } from '../../resume/lazy-classes.ts';
import { type Class, registered } from '../../resume/registry.ts';
import { Component } from '../../view/component/component.ts';
import { ViewNode } from '../../view/vnode.ts';
import type { Sleeper } from './sleeper.ts';

/** The waits before a failed download is tried again, after which only the visitor's next action tries it. */
const RETRY_MS = [1000, 3000, 10_000, 30_000];

/** A class whose code has not arrived. It becomes a subclass of the real one then, and so do its instances. */
interface Pending {
  readonly id: string;
  readonly standIn: Class;
  /** What waits for the class to be here, before anything wakes. */
  readonly steps: (() => void)[];
  isLoading: boolean;
  failures: number;
  timer?: ReturnType<typeof setTimeout>;
}

const pending = /* @__PURE__ */ new Map<unknown, Pending>();
let waiting: { needs: Pending[]; run: () => void }[] = [];

/** The class that stands in for a lazy one, unless the id is no such class's. */
export function standInFor(id: string): Class | undefined {
  if (registered(id) || !isLazy(id)) return undefined;
  const known = [...pending.values()].find((each) => each.id === id);
  if (known) return known.standIn;
  abstract class StandIn extends Component {}
  Object.defineProperty(StandIn, 'name', { value: id });
  pending.set(StandIn, { id, standIn: StandIn, steps: [], isLoading: false, failures: 0 });
  return StandIn;
}

/** Runs a step now, or if the object's class is lazy, once that has arrived. */
export function whenDefined(instance: object, step: () => void): void {
  const steps = pending.size > 0 && pending.get(instance.constructor)?.steps;
  if (steps) steps.push(step);
  else step();
}

/** Whether an object's class has yet to arrive. */
export const isPending = (instance: object): boolean => pending.has(instance.constructor);

/** Calls a function now and gives its result, or fetches the object's class and calls it then. */
export function whenLoaded(instance: object, run: () => unknown): unknown {
  const need = pending.get(instance.constructor);
  if (!need) return run();
  waiting.push({ needs: [need], run });
  return load(need);
}

function load(each: Pending): void {
  if (each.isLoading) return;
  clearTimeout(each.timer);
  each.isLoading = true;
  const arrive = (type: Class) => {
    if (!(type.prototype instanceof Component)) throw new TypeError('it is no subclass of Component');
    const { standIn, steps } = each;
    Object.setPrototypeOf(standIn, type);
    Object.setPrototypeOf(standIn.prototype, type.prototype);
    standIn.prototype.constructor = type;
    pending.delete(standIn);
    const ready = waiting.filter(({ needs }) => needs.every((need) => !pending.has(need.standIn)));
    waiting = waiting.filter((other) => !ready.includes(other));
    return [...steps, ...ready.map(({ run }) => run)];
  };
  const fail = (cause: unknown) => {
    each.isLoading = false;
    const delay = RETRY_MS[each.failures++];
    if (delay) each.timer = setTimeout(load, delay, each);
    reportError(
      new Error(`The code of ${each.id} did not load: ${cause}. It will be tried again.`, { cause }),
    );
    return [];
  };
  loadClass(each.id)
    .then(arrive)
    .catch(fail)
    .then((calls) => {
      for (const call of calls) {
        try {
          call();
        } catch (error) {
          reportError(error);
        }
      }
    });
}

/** The classes that have to arrive before a sleeper can wake. */
function needsOf(sleeper: Sleeper): Pending[] {
  let top = sleeper;
  while (top.parent?.asleep && (!top.standsAlone || top.flags & (GUARDED | PROVIDED))) top = top.parent;
  const needs = new Set<Pending | undefined>();
  // A prop may be a class, or hold a node of one.
  const addNamed = (value: unknown): void => {
    if (Array.isArray(value)) value.forEach(addNamed);
    else if (value instanceof ViewNode) addNamed([value.type, value.children, Object.values(value.props)]);
    else needs.add(pending.get(value));
  };
  const addTree = ({ instance, children }: Sleeper): void => {
    addNamed([instance.constructor, Object.values(instance.props ?? {})]);
    children.forEach(addTree);
  };
  addTree(top);
  return [...needs].filter((each) => each !== undefined);
}

/** If some sleepers need code that has not arrived, fetches it, has `run` called then, and says so. */
export function putOff(sleepers: readonly Sleeper[], run: () => void): boolean {
  if (pending.size === 0) return false;
  const needs = sleepers.flatMap((sleeper) => (sleeper.asleep ? needsOf(sleeper) : []));
  if (needs.length === 0) return false;
  waiting.push({ needs, run });
  needs.forEach(load);
  return true;
}

// An instance outlives the code that set it up. It catches up before its next method runs, so one that is
// out of the page during an edit does too.

import { chainOf } from '../resume/prototypes.ts';
import { Component } from '../view/component/component.ts';
import { type Instance, ifMounted, owned, place } from '../view/component/instance.ts';
import { PREPARED, STARTED } from '../view/render/flags.ts';
import { reload } from './dev-server.ts';
import { type Callable, type Family, familyOf, type Version } from './family.ts';
import { addStateKeys, fieldsOf, keepsValue, type Live, removeFields, updateFields } from './fields.ts';
import { differs, now, type Parts } from './outline.ts';

interface History {
  /** When it last had all that its code gives an instance. */
  time: number;
  /** What its constructor was given. One that has resumed was constructed on the server. */
  args?: unknown[];
  /** How many of its links the constructor made. */
  links: number;
}

const histories = /* @__PURE__ */ new WeakMap<object, History>();
let constructors = 0;

/** Notes that a constructor starts. The function that it gives takes the instance, or nothing if that threw. */
export function construct(args: unknown[]): (instance: object | undefined) => void {
  constructors++;
  return (instance) => {
    constructors--;
    if (instance)
      histories.set(instance, { time: now(), args, links: (instance as Live)[owned]?.length ?? 0 });
  };
}

/** An instance's classes that can be swapped, its own first. */
function lineageOf(instance: object): Family[] {
  return [...chainOf(instance.constructor)].flatMap((type) => familyOf(type) ?? []);
}

/** Ends what the old code has started, and has `willMount` and `didMount` run again with the next render. */
function stop(instance: Live, versions: readonly Version[], keptLinks: number): void {
  const record = ifMounted(instance[place]);
  const hasStarted = !!record && !!(record.flags & STARTED);
  if (record) record.flags &= ~(STARTED | PREPARED);
  const holders: Partial<Instance>[] = versions.map(({ code }) => code.prototype);
  const hook = (holders.find((each) => Object.hasOwn(each, 'willUnmount')) ?? holders.at(-1))?.willUnmount;
  try {
    if (hasStarted) hook?.call(instance);
  } catch (error) {
    reportError(error);
  }
  for (const end of instance[owned]?.splice(keptLinks) ?? []) end();
}

/** Runs the constructors again on the same object, which keeps its state and its plain fields. */
function reconstruct(instance: Live, base: Version, args: unknown[], kept: string[]): void {
  const old = Object.entries(instance);
  const { state } = instance;
  // What a base constructor returns becomes `this` for the rest.
  Object.setPrototypeOf(base.code, function existing() {
    return instance;
  });
  try {
    new (instance.constructor as Callable)(...args);
  } finally {
    Object.setPrototypeOf(base.code, Component);
    const initial = instance.state;
    for (const [name, value] of old)
      if (instance[name] === undefined || kept.includes(name)) instance[name] = value;
    instance.state = state;
    addStateKeys(instance, initial);
  }
}

function update(instance: Live, lineage: readonly Family[], { time, args, links }: History): void {
  const old = lineage.map((family) => family.at(time));
  const next = lineage.map(({ latest }) => latest);
  const base = next.at(-1);
  if (!base || old.every((version, index) => version === next[index])) return;
  const hasChanged = (part: Exclude<keyof Parts, 'fields'>) =>
    old.some(({ parts }, index) => differs(parts?.[part], next[index]?.parts?.[part]));
  const before = fieldsOf(old);
  const after = fieldsOf(next);
  const isRemade = (name: string) => {
    const [was, is] = [before.get(name), after.get(name)];
    return (
      name !== 'state' &&
      !!was &&
      (was.kind === 'made' || is?.kind === 'made') &&
      differs(was.print, is?.print)
    );
  };
  const { name } = instance.constructor;

  if (hasChanged('client')) reload(`a @client method of ${name} has changed`);
  else if (hasChanged('construction') || [...before.keys()].some(isRemade)) {
    // Each class that can be swapped is two links of the chain. Any other may have #private members.
    const isWhole = [...chainOf(instance.constructor)].length === lineage.length * 2 + 1;
    if (!args || !isWhole) reload(`the constructor of ${name} has to run again`);
    else {
      stop(instance, old, 0);
      const kept = [...after].filter(
        ([name, field]) => field.kind !== 'made' && keepsValue(instance, name, before.get(name), field),
      );
      removeFields(instance, before, after);
      reconstruct(
        instance,
        base,
        args,
        kept.map(([name]) => name),
      );
    }
  } else {
    if (hasChanged('mounting')) stop(instance, old, links);
    removeFields(instance, before, after);
    updateFields(instance, before, after);
  }
}

/** Gives an instance what the edits since its last turn have added or changed. If that throws, it is tried again. */
export function catchUp(instance: object): void {
  const history = histories.get(instance) ?? { time: 0, links: 0 };
  if (history.time === now() || constructors > 0 || !(instance instanceof Component)) return;
  histories.set(instance, { ...history, time: now() });
  try {
    update(instance as object as Live, lineageOf(instance), history);
  } catch (error) {
    histories.set(instance, history);
    throw error;
  }
}

/** Gives a resumed instance the fields that it lacks because its code, fetched after an edit, is newer than it. */
export function fillFields(given: Instance): void {
  const instance = given as Live;
  const transient = [...chainOf(instance.constructor)].flatMap(
    (type) => Reflect.get(type, 'transient') ?? [],
  );
  const fields = [...fieldsOf(lineageOf(instance).map(({ latest }) => latest))];
  updateFields(instance, new Map(), new Map(fields.filter(([name]) => !transient.includes(name))));
}

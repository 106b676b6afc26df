// An instance outlives the code that set it up. It catches up before its next method runs, so one that is
// out of the page during an edit does too.

import { chainOf } from '../resume/prototypes.ts';
import { Component } from '../view/component/component.ts';
import { type Instance, ifMounted, owned, place } from '../view/component/instance.ts';
import { PREPARED, STARTED } from '../view/render/flags.ts';
import { reload } from './dev-server.ts';
import { type Callable, type Family, familyOf, type Version } from './family.ts';
import { differs, type Field, now, type Parts } from './outline.ts';

type Live = Instance & Record<string, unknown>;
type Fields = Map<string, Field & { version: Version }>;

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

function fieldsOf(versions: readonly Version[]): Fields {
  return new Map(
    versions
      .toReversed()
      .flatMap((version) =>
        Object.entries(version.parts?.fields ?? {}).map(
          ([name, field]) => [name, { ...field, version }] as const,
        ),
      ),
  );
}

function setField(instance: Live, name: string, value: unknown): void {
  Object.defineProperty(instance, name, { value, writable: true, enumerable: true, configurable: true });
}

/** Whether a field still holds what its old code gave it. */
function isUntouched(instance: Live, name: string, version: Version): boolean {
  try {
    return JSON.stringify(instance[name]) === JSON.stringify(version.make(name, instance));
  } catch {
    return false;
  }
}

function addStateKeys(instance: Live, initial: unknown): void {
  const { state } = instance;
  if (Object.keys(Object(initial)).some((key) => !(key in Object(state))))
    instance.state = { ...Object(initial), ...Object(state) };
}

function updateFields(instance: Live, before: Fields, after: Fields): void {
  for (const name of before.keys()) if (!after.has(name) && name !== 'state') delete instance[name];
  for (const [name, { kind, print, version }] of after) {
    const old = before.get(name);
    if (old && (kind === 'arrow' ? old.kind === kind : !differs(old.print, print))) continue;
    if (name === 'state') addStateKeys(instance, version.make(name, instance));
    else if (
      old
        ? kind === 'arrow' ||
          old.kind === 'arrow' ||
          (kind === 'plain' && (old.kind === 'made' || isUntouched(instance, name, old.version)))
        : instance[name] === undefined || !Object.hasOwn(instance, name)
    )
      setField(instance, name, version.make(name, instance));
  }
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
  for (const link of instance[owned]?.splice(keptLinks) ?? []) link.cancel();
}

/** Runs the constructors again on the same object, which keeps its state and its plain fields. */
function reconstruct(instance: Live, base: Version, args: unknown[], fields: Fields): void {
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
      if (instance[name] === undefined || (fields.get(name)?.kind ?? 'made') !== 'made')
        instance[name] = value;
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
      updateFields(instance, before, new Map([...after].filter(([, { kind }]) => kind !== 'made')));
      reconstruct(instance, base, args, after);
    }
  } else {
    if (hasChanged('mounting')) stop(instance, old, links);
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
  for (const [name, { version }] of fieldsOf(lineageOf(instance).map(({ latest }) => latest))) {
    if (transient.includes(name)) continue;
    if (name === 'state') addStateKeys(instance, version.make(name, instance));
    else if (!Object.hasOwn(instance, name)) setField(instance, name, version.make(name, instance));
  }
}

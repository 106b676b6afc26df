import { isForbiddenKey } from '../../resume/format.ts';
import { chainOf } from '../../resume/prototypes.ts';
import { idOf } from '../../resume/registry.ts';
import { current } from '../../signal/subscribable.ts';
import { type Description, LEAVE_OUT, refuse, Unserializable } from './description.ts';

/** For each class that has passed its checks, the fields that it leaves out. */
const transients = /* @__PURE__ */ new WeakMap<object, Set<string>>();

const COMMENT_OR_STRING = /\/\/.*|\/\*[\s\S]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g;

/** Nothing lists an object's #private members, so this reads the class's source. */
function privateMemberOf(source: string): string | undefined {
  const code = source.replace(COMMENT_OR_STRING, '');
  const statics = Array.from(
    code.matchAll(/\bstatic\s*(?:async|get|set|accessor)?[\s*]*(#[\p{L}\d_$]+)/gu),
    ([, name]) => name,
  );
  // A use, or a declaration that starts its line and is not a colour or a selector in a template.
  const names = code
    .replace(/`[^`$]*`/g, '')
    .matchAll(/(?<=[\w$)\]?]\.)#[\p{L}_$][\p{L}\d_$]*|(?<=[{;}]\s*)#[\p{L}_$][\p{L}\d_$]*(?=\s*[=;(])/gu);
  const found = Array.from(names, ([name]) => name).find((name) => !statics.includes(name));
  // What esbuild and tsc write in their place for an older target.
  return found ?? (/__privateAdd\(this|__classPrivateField[GS]et\(this/.test(code) ? '#…' : undefined);
}

/** The fields that a class leaves out. It checks that its instances can be rebuilt without its constructor. */
export function transientOf(type: { name: string }): Set<string> {
  let names = transients.get(type);
  if (names) return names;
  names = new Set();
  for (const ancestor of chainOf(type) as Iterable<{ name: string; transient?: unknown }>) {
    const source = Function.prototype.toString.call(ancestor);
    if (/\{\s*\[native code\]\s*\}$/.test(source) || ancestor === globalThis.EventTarget) {
      refuse(
        `${type.name} extends the built-in ${ancestor.name}, which cannot be restored`,
        'Hold one in a field instead.',
      );
    }
    const member = privateMemberOf(source);
    if (member) {
      refuse(
        `${ancestor.name} has the #private member ${member}, which only its constructor can make`,
        'Use TypeScript’s `private` instead.',
      );
    }
    const { transient = [] } = ancestor;
    if (!Array.isArray(transient))
      refuse(`${ancestor.name}.transient is not an array`, 'List the names of fields.');
    for (const name of transient) names.add(name);
  }
  transients.set(type, names);
  return names;
}

/** Like {@link transientOf}, for a class that may never be written. If it is, and cannot be, that says so. */
export function transientFields(type: { name: string }): ReadonlySet<string> {
  try {
    return transientOf(type);
  } catch (error) {
    if (error instanceof Unserializable) return new Set();
    throw error;
  }
}

/** The transient names of a component that can only mean props, since it has no field or state of that name. */
export function transientProps(instance: { state: unknown }): ReadonlySet<string> {
  const names = transientFields(instance.constructor);
  if (names.size === 0) return names;
  return new Set(
    [...names].filter((name) => !Object.hasOwn(instance, name) && !(name in Object(instance.state))),
  );
}

/** Throws for a field whose key is a symbol. `ours` are those under which the library keeps what is not state. */
export function refuseSymbolKeys(value: object, ours?: readonly symbol[]): void {
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    if (symbol === current)
      refuse(
        'it is a store that follows a source, as those of live() and members() do',
        'Make it in render, and read it there with this.use.',
      );
    if (!ours?.includes(symbol) && Object.prototype.propertyIsEnumerable.call(value, symbol))
      refuse(`it has the key ${String(symbol)}`, 'Use a string as the key.');
  }
}

/** An object's own fields. */
export function fieldsOf(value: object, onInstance: boolean, ours?: readonly symbol[]): [string, unknown][] {
  refuseSymbolKeys(value, ours);
  const fields = Object.entries(value);
  for (const [key] of fields) {
    if (onInstance && isForbiddenKey(key)) refuse(`it has the key "${key}"`, 'Rename it, or use a Map.');
  }
  return fields;
}

/** Describes an instance of a registered class. */
export function describeInstance(
  value: object,
  ours?: readonly symbol[],
): Required<Pick<Description, 'kind' | 'head' | 'fields'>> {
  const type: { name: string } = Object.getPrototypeOf(value).constructor;
  const id = idOf(type);
  if (id === undefined) {
    const name = type?.name || 'Name';
    const isBuiltIn = Reflect.get(globalThis, name) === type;
    if (!isBuiltIn && [...chainOf(type)].some((ancestor) => privateMemberOf(String(ancestor)))) {
      refuse(
        `it is an instance of ${name}, which has #private members and so cannot be restored`,
        `Make it in a @client method, and ${LEAVE_OUT}.`,
      );
    }
    refuse(
      `it is an instance of ${name}, which is not ${isBuiltIn ? 'plain data' : 'registered'}`,
      `${isBuiltIn ? 'Keep plain data in its place' : `Call register({ ${name} }) on both sides`}, or ${LEAVE_OUT}.`,
    );
  }
  const transient = transientOf(type);
  return {
    kind: 'instance',
    head: [id],
    fields: fieldsOf(value, true, ours).filter(([key]) => !transient.has(key)),
  };
}

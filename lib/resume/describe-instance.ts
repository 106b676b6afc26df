import { type Description, LEAVE_OUT, refuse } from './description.ts';
import { isForbiddenKey } from './format.ts';
import { chainOf } from './prototypes.ts';
import { idOf } from './registry.ts';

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

/** An object's own fields. `ours` are the symbols under which the library keeps what is not state. */
export function fieldsOf(
  value: object,
  onInstance: boolean,
  ours: readonly symbol[] = [],
): [string, unknown][] {
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    if (!ours.includes(symbol) && Object.prototype.propertyIsEnumerable.call(value, symbol)) {
      refuse(`it has the key ${String(symbol)}`, 'Use a string as the key.');
    }
  }
  const fields = Object.entries(value);
  for (const [key] of fields) {
    if (isForbiddenKey(key, onInstance)) refuse(`it has the key "${key}"`, 'Rename it, or use a Map.');
  }
  return fields;
}

/** Describes an instance of a registered class. */
export function describeInstance(
  value: object,
  ours?: readonly symbol[],
): Required<Omit<Description, 'items'>> {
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
    head: { id },
    fields: fieldsOf(value, true, ours).filter(([key]) => !transient.has(key)),
  };
}

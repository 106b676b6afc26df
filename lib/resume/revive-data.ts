import { badState } from './boot-error.ts';
import { ERROR_NAMES, VIEW_NAMES } from './format.ts';
import { hasMethod, SFunc } from './sfunc.ts';
import { classOf, defineFields, type Reviver } from './state-reader.ts';

/** A reviver that makes an empty object, and fills it once every object exists. */
export function filled<T extends object>(
  create: (head: (index: number) => unknown) => T,
  fill: (target: T, parts: unknown[]) => void,
): Reviver {
  return (record) => {
    const target = create(record.head);
    record.fill((parts) => fill(target, parts));
    return target;
  };
}

function builtIn(name: unknown, allowed: RegExp): new (argument: unknown) => object {
  return allowed.test(String(name))
    ? Reflect.get(globalThis, String(name))
    : badState(`it names the built-in "${name}"`);
}

/** The revivers for what `describeData` describes. Each instance of a registered class is added to `instances`. */
export function dataRevivers(instances: object[]): Record<string, Reviver> {
  const fieldsFrom = (from: number, onInstance: boolean) => (target: object, parts: unknown[]) =>
    defineFields(target, parts, from, onInstance);
  return {
    object: filled(() => ({}), fieldsFrom(0, false)),
    bare: filled(() => Object.create(null), fieldsFrom(0, false)),
    sparse: filled((head) => new Array(head(0) as number), fieldsFrom(1, true)),
    array: filled(
      (): unknown[] => [],
      (array, parts) => {
        for (const part of parts) array.push(part);
      },
    ),
    set: filled(
      () => new Set(),
      (set, parts) => {
        for (const part of parts) set.add(part);
      },
    ),
    map: filled(
      () => new Map(),
      (map, parts) => {
        for (let index = 0; index < parts.length; index += 2) map.set(parts[index], parts[index + 1]);
      },
    ),
    date: ({ head }) => new Date(head(0) as number),
    regexp: ({ head }) => new RegExp(head(0) as string, head(1) as string),
    url: ({ head }) => new URL(head(0) as string),
    boxed: ({ head }) => Object(head(0)),
    buffer: ({ head }) =>
      Uint8Array.from(atob(head(0) as string), (character) => character.charCodeAt(0)).buffer,
    view: ({ head }) =>
      new (builtIn(head(0), VIEW_NAMES))(
        head(1) instanceof ArrayBuffer ? head(1) : badState('a view has no buffer'),
      ),
    error: filled(
      (head) => new (builtIn(head(0), ERROR_NAMES))(head(1)),
      (error, parts) => {
        if (parts[2] !== undefined)
          Object.defineProperty(error, 'cause', { value: parts[2], writable: true, configurable: true });
        defineFields(error, parts, 3, true);
      },
    ),
    instance: filled(
      (head) => Object.create(classOf(head(0)).prototype),
      (instance, parts) => {
        defineFields(instance, parts, 1, true);
        instances.push(instance);
      },
    ),
    sfunc: filled(
      () => Object.create(SFunc.prototype),
      (sfunc, [target, name]) => {
        if (!hasMethod(target, name))
          badState(`it names the method "${name}", which its class does not have`);
        Object.assign(sfunc, { target, name });
      },
    ),
  };
}

import { BootError, badState } from './boot-error.ts';
import { isForbiddenKey, type PageState, SPECIALS, type StateRecord } from './format.ts';
import { type Registrable, registered } from './registry.ts';

/**
 * Makes the object for one kind of record. `head` reads a part that is needed at once. Parts that may
 * lead back to the object are taken in `fill`, which runs when every object exists.
 */
export type Reviver = (record: Reading) => object;

/** What a {@link Reviver} can do with its record. */
export interface Reading {
  /** How many parts it has. */
  readonly length: number;
  head(index: number): unknown;
  fill(callback: (parts: unknown[]) => void): void;
}

/** Reads the values of a state whose objects have been rebuilt. */
export interface StateReader {
  read(value: unknown): unknown;
  /** Builds a record that is not in the list. */
  build(record: StateRecord): object;
}

/** Rebuilds every object of a state. */
export function readState(
  records: PageState['records'],
  revivers: ReadonlyMap<string, Reviver>,
): StateReader {
  const objects: object[] = new Array(records.length);
  const fills: (() => void)[] = [];
  let nesting = 0;

  function revive(record: unknown): object {
    const reviver = Array.isArray(record) && revivers.get(record[0]);
    // A head leads only to records with no head of their own to follow, so more is a forged cycle.
    if (!reviver || ++nesting > 3) badState('a record is missing or of an unknown kind');
    const object = reviver({
      length: record.length - 1,
      head: (part) => read(record[part + 1]),
      fill: (callback) => fills.push(() => callback(record.slice(1).map(read))),
    });
    nesting--;
    return object;
  }

  /** Reads the values in an object that JSON has made. Its keys are its own already, `__proto__` too. */
  function readInto(object: Record<string, unknown>): object {
    for (const key in object) if (typeof object[key] === 'object') object[key] = read(object[key]);
    return object;
  }

  function read(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    // A copy, since a part may be read twice.
    if (!Array.isArray(value)) return readInto({ ...value });
    const [first] = value;
    if (typeof first === 'number') {
      objects[first] ??= revive(records[first]);
      return objects[first];
    }
    if (first === 'bigint') return BigInt(value[1]);
    return (SPECIALS.find(([name]) => name === first) ?? badState('it has a value of an unknown kind'))[1];
  }

  function finishing<Result>(work: () => Result): Result {
    try {
      const result = work();
      for (const fill of fills) fill();
      return result;
    } catch (error) {
      if (error instanceof BootError) throw error;
      return badState('it is damaged', error);
    } finally {
      fills.length = nesting = 0;
    }
  }

  finishing(() => {
    // Most of any state is plain objects, which need no reviver.
    for (let index = 0; index < records.length; index++) {
      const record = records[index];
      if (record && !Array.isArray(record)) objects[index] = record;
    }
    for (let index = 0; index < records.length; index++) {
      const record = records[index];
      if (record && !Array.isArray(record)) readInto(record);
      else read([index]);
    }
  });
  return { read, build: (record) => finishing(() => revive(record)) };
}

/** The cause of the error for a class that is not registered, which another bundle of the page may have. */
export const UNREGISTERED = 'unregistered';

/** The class with an id. Nothing else is ever built. */
export function classOf(id: unknown): Registrable {
  return (
    registered(id) ??
    badState(`it names the class "${id}". Call register({ ${id} }) before boot()`, UNREGISTERED)
  );
}

/** Gives an object the keys and values that follow `from` among its parts. No setter is run. */
export function defineFields(target: object, parts: unknown[], from: number, onInstance: boolean): void {
  for (let index = from; index < parts.length; index += 2)
    defineField(target, parts[index], parts[index + 1], onInstance);
}

function defineField(target: object, key: unknown, value: unknown, onInstance: boolean): void {
  if (typeof key !== 'string' || isForbiddenKey(key, onInstance)) badState(`it has the key "${key}"`);
  // Assigning is much quicker, and the same where there is nothing of that name, such as `__proto__`, to inherit.
  if (key in target)
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  else (target as Record<string, unknown>)[key] = value;
}

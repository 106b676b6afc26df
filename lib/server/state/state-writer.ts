import { FORMAT_VERSION, type PageData, type Value } from '../../resume/format.ts';
import { isServerOnly } from '../../resume/server-only.ts';
import { ArrowFields } from './arrow-fields.ts';
import { describeData } from './describe-data.ts';
import { refuseSymbolKeys } from './describe-instance.ts';
import { type Description, LEAVE_OUT, refuse, Unserializable } from './description.ts';
import { isCredentialName, type Secrets } from './secrets.ts';
import { makeTable } from './tables.ts';
import { pathOf, type Step, type Visit } from './visit.ts';

/** The most values that a page's state may hold, counting each object, key and item. */
const MAX_VALUES = 5_000_000;
/** The most characters that its strings may have in all. */
const MAX_CHARACTERS = 50_000_000;
/** How deeply the JSON nests. Writing and parsing it are recursive. */
const MAX_NESTING = 64;

type Fields = Record<string, unknown>;

/**
 * Turns object graphs into the values of `format.ts`. Each object gets an empty copy when it is met, and that is
 * filled when its turn comes, so no depth can overflow the stack. The browser reads in the same order.
 */
export class StateWriter {
  readonly arrows = new ArrowFields();
  /** Each object that has been met, by its number. */
  readonly #visits: Visit[] = [];
  readonly #numbers = new Map<unknown, number>();
  readonly #values: Value[] = [];
  readonly #deep: Value[] = [];
  /** Objects that lead to something that cannot be sent, so that trials go through each of them once. */
  readonly #spoiled = new Set<unknown>();
  readonly #secrets: Secrets;
  readonly #describe: (value: object) => Description | undefined;
  /** Set during a trial: it tells the values that make it fail. */
  #isRefused: ((value: unknown) => boolean) | undefined;
  /** Whether these are the fields of a boundary, which may have kept the text of an error. */
  #isInBoundary = false;
  #filled = 0;
  /** The last reference under each key. Those of a list's rows then come out the same. */
  readonly #lastReferences = new Map<Step, number>();
  /** During a trial, each key and the reference that it had, in turn. */
  #undo: Step[] = [];
  #count = 0;
  #characters = 0;
  /** Where the writer is. */
  #at: Visit | undefined;
  #step: Step = '';

  /** `describe` has the first say on each object that is not plain. */
  constructor(secrets: Secrets, describe: (value: object) => Description | undefined) {
    this.#secrets = secrets;
    this.#describe = describe;
  }

  /** Numbers an object that the browser makes before it reads any value. */
  reserve(value: object): void {
    this.#numbers.set(value, this.#filled++);
    this.#visits.push({
      value,
      from: undefined,
      step: '',
      depth: 0,
      copy: undefined,
      description: undefined,
    });
  }

  /** Whether an object has been written. */
  has(value: unknown): boolean {
    return this.#numbers.has(value);
  }

  /** Adds a value, with all that it leads to, to the page's `values`. `name` starts the path in an error. */
  add(value: unknown, name: string): void {
    this.#values.push(this.write(value, undefined, name));
  }

  /** Writes a value that the caller puts in the page. It is the `step` of a reserved `owner`. */
  write(value: unknown, owner: object | undefined, step: Step): Value {
    try {
      return this.#writeAll(value, owner, step);
    } catch (error) {
      if (!(error instanceof Unserializable)) throw error;
      const note =
        step === 'props' ? ' A prop cannot be left out: pass it from a registered parent instead.' : '';
      throw new TypeError(`Cannot serialize ${pathOf(this.#at, this.#step)}: ${error.message}${note}`);
    }
  }

  /** Like `write`, but if any part cannot be sent or `isRefused`, it writes nothing and gives `undefined`. */
  tryWrite(
    value: unknown,
    owner: object,
    step: Step,
    isRefused: (part: unknown) => boolean,
  ): Value | undefined {
    const filled = this.#filled;
    const deep = this.#deep.length;
    const suspects = this.#secrets.suspects.length;
    this.#undo = [];
    this.#isRefused = isRefused;
    try {
      return this.#writeAll(value, owner, step);
    } catch (error) {
      if (!(error instanceof Unserializable)) throw error;
      for (let at = this.#at; at?.copy; at = at.from) this.#spoiled.add(at.value);
      for (const visit of this.#visits.splice(filled)) this.#numbers.delete(visit.value);
      this.#filled = filled;
      this.#deep.length = deep;
      this.#secrets.suspects.length = suspects;
      for (let index = this.#undo.length - 2; index >= 0; index -= 2)
        this.#lastReferences.set(this.#undo[index] as Step, this.#undo[index + 1] as number);
      return undefined;
    } finally {
      this.#isRefused = undefined;
    }
  }

  /** The JSON of all that has been added, and of `rest`. It throws if that would give away a secret. */
  finish(rest?: object): string {
    const secrets = this.#secrets;
    secrets.checkNames();
    secrets.checkObjects((value) => this.#visits[this.#numbers.get(value) ?? -1]);
    for (const { copy, description } of this.#visits)
      if (!description && Array.isArray(copy)) makeTable(copy);
    const data: PageData = { version: FORMAT_VERSION, ...rest, values: this.#values, deep: this.#deep };
    const json = JSON.stringify(data);
    secrets.checkTexts(this.#visits, json);
    return json;
  }

  #writeAll(value: unknown, owner: object | undefined, step: Step): Value {
    const visits = this.#visits;
    this.#at = owner && visits[this.#numbers.get(owner) as number];
    this.#isInBoundary = step === '' && !!owner && 'didCatch' in owner;
    const written =
      owner && step !== 'key' ? this.#encodeWrapper(value as object, step) : this.#encode(value, step);
    while (this.#filled < visits.length) this.#fill(visits[this.#filled++] as Visit);
    return written;
  }

  /** A sleeper's fields, props and contexts come in an object made for that, which needs no checks and no look-up. */
  #encodeWrapper(value: object, step: Step): Value {
    const copy = Array.isArray(value) ? ['array'] : { ...value };
    this.#visits.push({ value, from: this.#at, step, depth: 1, copy, description: undefined });
    return copy;
  }

  #fill(visit: Visit): void {
    const { value, copy, description } = visit;
    this.#at = visit;
    if (!Array.isArray(copy)) {
      for (const key in copy) copy[key] = this.#encodeField(key, (copy as Fields)[key], true);
      return;
    }
    const { kind, parts, items = description ? [] : (value as unknown[]), fields = [] } = description ?? {};
    for (const name in parts) copy.push(this.#encode(parts[name], name));
    for (let index = 0; index < items.length; index++) {
      const key = kind === 'map' && index % 2 === 1 && items[index - 1];
      copy.push(
        typeof key === 'string' && isCredentialName(key)
          ? this.#encodeField(key, items[index])
          : this.#encode(items[index], kind === 'map' ? index >> 1 : index),
      );
    }
    for (const [key, field] of fields) copy.push(key, this.#encodeField(key, field));
  }

  #encodeField(key: string, value: unknown, isPlain = false): Value {
    this.#count++;
    if (
      (typeof value === 'string' || value instanceof Uint8Array) &&
      value.length > 0 &&
      isCredentialName(key)
    )
      this.#secrets.suspects.push({ holder: this.#at, key, value });
    return this.#encode(value, key, isPlain ? key : '');
  }

  #encode(value: unknown, step: Step, key = ''): Value {
    this.#step = step;
    if (typeof value === 'string') this.#characters += value.length;
    if (++this.#count > MAX_VALUES || this.#characters > MAX_CHARACTERS) {
      const limit = this.#count > MAX_VALUES ? '5 million values' : '50 million characters';
      throw new RangeError(
        `The page's state is past its limit of ${limit}, at ${pathOf(this.#at, step)}. Send less, or ${LEAVE_OUT}.`,
      );
    }
    if (
      this.#isRefused &&
      (this.#isRefused(value) ||
        this.#secrets.isCaught(value) ||
        (this.#secrets.isTransientPart(value) && !this.has(value)))
    )
      throw new Unserializable();
    if (typeof value === 'string') {
      if (!this.#isInBoundary) return value;
      const sent = this.#secrets.publicPartOf(value);
      return typeof sent === 'string' ? sent : sent.message;
    }
    if (typeof value === 'boolean' || value === null) return value;
    if (typeof value === 'object' || typeof value === 'function') return this.#encodeObject(value, step, key);
    if (typeof value === 'number' && Number.isFinite(value) && !Object.is(value, -0)) return value;
    if (typeof value === 'bigint') return ['bigint', `${value}`];
    if (typeof value === 'symbol') refuse('it is a symbol', 'Use a string.');
    return [Object.is(value, -0) ? '-0' : `${value}`];
  }

  #encodeObject(given: object, step: Step, key: string): Value {
    const value = this.#secrets.publicPartOf(given);
    const number = this.#numbers.get(value);
    if (number !== undefined) {
      const last = this.#lastReferences.get(key) ?? 0;
      this.#lastReferences.set(key, number);
      if (this.#isRefused) this.#undo.push(key, last);
      return [number - last];
    }
    if (isServerOnly(value)) return ['undefined'];
    if (this.#isRefused && this.#spoiled.size > 0 && this.#spoiled.has(value)) throw new Unserializable();

    const prototype = Object.getPrototypeOf(value);
    let description: Description | undefined;
    let copy: Value[] | Record<string, Value>;
    if (prototype === Object.prototype || isForeignObject(prototype)) {
      refuseSymbolKeys(value);
      copy = { ...(value as object) };
    } else if (Array.isArray(prototype) && isDense(value as unknown[])) copy = ['array'];
    else {
      this.arrows.note(value);
      this.#secrets.noteTransient(value);
      description = this.arrows.describe(value) ?? this.#describe(value) ?? describeData(value);
      copy = [description.kind, (description.head ?? []).map((part) => this.#encode(part, step))];
    }
    const from = this.#at;
    const depth = (from?.depth ?? 0) + 1;
    this.#numbers.set(value, this.#visits.push({ value, from, step, depth, copy, description }) - 1);
    return depth % MAX_NESTING === 0 ? ['deep', this.#deep.push(copy) - 1] : copy;
  }
}

/** Whether a prototype is the `Object.prototype` of another realm, which like ours has none itself. */
const isForeignObject = (prototype: object | null) =>
  !!prototype && Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf');

/** Whether an array has no holes, and no keys but its indexes. */
function isDense(array: unknown[]): boolean {
  if (array.length > MAX_VALUES) return false;
  const keys = Object.keys(array);
  return keys.length === array.length && (keys.length === 0 || keys.at(-1) === `${array.length - 1}`);
}

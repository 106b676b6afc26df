import { describeData } from './describe-data.ts';
import { type Description, LEAVE_OUT, refuse, Unserializable } from './description.ts';
import { SPECIALS, type StateRecord, type Value } from './format.ts';
import { isServerOnly } from './server-only.ts';

/** The most values that a page's state may hold, counting each object, key and item. */
const MAX_VALUES = 5_000_000;
/** The most characters that its strings may have in all. */
const MAX_CHARACTERS = 50_000_000;

/** An object that has a record, with the way by which it was first reached. */
interface Visit {
  readonly value: object;
  readonly from: Visit | undefined;
  readonly step: string | number;
}

/**
 * Turns an object graph into a flat table of records. It works through a queue and never recurses, so
 * no depth can overflow the stack, here or in the browser's JSON parser.
 */
export class StateWriter {
  readonly records: StateRecord[] = [];
  readonly #visits: Visit[] = [];
  readonly #indexes = new Map<object, number>();
  /** Objects that lead to something unserializable, so that `tryWrite` walks each of them once. */
  readonly #spoiled = new Set<object>();
  readonly #describe: (value: object) => Description | undefined;
  /** Set during a trial: it tells the values that make it fail. */
  #isRefused: ((value: unknown) => boolean) | undefined;
  #values = 0;
  #characters = 0;
  /** Where the writer is, for an error. */
  #at: Visit | undefined;
  #step: string | number = '';

  /** `describe` has the first say on each object. */
  constructor(describe: (value: object) => Description | undefined) {
    this.#describe = describe;
  }

  /** Writes a value and all that it leads to. `name` starts the path in an error. */
  write(value: unknown, name: string): Value {
    try {
      return this.#writeAll(value, name);
    } catch (error) {
      if (!(error instanceof Unserializable)) throw error;
      const path = this.#path();
      const note = /^[^.]+\.props\b/.test(path)
        ? ' A prop cannot be left out: pass it from a registered parent instead.'
        : '';
      throw new TypeError(`Cannot serialize ${path}: ${error.message}${note}`);
    }
  }

  /** Whether an object has been written. */
  has(value: unknown): boolean {
    return this.#indexes.has(value as object);
  }

  /** Writes a value if all of it can be serialized, and else nothing. Tells which. */
  tryWrite(value: unknown, isRefused: (part: unknown) => boolean = isServerOnly): boolean {
    const { length } = this.records;
    const [values, characters] = [this.#values, this.#characters];
    this.#isRefused = isRefused;
    try {
      this.#writeAll(value, '');
      return true;
    } catch (error) {
      if (!(error instanceof Unserializable)) throw error;
      for (let at = this.#at; at; at = at.from) this.#spoiled.add(at.value);
      for (const visit of this.#visits.splice(length)) this.#indexes.delete(visit.value);
      this.records.length = length;
      [this.#values, this.#characters] = [values, characters];
      return false;
    } finally {
      this.#isRefused = undefined;
    }
  }

  #writeAll(value: unknown, name: string): Value {
    this.#at = undefined;
    const root = this.#encode(value, name);
    while (this.records.length < this.#visits.length) {
      const visit = this.#visits[this.records.length] as Visit;
      this.#at = visit;
      this.#step = '';
      if (this.#isRefused && this.#spoiled.has(visit.value)) throw new Unserializable();
      const {
        kind,
        head,
        items = [],
        fields = [],
      } = this.#describe(visit.value) ?? describeData(visit.value);
      const record: StateRecord = [kind];
      for (const key in head) record.push(this.#encode(head[key], `.${key}`));
      for (let index = 0; index < items.length; index++) {
        record.push(this.#encode(items[index], kind === 'map' ? index >> 1 : index));
      }
      for (const [key, field] of fields) record.push(this.#encode(key, ''), this.#encode(field, `.${key}`));
      this.records.push(record);
    }
    return root;
  }

  #encode(value: unknown, step: string | number): Value {
    this.#step = step;
    if (typeof value === 'string') this.#characters += value.length;
    if (++this.#values > MAX_VALUES || this.#characters > MAX_CHARACTERS) {
      const limit = this.#values > MAX_VALUES ? '5 million values' : '50 million characters';
      throw new RangeError(
        `The page's state is past its limit of ${limit}, at ${this.#path()}. Send less, or ${LEAVE_OUT}.`,
      );
    }
    if (this.#isRefused?.(value)) throw new Unserializable();
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
    if (typeof value === 'bigint') return ['bigint', `${value}`];
    if (typeof value === 'symbol') refuse('it is a symbol', 'Use a string.');
    if (typeof value === 'number' || value === undefined) {
      const special =
        value && Number.isFinite(value) ? undefined : SPECIALS.find(([, other]) => Object.is(other, value));
      return special ? [special[0]] : (value as number);
    }
    if (isServerOnly(value)) return ['undefined'];
    let index = this.#indexes.get(value);
    if (index === undefined) {
      index = this.#visits.push({ value, from: this.#at, step }) - 1;
      this.#indexes.set(value, index);
    }
    return [index];
  }

  #path(): string {
    const steps = [this.#step];
    for (let at = this.#at; at; at = at.from) steps.push(at.step);
    const texts = steps.reverse().map((step) => (typeof step === 'number' ? `[${step}]` : step));
    if (texts.length > 24) texts.splice(12, texts.length - 24, '…');
    return texts.join('');
  }
}

import type { CallbackLink } from './callback-link.ts';
import { disposeKey } from './dispose-key.ts';
import { expectFunction } from './expect-function.ts';

/** A function that hears events. The list's owner knows its arguments; the list does not need to. */
export type AnyListener = (...args: never) => void;

/** One listener in a list, which is also its link, so that adding one makes a single object. */
class Entry implements CallbackLink {
  /** Absent once cancelled. */
  declare listener: AnyListener | undefined;
  declare once: boolean | undefined;
  declare onClear: (() => void) | undefined;
  declare [Symbol.dispose]: () => void;
  /** Private, so that a link gives no way to emit, and dropped, so that it does not keep the list's owner. */
  #list: ListenerList | undefined;

  constructor(list: ListenerList, listener: AnyListener, once?: boolean, onClear?: () => void) {
    this.#list = list;
    this.listener = listener;
    this.once = once;
    this.onClear = onClear;
  }

  /** Bound, so that it can be passed on by itself. */
  get cancel(): () => void {
    return () => this.remove();
  }

  call(...args: unknown[]): void {
    const { listener } = this;
    if (this.once === true) this.remove();
    if (listener !== undefined) (listener as (...args: unknown[]) => void)(...args);
  }

  remove(): void {
    const list = this.#list;
    this.#list = this.listener = this.onClear = undefined;
    list?.release(this);
  }
}

/** Each function's entries, oldest first. */
type Index = WeakMap<AnyListener, Entry[]>;

/** Up to this many entries, a search is quicker than building an index. */
const SEARCH_LIMIT = 16;

/**
 * The listeners of one signal, or of one event name.
 *
 * Cancelling only blanks an entry. Once blanks outnumber listeners the array is replaced by a copy
 * without them, which the cancellations before it have paid for. During a dispatch an array is only ever
 * appended to, so a dispatch needs no copy: it keeps the array and the length that it started with.
 */
export class ListenerList {
  size = 0;
  #entries: Entry[] = [];
  /** Built when `remove` needs it, and dropped with the array. */
  #index: Index | undefined;
  #onEmpty: () => void;
  #dispatches = 0;

  /** The event's name, as it was given. */
  declare readonly name: PropertyKey | undefined;

  constructor(onEmpty: () => void, name?: PropertyKey) {
    (Entry.prototype as Entry & Record<symbol, unknown>)[disposeKey()] ??= Entry.prototype.remove;
    this.name = name;
    this.#onEmpty = onEmpty;
  }

  /** Adds a listener. `onClear` runs if `clear` removes it, so that what waits on it can end too. */
  add(listener: AnyListener, once?: boolean, onClear?: () => void): CallbackLink {
    expectFunction(listener);
    const entry = new Entry(this, listener, once, onClear);
    this.#entries.push(entry);
    this.size++;
    if (this.#index) addToIndex(this.#index, entry);
    return entry;
  }

  /** Cancels the newest entry of a function, if it has one. */
  remove(listener: AnyListener): void {
    let entries = this.#entries;
    if (entries.length > SEARCH_LIMIT) {
      this.#index ??= entries.reduce(addToIndex, new WeakMap());
      entries = this.#index.get(listener) ?? [];
      dropBlanks(entries);
    }
    let position = entries.length - 1;
    while (position >= 0 && entries[position]?.listener !== listener) position--;
    if (position >= 0) entries[position]?.remove();
  }

  listeners(): AnyListener[] {
    return this.#entries.flatMap((entry) => entry.listener ?? []);
  }

  clear(): void {
    for (const { cancel, onClear } of [...this.#entries]) {
      cancel();
      onClear?.();
    }
  }

  dispatch(...args: unknown[]): void {
    const entries = this.#entries;
    const count = entries.length;
    // One listener has no others to be guarded from.
    if (count === 1) {
      (entries[0] as Entry).call(...args);
      return;
    }
    let errors: unknown[] | undefined;
    this.#dispatches++;
    for (let position = 0; position < count; position++) {
      try {
        (entries[position] as Entry).call(...args);
      } catch (error) {
        errors ??= [];
        errors.push(error);
      }
    }
    this.#dispatches--;
    if (errors) throw errors.length > 1 ? new AggregateError(errors, 'Several listeners threw') : errors[0];
  }

  /** Counts out an entry that has been cancelled. */
  release(entry: CallbackLink): void {
    const entries = this.#entries;
    // Not with an index, whose own blanks go only when the array is replaced.
    if (entry === entries[entries.length - 1] && !this.#dispatches && !this.#index) entries.pop();
    if (--this.size * 2 < entries.length) this.#compact();
    if (!this.size) this.#onEmpty();
  }

  #compact(): void {
    this.#entries = this.#entries.filter((entry) => entry.listener);
    this.#index = undefined;
  }
}

/** Takes the cancelled entries off the end. */
function dropBlanks(entries: Entry[]): void {
  while (entries.length > 0 && !entries[entries.length - 1]?.listener) entries.pop();
}

function addToIndex(index: Index, entry: Entry): Index {
  if (entry.listener && !index.get(entry.listener)?.push(entry)) index.set(entry.listener, [entry]);
  return index;
}

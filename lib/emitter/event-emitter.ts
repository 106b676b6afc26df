import { expectFunction } from '../signal/expect-function.ts';
import { type CallbackLink, Signal } from '../signal/index.ts';
import { type AnyListener, ListenerList } from '../signal/listener-list.ts';
import { toError } from '../signal/to-error.ts';

/**
 * What an emitter's type argument must be: for each event name, the tuple of its arguments.
 *
 * @example
 * class Store<Extra extends EventMap<Extra>> extends EventEmitter<Extra & { ready: [] }> {}
 */
export type EventMap<Events> = { [Name in keyof Events]: readonly unknown[] };

const LISTENING = [
  'on',
  'addListener',
  'once',
  'off',
  'removeListener',
  'listenerCount',
  'eventNames',
  'signal',
] as const;

/** A view of an emitter that can listen, but cannot emit or reach the listeners of others. */
export type ListenOnly<Events extends EventMap<Events>> = Pick<
  EventEmitter<Events>,
  (typeof LISTENING)[number]
>;

const NOTHING: object = /* @__PURE__ */ Object.create(null);

declare const eventTypes: unique symbol;

/**
 * The `this` of each method's second signature, which serves generic subclasses. Where `Events` is
 * `Extra & { ready: [] }`, TypeScript leaves `Events['ready']` unresolved and no call fits it. Inferring
 * `Known` through a mapped type makes it list the events that it does know.
 */
interface Knowing<Known> {
  readonly [eventTypes]?: { [Name in keyof Known]: Known[Name] };
}

type ArgumentsOf<Known, Name extends keyof Known> = Extract<Known[Name], readonly unknown[]>;

/**
 * Named events with typed arguments.
 *
 * @example
 * const jobs = new EventEmitter<{ start: [from: number, to: number]; done: [] }>();
 * const link = jobs.on('start', (from, to) => console.log(from, to));
 * jobs.emit('start', 1, 100);
 */
export class EventEmitter<Events extends EventMap<Events> = Record<string | symbol, unknown[]>> {
  /** Exists in types only, for `Knowing` to read. */
  declare readonly [eventTypes]?: Events;
  /** Engines read an object quicker than a Map, unless it has no prototype at all. */
  #lists: Record<PropertyKey, ListenerList> = Object.create(NOTHING);
  /** The one name that may keep its list with no listener in it, since it often gets one again at once. */
  #emptied: PropertyKey = '';

  /** Calls a listener each time the event is emitted, until the link is cancelled. */
  on<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): CallbackLink;
  /** The same, from inside a generic subclass. */
  on<Known, Name extends keyof Known>(
    this: Knowing<Known>,
    name: Name,
    listener: (...args: ArgumentsOf<Known, Name>) => void,
  ): CallbackLink;
  on(name: PropertyKey, listener: AnyListener): CallbackLink {
    return this.#add(name, listener);
  }

  /** The same as `on`. */
  addListener<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): CallbackLink;
  /** The same, from inside a generic subclass. */
  addListener<Known, Name extends keyof Known>(
    this: Knowing<Known>,
    name: Name,
    listener: (...args: ArgumentsOf<Known, Name>) => void,
  ): CallbackLink;
  addListener(name: PropertyKey, listener: AnyListener): CallbackLink {
    return this.on(name as keyof Events, listener as () => void);
  }

  /** Calls a listener the next time the event is emitted, and never again. */
  once<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): CallbackLink;
  /** The same, from inside a generic subclass. */
  once<Known, Name extends keyof Known>(
    this: Knowing<Known>,
    name: Name,
    listener: (...args: ArgumentsOf<Known, Name>) => void,
  ): CallbackLink;
  once(name: PropertyKey, listener: AnyListener): CallbackLink {
    return this.#add(name, listener, true);
  }

  /** Removes a listener given to `on` or `once`: the latest, if it was added more than once. */
  off<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): void;
  /** The same, from inside a generic subclass. */
  off<Known, Name extends keyof Known>(
    this: Knowing<Known>,
    name: Name,
    listener: (...args: ArgumentsOf<Known, Name>) => void,
  ): void;
  off(name: PropertyKey, listener: AnyListener): void {
    expectFunction(listener);
    this.#lists[name]?.remove(listener);
  }

  /** The same as `off`. */
  removeListener<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): void;
  /** The same, from inside a generic subclass. */
  removeListener<Known, Name extends keyof Known>(
    this: Knowing<Known>,
    name: Name,
    listener: (...args: ArgumentsOf<Known, Name>) => void,
  ): void;
  removeListener(name: PropertyKey, listener: AnyListener): void {
    this.off(name as keyof Events, listener as () => void);
  }

  /** Removes the listeners of one event, or of all. Signals of those events lose theirs too. */
  removeAllListeners(name?: keyof Events): void {
    for (const each of name === undefined ? this.eventNames() : [name]) this.#lists[each]?.clear();
  }

  /**
   * Calls the event's listeners in the order added, and tells whether there were any. Throws what a
   * listener threw, after the rest have run, and throws an `'error'` event that nobody hears.
   */
  emit<Name extends keyof Events>(name: Name, ...args: Events[Name]): boolean;
  /** The same, from inside a generic subclass. */
  emit<Known, Name extends keyof Known>(
    this: Knowing<Known>,
    name: Name,
    ...args: ArgumentsOf<Known, Name>
  ): boolean;
  emit(name: PropertyKey, ...args: readonly unknown[]): boolean {
    const list = this.#lists[name];
    if (list !== undefined && list.size > 0) {
      list.dispatch(...args);
      return true;
    }
    if (name === 'error') throw toError(args[0], "No listener for 'error'");
    return false;
  }

  /** Gives a copy of the event's listeners, in the order they run. */
  listeners<Name extends keyof Events>(name: Name): ((...args: Events[Name]) => void)[] {
    return (this.#lists[name]?.listeners() ?? []) as ((...args: Events[Name]) => void)[];
  }

  /** Counts the event's listeners. */
  listenerCount(name: keyof Events): number {
    return this.#lists[name]?.size ?? 0;
  }

  /** Gives the names of the events that have listeners, symbols last. */
  eventNames(): (keyof Events)[] {
    return Reflect.ownKeys(this.#lists).flatMap((key) =>
      this.#lists[key]?.size ? this.#lists[key].name : [],
    ) as (keyof Events)[];
  }

  /**
   * Gives the event as a signal of its argument tuples.
   *
   * @example
   * const [from, to] = await jobs.signal('start').nextTime();
   */
  signal<Name extends keyof Events>(name: Name): Signal<Events[Name]> {
    return new Signal((fire, end) => this.#add(name, (...args: Events[Name]) => fire(args), false, end));
  }

  /** Gives a view to hand to others: it can listen, and has no way to emit, at run time too. */
  listenOnly(): ListenOnly<Events> {
    const methods = LISTENING.map((method) => [method, this[method].bind(this)]);
    return Object.fromEntries(methods);
  }

  #add(name: PropertyKey, listener: AnyListener, once?: boolean, onClear?: () => void): CallbackLink {
    // Before a list is made, so that a refused listener leaves no empty one.
    expectFunction(listener);
    return (this.#lists[name] ?? this.#open(name)).add(listener, once, onClear);
  }

  #open(name: PropertyKey): ListenerList {
    const lists = this.#lists;
    lists[name] = new ListenerList(() => {
      if (this.#emptied !== name && !lists[this.#emptied]?.size) delete lists[this.#emptied];
      this.#emptied = name;
    }, name);
    return lists[name];
  }
}

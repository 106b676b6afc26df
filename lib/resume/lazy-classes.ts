import { GUARDED, PROVIDED } from './format.ts';
import { type Class, register, registered } from './registry.ts';

/** Fetches the module that has a class: as its default export, or under the name of its id. */
export type ClassLoader = () => Promise<object>;

/** The waits before a failed download is tried again, after which only the visitor's next action tries it. */
const RETRY_MS = [1000, 3000, 10_000, 30_000];

/** A class whose code has not arrived. Its placeholder becomes a subclass of the real one then, and so do its instances. */
interface Pending {
  readonly id: string;
  readonly placeholder: Class;
  /** What waits for the class to be here, before anything wakes. */
  readonly steps: (() => void)[];
  isLoading: boolean;
  failures: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** What is asked of a component that may have to wake. */
interface Sleeper {
  readonly instance: { readonly props: object };
  readonly parent: Sleeper | undefined;
  readonly children: readonly Sleeper[];
  readonly flags: number;
  readonly asleep: boolean;
  readonly standsAlone: boolean;
}

/** The classes that a page has instances of, and that are fetched when they are needed. */
class LazyClasses {
  readonly loaders = new Map<string, ClassLoader>();
  /** By their placeholders. */
  readonly pending = new Map<unknown, Pending>();
  #waiting: { types: unknown[]; run: () => void; onFailure: (() => void) | undefined }[] = [];

  /** The subclass of `base` that is the placeholder for a lazy class, unless the id is no such class's. */
  placeholderFor(id: string, base: Class): Class | undefined {
    if (registered(id) || !this.loaders.has(id)) return undefined;
    for (const each of this.pending.values()) if (each.id === id) return each.placeholder;
    abstract class Placeholder extends base {}
    Object.defineProperty(Placeholder, 'name', { value: id });
    this.pending.set(Placeholder, { id, placeholder: Placeholder, steps: [], isLoading: false, failures: 0 });
    return Placeholder;
  }

  /**
   * If any of some values is a class that has not arrived, fetches those, has `run` called then, and says so.
   * `onFailure` hears of each failure but the first, which may pass.
   */
  waitFor(types: Iterable<unknown>, run: () => void, onFailure?: () => void): boolean {
    const needs = [...types].flatMap((type) => this.pending.get(type) ?? []);
    if (needs.length)
      this.#waiting.push({ types: needs.map(({ placeholder }) => placeholder), run, onFailure });
    for (const need of needs) this.#load(need);
    return needs.length > 0;
  }

  /** {@link waitFor}, for all the classes that the waking of some sleepers may need. */
  waitForSleepers(sleepers: readonly Sleeper[], run: () => void, onFailure?: () => void): boolean {
    if (this.pending.size === 0) return false;
    const types = new Set<unknown>();
    // A prop may be a class, or hold a VNode of one.
    const addNamed = (value: unknown): void => {
      const { driver, type, children, props } = Object(value);
      if (Array.isArray(value)) value.forEach(addNamed);
      else if (typeof driver?.create === 'function') addNamed([type, children, Object.values(props)]);
      else types.add(value);
    };
    const addTree = ({ instance, children }: Sleeper): void => {
      addNamed([instance.constructor, Object.values(instance.props)]);
      children.forEach(addTree);
    };
    for (let top of sleepers.filter(({ asleep }) => asleep)) {
      // Those above may have to wake too: for its props, its errors or its contexts.
      while (top.parent?.asleep && (!top.standsAlone || top.flags & (GUARDED | PROVIDED))) top = top.parent;
      addTree(top);
    }
    return this.waitFor(types, run, onFailure);
  }

  async #load(each: Pending): Promise<void> {
    if (each.isLoading) return;
    const { id, placeholder, steps } = each;
    clearTimeout(each.timer);
    each.isLoading = true;
    try {
      const module: Record<string, unknown> = Object(await this.loaders.get(id)?.());
      const type = (registered(id) ??
        (typeof module === 'function' ? module : (module[id] ?? module.default))) as Class;
      if (!(type?.prototype instanceof Object.getPrototypeOf(placeholder)))
        throw new TypeError(`its module exports no subclass of Component, as "${id}" or by default`);
      register({ [id]: type });
      Object.setPrototypeOf(placeholder, type);
      Object.setPrototypeOf(placeholder.prototype, type.prototype);
      placeholder.prototype.constructor = type;
    } catch (cause) {
      each.isLoading = false;
      const delay = RETRY_MS[each.failures++];
      if (delay) each.timer = setTimeout(() => this.#load(each), delay);
      reportError(new Error(`The code of ${id} did not load: ${cause}. It will be tried again.`, { cause }));
      for (const { types, onFailure } of this.#waiting)
        if (each.failures > 1 && types.includes(placeholder)) onFailure?.();
      return;
    }
    this.pending.delete(placeholder);
    const ready = this.#waiting.filter(({ types }) => !types.some((type) => this.pending.has(type)));
    this.#waiting = this.#waiting.filter((other) => !ready.includes(other));
    for (const call of [...steps, ...ready.map(({ run }) => run)]) {
      try {
        call();
      } catch (error) {
        reportError(error);
      }
    }
  }
}

/** Made by the first {@link registerLazy}, so that other bundles carry none of this. */
export let lazyClasses: LazyClasses | undefined;

/**
 * Like `register`, for components whose code the browser should fetch only when they first wake. The server
 * needs the classes themselves, so it calls `register` with the same ids.
 *
 * A failed download is reported as an uncaught error. It is tried again after 1, 3, 10 and 30 seconds, and at
 * each later event. After the second failure, or 15 seconds of waiting, a held link or form works as it would
 * with scripts off, unless that would put a password into the URL. Browsers from before late 2026 remember a
 * failed `import()`, and there only a reload helps.
 *
 * @example
 * registerLazy({ Report: () => import('./report.ts') });
 */
export function registerLazy(classes: Readonly<Record<string, ClassLoader>>): void {
  if (typeof classes !== 'object' || classes === null || Array.isArray(classes)) {
    throw new TypeError("registerLazy() takes an object, as in { Report: () => import('./report.ts') }.");
  }
  const entries = Object.entries(classes);
  for (const [id, load] of entries) {
    if (typeof load !== 'function' || /^class\b/.test(`${load}`)) {
      throw new TypeError(`Cannot register "${id}" lazily. Give a function that imports its module.`);
    }
  }
  lazyClasses ??= new LazyClasses();
  for (const [id, load] of entries) lazyClasses.loaders.set(id, load);
}

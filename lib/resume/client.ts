import { chainOf } from './prototypes.ts';
import type { Class } from './registry.ts';

const marked = /* @__PURE__ */ new WeakSet<object>();
const namesByPrototype = /* @__PURE__ */ new WeakMap<object, Set<string | symbol>>();
const started = /* @__PURE__ */ new WeakSet<object>();

/** The names of the `@client` methods, a base class's first. An override is called in its place. */
function clientMethods(prototype: object): Set<string | symbol> {
  let names = namesByPrototype.get(prototype);
  if (!names) {
    const isMarked = (holder: object, name: string | symbol) =>
      marked.has(Object.getOwnPropertyDescriptor(holder, name)?.value);
    const holders = [...chainOf(prototype)].reverse();
    names = new Set(
      holders.flatMap((holder) => Reflect.ownKeys(holder).filter((name) => isMarked(holder, name))),
    );
    namesByPrototype.set(prototype, names);
  }
  return names;
}

/** Runs an instance's `@client` methods, unless they have run. One that throws does not stop the rest. */
function runClientMethods(instance: object): void {
  const names = clientMethods(Object.getPrototypeOf(instance));
  if (names.size === 0 || started.has(instance)) return;
  started.add(instance);
  for (const name of names) {
    try {
      Reflect.get(instance, name).call(instance);
    } catch (error) {
      reportError(error);
    }
  }
}

/** Set once a method is marked, so that other bundles carry none of this. */
export let clientSupport:
  | { has(type: { prototype: object }): boolean; run(instance: object): void }
  | undefined;

function add(method: object): void {
  marked.add(method);
  clientSupport ??= { has: (type) => clientMethods(type.prototype).size > 0, run: runClientMethods };
}

function start(instance: object): void {
  if (typeof document !== 'undefined') queueMicrotask(() => runClientMethods(instance));
}

function mark(type: Class, name: string): void {
  const method: unknown = type.prototype[name];
  if (typeof method !== 'function') throw new TypeError(`client.mark: ${type.name} has no method "${name}".`);
  add(method);
}

function decorate(method: object, context: ClassMethodDecoratorContext<object>): void {
  if (typeof context !== 'object') {
    throw new TypeError(
      '@client is a standard decorator. Turn off experimentalDecorators, or use the Heddle compiler.',
    );
  }
  if (context.kind !== 'method' || context.static || context.private) {
    throw new TypeError(
      `@client goes on a method that is neither static nor #private, and "${String(context.name)}" is not one.`,
    );
  }
  add(method);
  context.addInitializer(function () {
    start(this);
  });
}

/** The type of {@link client}. */
export interface ClientDecorator {
  <This extends object>(method: (this: This) => unknown, context: ClassMethodDecoratorContext<This>): void;
  /** For code without decorators: marks a method, as in `static { client.mark(this, 'start') }`. */
  mark(type: Class, name: string): void;
  /** For code without decorators: call it in the constructor, and the marked methods run afterwards. */
  start(instance: object): void;
}

/**
 * Marks a method that runs once for each instance, in browsers only: after `boot` has restored
 * everything, or in a microtask after the constructor.
 *
 * If one such method throws, the error is reported and the others still run. On a component it wakes nothing
 * by itself. With no build step, call `client.mark(Class, 'name')` in a static block and `client.start(this)`
 * in the constructor.
 *
 * In a server build the compiler empties the method, and drops the imports and the unexported top-level
 * functions that only such methods use. A bare `import './x.ts'` stays.
 *
 * @example
 * class Clock extends ESpan {
 *   \@client start() { setInterval(() => this.setText(new Date().toTimeString()), 1000); }
 * }
 */
export const client = /* @__PURE__ */ Object.assign(decorate, { mark, start }) as ClientDecorator;

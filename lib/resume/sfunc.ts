import { explain } from '../markup/explain.ts';
import { chainOf } from './prototypes.ts';

type Method = (...args: never[]) => unknown;

declare const signature: unique symbol;

/** Whether `name` is a method that the target's class declares. Getters are not run to find out. */
export function hasMethod(target: unknown, name: unknown): boolean {
  if (Object(target) !== target || typeof name !== 'string' || name === 'constructor') return false;
  const start: object | null = typeof target === 'function' ? target : Object.getPrototypeOf(target);
  for (const holder of chainOf(start)) {
    const property = Object.getOwnPropertyDescriptor(holder, name);
    if (property) return typeof property.value === 'function';
  }
  return false;
}

/**
 * A reference to a method, by its object and its name. Unlike a closure, it can be serialized. Two for the
 * same method of the same object are equal, so you can make a new one for `off`.
 *
 * @example
 * class Editor extends EDiv {
 *   button = new EButton().on('click', SFunc.of(this, 'save'));
 *   save() { this.button.setText('Saved'); }
 * }
 */
export class SFunc<Signature = Method> {
  declare readonly [signature]: Signature;
  /** The instance, or for a static method the class. */
  readonly target: object;
  /** The method's name. */
  readonly name: string;

  private constructor(target: object, name: string) {
    this.target = target;
    this.name = name;
  }

  /** Refers to a method of an instance, or to a static method of a class. */
  static of<Target extends Record<Name, Method>, Name extends string>(
    target: Target,
    name: Name,
  ): SFunc<Target[Name]> {
    if (!hasMethod(target, name)) {
      const owner = typeof target === 'function' ? (target as Method).name : target?.constructor?.name;
      throw new TypeError(explain('sfunc', String(name), `${owner}`));
    }
    return new SFunc(target, name);
  }

  /**
   * The same as {@link SFunc.of}, written as `SFunc.make(this.save)` or `SFunc.make(App.load)`. It needs the
   * Heddle compiler, which refuses a lambda, `super.method`, a `#private` method, `.bind(this)` and a field that
   * holds a function.
   */
  static make<Signature extends Method>(method: Signature): SFunc<Signature> {
    throw new Error(explain('sfunc', method?.name));
  }

  /** Calls the method on its object. */
  call<Args extends unknown[], Result>(this: SFunc<(...args: Args) => Result>, ...args: Args): Result {
    return Reflect.apply(Reflect.get(this.target, this.name), this.target, args);
  }

  /** Whether another refers to the same method of the same object. */
  equals(other: SFunc<unknown>): boolean {
    return this.target === other?.target && this.name === other.name;
  }
}

import { chainOf } from './prototypes.ts';

// For a field such as `add = () => …`, the compiler gives the class a method `heddle:add:N` that makes the
// function for an instance. So a browser can make it again without running the constructor.

/** What the name of such a method starts with. A number follows, so that a subclass's does not hide it. */
export const makerPrefix = (field: string): string => `heddle:${field}:`;

type Maker = (this: object) => (...args: unknown[]) => unknown;

/** The methods that make a field of an instance, that of its own class first. */
export function makersOf(instance: object, field: string): Maker[] {
  return [...chainOf(Object.getPrototypeOf(instance))].flatMap((holder) =>
    Object.getOwnPropertyNames(holder)
      .filter((name) => name.startsWith(makerPrefix(field)))
      .map((name): Maker => Reflect.get(holder, name)),
  );
}

import { isElement } from './query-root.ts';

const TEXT = 3;

/** Tells whether an event is aimed at a text node, as `selectstart` and `dragstart` can be. */
export function targetsText(event: Event): boolean {
  return (event.target as Node | null)?.nodeType === TEXT;
}

/**
 * Gives an event that acts as the real one, but whose `currentTarget` is the one given and whose
 * `target` is never a text node. The real event cannot serve: other listeners share it, and the browser
 * empties its `currentTarget` before `await` or `for await` gets to read it.
 */
export function eventProxy(event: Event, currentTarget: EventTarget): Event {
  // Text straight in a shadow root has no parent element, and takes the next element on the path.
  const target = targetsText(event)
    ? ((event.target as Text).parentElement ?? event.composedPath().find(isElement))
    : event.target;
  return new Proxy(event, {
    get(_event, key) {
      if (key === 'currentTarget') return currentTarget;
      if (key === 'target') return target;
      const value: unknown = Reflect.get(event, key);
      // The browser's methods refuse any `this` but the real event.
      const isMethod = typeof value === 'function' && key !== 'constructor' && !Object.hasOwn(event, key);
      return isMethod ? value.bind(event) : value;
    },
    set: (_event, key, value) => Reflect.set(event, key, value),
  });
}

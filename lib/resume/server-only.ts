const marked = /* @__PURE__ */ new WeakSet<object>();

/**
 * Keeps an object out of every page, wherever it turns up: in a field, in props, in a context or deep in
 * other data. The browser gets `undefined` in its place. It gives back the same object.
 *
 * @example
 * const session = serverOnly(await loadSession(request));
 */
export function serverOnly<Value extends object>(value: Value): Value {
  if (Object(value) !== value) {
    throw new TypeError(
      `serverOnly() takes an object, and this is ${value === null ? 'null' : typeof value}. Put the value in one, or name its field in static transient.`,
    );
  }
  marked.add(value);
  return value;
}

/** Whether {@link serverOnly} has marked a value. */
export const isServerOnly = (value: unknown): boolean => marked.has(value as object);

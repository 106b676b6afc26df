// Looked up and not named, so that these types also load where `lib` has no `Symbol.dispose`.
type Disposable = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Record<Key, () => void>
  : never;

/** Something that `own` can end. The `cancel` of a pub/sub subscription gives a Promise, which nothing waits for. */
export type Ownable =
  (() => unknown) | { cancel(): unknown } | { abort(): void } | { unsubscribe(): void } | Disposable;

/** The function that ends something, if it is an {@link Ownable}. */
export function endingOf(link: unknown): (() => unknown) | undefined {
  const dispose = (Symbol as { dispose?: symbol }).dispose ?? Symbol.for('Symbol.dispose');
  const methods: Record<PropertyKey, unknown> = Object(link);
  const name = ['cancel', 'abort', 'unsubscribe', dispose].find(
    (each) => typeof methods[each] === 'function',
  );
  if (name) return () => (methods[name] as () => unknown)();
  return typeof link === 'function' ? (link as () => unknown) : undefined;
}

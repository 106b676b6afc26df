import { type DisposeKey, disposeKey } from '../../signal/dispose-key.ts';

type Disposable = [DisposeKey] extends [never] ? never : Record<DisposeKey, () => void>;

/** Something that `own` can end. The `cancel` of a pub/sub subscription gives a Promise, which nothing waits for. */
export type Ownable =
  (() => unknown) | { cancel(): unknown } | { abort(): void } | { unsubscribe(): void } | Disposable;

/** The function that ends something, if it is an {@link Ownable}. */
export function endingOf(link: unknown): (() => unknown) | undefined {
  const methods: Record<PropertyKey, unknown> = Object(link);
  const name = ['cancel', 'abort', 'unsubscribe', disposeKey()].find(
    (each) => typeof methods[each] === 'function',
  );
  if (name) return () => (methods[name] as () => unknown)();
  return typeof link === 'function' ? (link as () => unknown) : undefined;
}

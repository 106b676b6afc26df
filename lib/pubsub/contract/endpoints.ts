import { checks } from '../base/explain.ts';
import type { Driver } from '../drivers/driver.ts';
import type { CheckedEntry, Side } from './check-contract.ts';

/** Keeps endpoints only while someone else does, so a key for each user or request leaks nothing. */
class EndpointCache {
  #kept = new Map<string | number, WeakRef<object>>();
  #collected = new FinalizationRegistry<string | number>((key) => {
    if (!this.#kept.get(key)?.deref()) this.#kept.delete(key);
  });

  get(key: string | number, make: () => object): object {
    let endpoint = this.#kept.get(key)?.deref();
    if (!endpoint) {
      endpoint = make();
      this.#kept.set(key, new WeakRef(endpoint));
      this.#collected.register(endpoint, key);
    }
    return endpoint;
  }
}

/** Turns each entry of one side of a checked contract into an endpoint, or a function that gives one. */
export function buildEndpoints(
  side: Side,
  entries: object | undefined,
  driver: Pick<Driver, 'name' | 'blockOf'>,
  make: (entry: CheckedEntry, block: unknown, name: string) => object,
): object {
  const build = (name: string, entry: CheckedEntry, args: unknown[] = []) => {
    const block = driver.blockOf?.(args) ?? entry[driver.name];
    checks?.block(side, name, driver.name, block);
    return make(entry, block, name);
  };

  const buildOnCall = (name: string, describe: (...args: unknown[]) => CheckedEntry) => {
    const cache = new EndpointCache();
    return (...args: unknown[]) => {
      const entry = describe(...args);
      checks?.entry(side, name, entry);
      const make = () => build(name, entry, args);
      return entry.cache ? cache.get(entry.cache.key, make) : make();
    };
  };

  return Object.fromEntries(
    Object.entries(entries ?? {}).map(([name, entry]) => [
      name,
      typeof entry === 'function' ? buildOnCall(name, entry) : build(name, entry),
    ]),
  );
}

import { type Class, register, registered } from './registry.ts';

/** Fetches the module that has a class: as its default export, or under the name of its id. */
export type ClassLoader = () => Promise<object>;

const loaders = /* @__PURE__ */ new Map<string, ClassLoader>();

/**
 * Like `register`, for components whose code the browser should fetch only when they first wake. The server
 * needs the classes themselves, so it calls `register` with the same ids.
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
  for (const [id, load] of entries) loaders.set(id, load);
}

/** Whether an id has been given to {@link registerLazy}. */
export const isLazy = (id: string): boolean => loaders.has(id);

/** Fetches a lazy class, and registers it unless its module has. */
export async function loadClass(id: string): Promise<Class> {
  const module: Record<string, unknown> = Object(await loaders.get(id)?.());
  const type = registered(id) ?? (typeof module === 'function' ? module : (module[id] ?? module.default));
  if (typeof type !== 'function') throw new TypeError(`its module has no export "${id}" and no default one`);
  register({ [id]: type as Class });
  return type as Class;
}

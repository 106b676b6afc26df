import type { Subscribable } from '../signal/subscribable.ts';
import type { Context, ProviderNode } from './component/context-types.ts';
import type { Instance } from './component/instance.ts';
import type { Mounted } from './render/mounted.ts';

/**
 * Every place where other code takes part in rendering: a server, a page that resumes, scoped styles, fields, hot reload
 * and the playground's panels. The renderer imports none of those, so an app carries only what it uses.
 */
export interface Hooks {
  /** Is offered each new record first, and tells whether it has given it nodes that are already in the page. */
  adopt?: ((mounted: Mounted) => boolean) | undefined;
  /** Hears that an instance is about to be used: by the renderer if `isPatch`, and else by one of its methods. */
  useInstance?: ((instance: Instance, isPatch: boolean) => void) | undefined;
  /** Hears of each read of a context, and may give another value in an array. */
  readContext?:
    | ((
        reader: Mounted,
        context: Context<unknown>,
        provider: Mounted<ProviderNode> | undefined,
      ) => [unknown] | undefined)
    | undefined;
  /** Gives a store's value, in the place of a subscription. */
  readStore?: ((reader: Mounted, store: Subscribable<unknown>) => unknown) | undefined;
  /** Hears of each new element inside a component that has styles. */
  markScope?: ((element: Mounted) => void) | undefined;
  /** Hears of a removed element that stays for its `leave`. */
  leaving?: ((element: Element, parent: Mounted) => void) | undefined;

  // These are called only in development. Whoever sets one goes on calling the one that was there.

  /** Hears of each new tree. */
  mounted?: ((root: Mounted) => void) | undefined;
  /** Hears that renders and their hooks are about to run, and gives what is to hear of their end. */
  rendering?: (() => () => void) | undefined;
  /** Hears of the components of a served page, all asleep. */
  resumed?: ((components: readonly Resumed[]) => void) | undefined;
  /** Hears that a component of a served page is about to render for the first time. */
  waking?: ((component: Resumed, cause: WakeCause) => void) | undefined;
}

/** A component of a served page. */
export interface Resumed {
  readonly instance: Instance;
  readonly parent?: Resumed | undefined;
  readonly children: Iterable<Resumed>;
  readonly asleep: boolean;
  /** Its own root, if it is awake and its parent is not. */
  readonly root?: Mounted | undefined;
}

/** Why a component wakes: an event's type after `event `, or one of these. */
export type WakeCause =
  `event ${string}` | 'boot' | 'use' | 'props' | 'parent' | 'child' | 'context' | 'error';

/** The hooks that are set. */
export const hooks: Hooks = {};

/** Called before an instance is used. If it is of a resumed page and has not rendered yet, it does so now. */
export function noteUse(instance: Instance, isPatch = false): Instance {
  hooks.useInstance?.(instance, isPatch);
  return instance;
}

/** Runs `work` with some hooks set, and then puts back those that were there. */
export function withHooks<Value>(own: Hooks, work: () => Value): Value {
  const names = Object.keys(own) as (keyof Hooks)[];
  const outer = Object.fromEntries(names.map((name) => [name, hooks[name]]));
  Object.assign(hooks, own);
  try {
    return work();
  } finally {
    Object.assign(hooks, outer);
  }
}

import type { Content } from '../resume/digest.ts';
import type { Mounted } from '../view/render/mounted.ts';
import type { Sleeper } from './sleeper.ts';

/** What a node inherits from those around it while a tree is written. */
export interface Place {
  /** The nearest component or provider. `use` and `consume` find their values through its parents. */
  readonly mounted: Mounted | null;
  /** The ids of the styles of the components since the last element; nothing if there was no component. */
  readonly scopes: readonly string[] | undefined;
  /** The digest of the nearest key since the last element or registered component. */
  readonly key: string;
  /** The digest of all the keys since `owner`. */
  readonly path: string;
  /** Inside a registered component, what the element around holds, or that component at its top. */
  readonly content: Content | undefined;
  /** Inside a component that has styles. */
  readonly styled: boolean;
  /** The values that the `select` around has yet to find among its options. */
  readonly choices: Set<string> | undefined;
  /** The nearest registered component. */
  readonly owner: Sleeper | undefined;
  /** No element has come since `owner`. */
  readonly atTop: boolean;
  /** Below a `select`, which must be awake to choose among the options that a component shows. */
  readonly tied: boolean;
  /** Below a `loadable` whose code the browser has to fetch before it can wake anything there. */
  readonly held: boolean;
  /** The flags that a sleeper has for what is above it. */
  readonly above: number;
  /** Below a provider that no registered component holds. */
  readonly orphanContext: boolean;
}

/** The place at the top of a tree. */
export const TOP: Place = {
  mounted: null,
  scopes: undefined,
  key: '',
  path: '',
  content: undefined,
  styled: false,
  choices: undefined,
  owner: undefined,
  atTop: false,
  tied: false,
  held: false,
  above: 0,
  orphanContext: false,
};

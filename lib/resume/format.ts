// The state format, which content/docs/state-format.mdx describes. Pages in caches must go on booting,
// so a change to anything here needs a new version, and a reader for the old one.

/** The version that is written. */
export const FORMAT_VERSION = 2;

/** JSON's own primitives as they are; `[n]` for record `n`; a plain object with values in it; `[name]` or `['bigint', digits]` for the rest. */
export type Value =
  string | number | boolean | null | [number] | [string, string?] | { [key: string]: Value };

/** An object: its kind, and then its parts. */
export type StateRecord = [kind: string, ...parts: Value[]];

/** The bits of a sleeper's flags. It can wake without its parent, so its props are sent. */
export const ALONE = 1;
/** It wakes at boot. */
export const EAGER = 2;
/** It is inside a component that has styles. */
export const IN_STYLED = 4;
/** It shows one element of its own and nothing else, so it can sleep on while its parent is awake. */
export const SINGLE = 8;
/** It lies between two comments. */
export const RANGED = 16;
/** There is an error boundary above it. */
export const GUARDED = 32;
/** There is a context provider above it. */
export const PROVIDED = 64;
/** It, or a sleeper below it, has read a context that is provided above it. */
export const READS = 128;

/** A context that a sleeper has read: the number of the sleeper that provides it or -1, its digest, its value. */
export type ReadRow = [provider: number, digest: string, value?: Value];

/** A registered component. Its record stands here if nothing else refers to it. Its parent is a number in the same list, or -1. */
export type SleeperRow = [
  component: Value | StateRecord,
  parent: number,
  flags: number,
  content: string,
  key?: Value,
  reads?: ReadRow[],
];

/** The number in the comments of an `awaited`, the digest of its `deps`, whether it has a value, and that or the error. */
export type SentResult = [number: number, digest: string, ok: boolean, value: unknown];

/** The JSON of a page. */
export interface PageState {
  version: number;
  build: string | null;
  /** What `boot` returns. */
  root: Value;
  /** Stands before each number in a mark, to tell it from those of other states. Version 1 has none. */
  prefix?: string;
  /** The registered components, parents first. In version 1, an array of `sleeper` records. */
  sleepers: SleeperRow[] | Value;
  /** For each `awaited` whose result is sent: a {@link SentResult}. */
  awaited?: Value;
  /** For each Store that sleepers read: an array of it and their numbers. */
  stores?: Value;
  /** The events that wake a sleeper. */
  events: string[];
  /** A plain object is a JSON object, or in version 1 an `object` record. */
  records: (StateRecord | { [key: string]: Value })[];
}

/** Marks the script element that holds the state. */
export const STATE_ATTRIBUTE = 'data-heddle-state';
/** Marks an element that is an object. It has a number if the state refers to it. */
export const ID_ATTRIBUTE = 'data-heddle-id';
/** Marks an element at the top of a sleeper, with the sleeper's number. */
export const AT_ATTRIBUTE = 'data-heddle-at';
/** Marks an element with the events that it has handlers for. In version 1 its sleeper's number comes first. */
export const ON_ATTRIBUTE = 'data-heddle-on';
/** Marks every element of a sleeper. `element-mark.ts` has what it says. */
export const MARK_ATTRIBUTE = 'data-heddle-el';
/** In version 1, marks a keyed element of a sleeper with its key. */
export const KEY_ATTRIBUTE = 'data-heddle-key';

/** The text of that mark. Only a key that is a string or a number has one. */
export function keyText(key: unknown): string | null {
  return typeof key === 'string' || typeof key === 'number'
    ? encodeURIComponent(JSON.stringify(key).replace(/^"|"$/g, ''))
    : null;
}

/** Marks the style element that holds the components' styles. */
export const STYLES_ATTRIBUTE = 'data-heddle-styles';
/** A sleeper that is not one element lies between `<!--heddle:n-->` and `<!--/heddle:n-->`. */
export const RANGE_PREFIX = 'heddle:';
/** Starts the comment that ends the marked output of `renderToString`, and has the digests of its top. */
export const CONTENT_PREFIX = 'heddle=';
/** The nodes of an `awaited` lie between `<!--heddle?n-->` and `<!--/heddle?n held digests-->`. `held` is 1 or 0. */
export const WAIT_PREFIX = 'heddle?';
/** Starts the comment before the nodes of a `withId`, which has its id. */
export const ID_PREFIX = 'heddle#';
/** Marks the script element in which `renderToStringAsync` sends results. */
export const RESULTS_ATTRIBUTE = 'data-heddle-results';
/** The registered symbol under which the document holds the events that came before boot. */
export const EARLY_EVENTS = 'heddle.early';

/** The primitives that JSON lacks. */
export const SPECIALS: readonly (readonly [string, unknown])[] = [
  ['undefined', undefined],
  ['NaN', Number.NaN],
  ['Infinity', Number.POSITIVE_INFINITY],
  ['-Infinity', Number.NEGATIVE_INFINITY],
  ['-0', -0],
];

/** The built-in classes that a `view` or an `error` record may name. */
export const VIEW_NAMES =
  /^(DataView|Uint8ClampedArray|(Ui|I)nt(8|16|32)Array|Float(16|32|64)Array|Big(Ui|I)nt64Array)$/;
/** See {@link VIEW_NAMES}. */
export const ERROR_NAMES = /^(Eval|Range|Reference|Syntax|Type|URI)?Error$/;

/** Whether a key would hide the class of an instance. On plain data, any key is only a key. */
export function isForbiddenKey(key: string, onInstance: boolean): boolean {
  return onInstance && (key === 'constructor' || key === '__proto__');
}

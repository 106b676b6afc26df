// The page format: what a server writes beside the HTML, and a browser reads.
//
// A page is served and not stored, so there is one format. Change anything here or in `digest.ts`, and raise
// `FORMAT_VERSION`: a client refuses every other version, and leaves that page as it is.
//
// A *sleeper* is a registered component that has not yet rendered in the browser. To wake, it repeats the
// server's render, with the props, state, contexts, stores and loads that the server had. So the page holds
// those, and just enough marks to find each element again:
//
//     <li class="row" data-_h="0.3 2f:1">
//       <b data-_h=1>Tea</b><button data-_h="2 click">Buy</button>
//     </li>
//     <script type="application/json" data-heddle-state>{"version":5,"prefix":"2f:","sleepers":[…],…}</script>

/** The one version that is written and read. */
export const FORMAT_VERSION = 5;

/**
 * Data in JSON. Objects are numbered as they are first met, breadth first, after the sleepers' instances.
 *
 * | Written | Stands for |
 * |---|---|
 * | A string, a number, a boolean, `null` | Itself |
 * | `{ … }` | A plain object with values in it |
 * | `[n]` | An object that has been met: `n` more than the last reference under the same key of a plain object, or else elsewhere |
 * | `["undefined"]`, `["NaN"]`, `["Infinity"]`, `["-Infinity"]`, `["-0"]`, `["bigint", digits]` | What JSON lacks |
 * | `["array", …items]` | An array |
 * | `["table", keys, …columns]` | An array of plain objects that have the same keys |
 * | `["deep", n]` | The value at `deep[n]`, which keeps the JSON shallow |
 * | `[kind, head, …parts]` | Any other object. Its `head` is read at once, to make it, and its parts later |
 */
export type Value = string | number | boolean | null | Value[] | { [key: string]: Value };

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

/**
 * A sleeper. Its parent is the nearest row before it of a lesser depth. The values are read in this order, and
 * are 0 or missing if there is none. `reads` lists {@link SentContext}s. `key` is there only if the browser
 * cannot find it in `props`, and it is data that may be sent.
 */
export type SleeperRow = [
  classId: string,
  depth: number,
  flags: number,
  fields?: Value,
  props?: Value,
  reads?: Value,
  key?: Value,
];

/** The value of a provider that a sleeper, or one below it, has read from above. */
export interface SentContext {
  /** The provider's trail. */
  readonly at: number;
  /** The digest of the context's likeness, or `null` if another context of the server has the same. */
  readonly id: number | null;
  value: unknown;
}

/** An `awaited` that the server has waited for. */
export interface SentLoad {
  /** Its place in its sleeper: a trail, as in `digest.ts`. */
  readonly at: number;
  /** The hash of what it shows. */
  readonly digest: string;
  /** Its `deps`, with `undefined` for each that the page does not hold anyway. */
  readonly deps: readonly unknown[];
  /** Missing if the browser has to load it itself. An error has only what the page shows of it. */
  readonly result?: { ok: true; value: unknown } | { ok: false; error: unknown };
}

/** What the last of a state's `values` holds. */
export interface Contents {
  /** What `boot` returns. */
  readonly root?: unknown;
  readonly loads: readonly SentLoad[];
  /** Each `Store` that sleepers read, with their numbers. */
  readonly stores?: readonly (readonly [store: unknown, ...readers: number[]])[];
  /** Each boundary that has been sent with only a part of its error, and the fields that it had before that. */
  readonly caught?: readonly (readonly [sleeper: number, fields: object])[];
}

/** The JSON of some data. It is all that `renderToStringAsync` sends. */
export interface PageData {
  version: number;
  /** They are read in order, after those of the sleepers. The last is the {@link Contents}. */
  values: Value[];
  deep: Value[];
}

/** The JSON of a page that resumes. */
export interface PageState extends PageData {
  build: string | null;
  /** Stands before each number in a mark, to tell it from those of other states. */
  prefix: string;
  /** The events that sleepers have handlers for. */
  events: string[];
  /** Parents first. A sleeper's number is its position here. */
  sleepers: SleeperRow[];
  /** The digest of what each shows, one after another. */
  digests: string;
}

/** Marks the script element that holds the state. */
export const STATE_ATTRIBUTE = 'data-heddle-state';
/** Marks the script element in which `renderToStringAsync` sends results. */
export const RESULTS_ATTRIBUTE = 'data-heddle-results';
/** Marks the inline script that keeps what the visitor does before boot. */
export const EARLY_ATTRIBUTE = 'data-heddle-early';
/** Marks the style element that holds the components' styles. */
export const STYLES_ATTRIBUTE = 'data-heddle-styles';
/** Marks an element that is an object. It has the prefix and a number if the state refers to it. */
export const ID_ATTRIBUTE = 'data-heddle-id';
/**
 * Marks each element of a view. The name is short since a page has thousands. It follows the view's attributes, so the
 * attributes and classes that scripts add come after these. Its words are:
 *
 * 1. The element's slot, and after a dot the length of its `class`. For an element that is an object, nothing.
 * 2. The URL-encoded events that it has handlers for, and its trace if it has one.
 * 3. At the top of a sleeper, the prefix and the sleeper's number in base 36. No other word has a colon.
 */
export const MARK_ATTRIBUTE = 'data-_h';

/** A sleeper that is not one element lies between `<!--heddle:prefix n-->` and the same with a slash before it. */
export const RANGE_PREFIX = 'heddle:';
/** So does an `awaited` that has no value to send, by its trail. */
export const WAIT_PREFIX = 'heddle?';
/** `<!--heddle#trail id-->` stands before the nodes of a `withId`. */
export const ID_PREFIX = 'heddle#';
/** Among marked elements, this comment stands on both sides of `raw` HTML, which has no marks. */
export const RAW_COMMENT = 'heddle!';
/** `<!--heddle=digest-->` ends the output of `renderToString` with `marks`. */
export const DIGEST_PREFIX = 'heddle=';
/** The registered symbol under which the document holds what the visitor did before boot. */
export const EARLY_EVENTS = 'heddle.early';

/** The built-in classes that a `view` or an `error` may name. */
export const VIEW_NAMES = /^(DataView|\w+\d(Clamped)?Array)$/;
/** See {@link VIEW_NAMES}. */
export const ERROR_NAMES = /^(Eval|Range|Reference|Syntax|Type|URI)?Error$/;

/** Whether a key would hide the class of an instance. On plain data, any key is only a key. */
export const isForbiddenKey = (key: string): boolean => key === 'constructor' || key === '__proto__';

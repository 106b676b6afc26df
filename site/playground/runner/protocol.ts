import type { App, Library } from '../program.ts';

/** What an edit changes in a program that goes on running. */
export interface Swap extends Pick<App, 'styles'> {
  /** Those that are new or have other code. */
  modules: App['modules'];
  /** The CSS files that have other text, for a page that links to them. */
  assets: App['assets'];
}

/** The preview's history, which outlasts a frame when a link leads to another of the project's pages. */
export interface Visit {
  /** Each address from the root, with the HTML file that it belongs to. */
  entries: { path: string; page: string }[];
  index: number;
}

/** From the site to a frame. `prepare` comes first. */
export type ToFrame =
  | { type: 'prepare'; library: Library }
  /** With `path` it is for a second window, and brings a port to the first one's server. */
  | { type: 'run'; app: App; path?: string; visit?: Visit }
  /** Brings the other end of that port. */
  | { type: 'join' }
  /** The second window has closed. */
  | { type: 'part' }
  | { type: 'swap'; swap: Swap }
  | { type: 'offline'; isOffline: boolean }
  | { type: 'theme'; theme: string }
  | { type: 'watch'; panel: string | undefined }
  | { type: 'ping' };

const LEVELS = ['log', 'info', 'warn', 'error', 'uncaught', 'note'] as const;
const KINDS = ['text', 'string', 'number', 'keyword', 'object'] as const;

/** `uncaught` is a throw or rejection that nothing handled, and `note` is the playground speaking. */
export type Level = (typeof LEVELS)[number];

/** A logged value as text, with the members that it expands to. */
export interface Described {
  kind: (typeof KINDS)[number];
  text: string;
  members?: [name: string, value: Described][];
}

/** A call on the stack. Its line and column count from 1. */
export type Call = [script: string, line: number, column: number];

/** One line of the console. */
export interface LogEntry {
  level: Level;
  values: Described[];
  /** The calls that led to it, innermost first. */
  trace?: Call[];
  /** How many groups it is inside. */
  depth?: number;
  /** If it starts a group: whether that is shown at first. */
  group?: 'open' | 'collapsed';
  /** Whether server.ts logged it. */
  server?: boolean;
  /** Whether the second window logged it. */
  second?: boolean;
  /** Whether `console.table` logged it. */
  table?: boolean;
}

/**
 * From a frame to the site: `started` when it has a program, `served` with what its server.ts made, and
 * `shown` when there is something to see. It answers a swap with `swapped`, or says why it has to `restart`.
 */
export type FromFrame =
  | { type: 'started' | 'shown' | 'pong' | 'clear' | 'swapped' }
  | { type: 'restart'; reason: string }
  /** A link or Back leads to another page. */
  | { type: 'open'; visit: Visit }
  /** Whether an `alert` or the like is open, or they have had to be stopped. */
  | { type: 'dialog'; isOpen: boolean }
  | { type: 'served'; html: string }
  /** Its server has a gateway, and asks for windows at these paths. */
  | { type: 'gateway'; paths: string[] }
  | { type: 'snapshot'; panel: string; json: string }
  | { type: 'log'; entry: LogEntry };

/** The bounds on a logged value. The frame keeps within them, and the site refuses more. */
export const LIMITS = {
  depth: 5,
  members: 100,
  values: 50,
  text: 10_000,
  nodes: 1000,
  calls: 20,
  history: 100,
};

/** A line in which the playground itself speaks. */
export function note(text: string): LogEntry {
  return { level: 'note', values: [{ kind: 'text', text }] };
}

/** Checks a message's shape. The reader's code can post anything, so nothing in it is trusted. */
export function isFromFrame(data: unknown): data is FromFrame {
  const { type, entry, html, panel, json, paths, reason, visit, isOpen }: Record<string, unknown> =
    Object(data);
  if (type === 'snapshot') return typeof panel === 'string' && typeof json === 'string' && json.length < 2e6;
  if (type === 'gateway') return isList(paths, 2, isText);
  if (type === 'restart') return isText(reason);
  if (type === 'open') return isVisit(visit);
  if (type === 'dialog') return typeof isOpen === 'boolean';
  if (type === 'served') return typeof html === 'string';
  return type === 'log' ? isEntry(entry) : isOneOf(type, ['started', 'shown', 'pong', 'clear', 'swapped']);
}

function isVisit(visit: unknown): boolean {
  const { entries, index }: Record<string, unknown> = Object(visit);
  const isEntry = (entry: unknown) => isText(Object(entry).path) && isText(Object(entry).page);
  return isList(entries, LIMITS.history, isEntry) && Number.isInteger(index) && Number(index) in entries;
}

function isEntry(entry: unknown): boolean {
  const { level, values, trace = [], depth }: Record<string, unknown> = Object(entry);
  const isCount = (part: unknown) => Number.isInteger(part) && Number(part) > 0;
  const isCall = (call: unknown) =>
    Array.isArray(call) && isText(call[0]) && isCount(call[1]) && isCount(call[2]);
  return (
    isOneOf(level, LEVELS) &&
    (depth === undefined || (Number.isInteger(depth) && Number(depth) >= 0)) &&
    areDescribed(values) &&
    isList(trace, LIMITS.calls, isCall)
  );
}

/** Checks the shape and the bounds of some logged values. */
export function areDescribed(values: unknown): values is Described[] {
  // Messages can hold cycles and shared parts, so the walk has a budget as well as a depth.
  let nodes = LIMITS.nodes + LIMITS.values;

  const isDescribed = (value: unknown, nesting: number): boolean => {
    const { kind, text, members }: Record<string, unknown> = Object(value);
    const isMember = (pair: unknown) =>
      Array.isArray(pair) && isText(pair[0]) && isDescribed(pair[1], nesting + 1);
    if (nodes-- === 0 || nesting > LIMITS.depth || !isOneOf(kind, KINDS) || !isText(text)) return false;
    return members === undefined || isList(members, LIMITS.members + 1, isMember);
  };
  return isList(values, LIMITS.values, (value) => isDescribed(value, 0));
}

function isOneOf(value: unknown, options: readonly unknown[]): boolean {
  return options.includes(value);
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && value.length <= LIMITS.text;
}

function isList(value: unknown, most: number, test: (item: unknown) => boolean): value is unknown[] {
  // Array.from, because `every` skips holes.
  return Array.isArray(value) && value.length <= most && Array.from(value).every(test);
}

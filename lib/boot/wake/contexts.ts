import { contextDigest } from '../../resume/digest.ts';
import { PROVIDED } from '../../resume/format.ts';
import { type Context, providerOf, type ReadHook, read } from '../../view/component/context.ts';
import { holds } from '../../view/kinds.ts';
import { FORCED } from '../../view/render/flags.ts';
import { isLive, type Mounted, type Slot } from '../../view/render/mounted.ts';
import { schedule } from '../../view/render/scheduler.ts';
import type { Read, Sleeper } from './sleeper.ts';

// A context has no id, so the state cannot name one. But a waking render repeats the server's, and so asks for
// the same contexts in the same order: the first that it asks for gets the first value that the server noted.
// For any other context, the components above wake until its provider is found.

/** What a sleeper with a root of its own has lent to readers inside it, in the place of providers that sleep. */
interface Loans {
  readonly sleeper: Sleeper;
  /** `undefined` for a context that nothing provides. */
  readonly values: Map<Context<unknown>, [unknown] | undefined>;
  readonly readers: Map<Mounted, Set<Context<unknown>>>;
  /** The sleepers with records inside it that are to hear of changes. */
  readonly followers: Set<Sleeper>;
}

const byRoot = /* @__PURE__ */ new WeakMap<Mounted, Loans>();
const bySleeper = /* @__PURE__ */ new WeakMap<Sleeper, Loans>();
/** What the sleeper that is waking has yet to ask for, and what it has asked for. */
let waking: { reads: Read[]; seen: Set<Context<unknown>> } | undefined;

function loansAbove(record: Mounted): Loans | undefined {
  let root = record;
  while (root.parent) root = root.parent;
  return byRoot.get(root);
}

/** Notes the root of a sleeper that wakes alone. */
export function noteRoot(root: Mounted, sleeper: Sleeper): void {
  if (!(sleeper.flags & PROVIDED)) return;
  const loans: Loans = { sleeper, values: new Map(), readers: new Map(), followers: new Set() };
  byRoot.set(root, loans);
  bySleeper.set(sleeper, loans);
}

/** Runs a sleeper's first render. */
export function readingAs({ reads }: Sleeper, render: () => void): void {
  const outer = waking;
  waking = reads && { reads: [...reads], seen: new Set() };
  try {
    render();
  } finally {
    waking = outer;
  }
}

function lend({ readers, values }: Loans, reader: Mounted, context: Context<unknown>): [unknown] | undefined {
  if (!readers.has(reader)) {
    const earlier = reader.cleanup;
    reader.cleanup = () => {
      readers.delete(reader);
      earlier?.();
    };
  }
  readers.set(reader, (readers.get(reader) ?? new Set<Context<unknown>>()).add(context));
  return values.get(context);
}

/** Gives the hook that finds values for readers whose providers sleep. */
export const lender =
  (wake: (sleeper: Sleeper) => void): ReadHook =>
  (reader, context, provider, defaultValue) => {
    const loans = provider ? undefined : loansAbove(reader);
    if (!loans) return undefined;
    const { sleeper, values } = loans;
    if (waking && !waking.seen.has(context)) {
      waking.seen.add(context);
      // Providers inside this root are awake, and are found without this.
      waking.reads = waking.reads.filter(([holder]) => holder < sleeper.index);
      const [holder = -1, digest, value] = waking.reads.shift() ?? [];
      if (digest === contextDigest(defaultValue) && !values.has(context))
        values.set(context, holder < 0 ? undefined : [value]);
    }
    if (values.has(context)) return lend(loans, reader, context);
    if (sleeper.parent) wake(sleeper.parent);
    return loansAbove(reader) === loans ? undefined : [context[read](reader)];
  };

/** Has the record of a sleeper patched, and so woken, when any context above it changes. */
export function followContexts(sleeper: Sleeper, record: Mounted): void {
  for (let at: Slot = record.parent; at; at = at.parent)
    if (holds(at, 'provider')) at.vnode.type[read](record);
  loansAbove(record)?.followers.add(sleeper);
}

/** Hands the readers inside a sleeper over to the providers that its parent's tree has, or to that tree's root. */
export function returnLoans(sleeper: Sleeper): void {
  const loans = bySleeper.get(sleeper);
  if (!loans) return;
  bySleeper.delete(sleeper);
  for (const each of loans.followers) if (each.asleep && each.record) followContexts(each, each.record);
  for (const [reader, contexts] of loans.readers) {
    for (const context of isLive(reader) ? contexts : []) {
      const lent = loans.values.get(context);
      const outer = loansAbove(reader);
      if (!providerOf(reader, context)) {
        if (outer && !outer.values.has(context)) outer.values.set(context, lent);
        if (outer) lend(outer, reader, context);
      } else if (!Object.is(context[read](reader), lent?.[0])) {
        reader.flags |= FORCED;
        schedule(reader);
      }
    }
  }
}

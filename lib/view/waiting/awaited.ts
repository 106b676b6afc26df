import { explain } from '../../markup/explain.ts';
import { isThenable } from '../../signal/is-thenable.ts';
import { success } from '../../signal/outcome.ts';
import { isSameCode, isUnchanged } from '../nodes/lazy.ts';
import { DIRTY } from '../render/flags.ts';
import { type Mounted, requireTeardown } from '../render/mounted.ts';
import { createChildren, patchChildren } from '../render/reconcile.ts';
import { schedule } from '../render/scheduler.ts';
import { type Child, type Driver, leafNode, type ViewNode, type VNode } from '../vnode.ts';
import { type Result, resultOf, results } from './settled.ts';

/** What `awaited` shows for a promise. */
export interface AwaitedViews<Value> {
  /** Until it settles. By default, nothing. */
  pending?: Child;
  /** Goes on showing the last value while a newer one loads, in the place of `pending`. */
  keepPrevious?: boolean | undefined;
  /** Once it has a value. `isStale` says that it is the last one, kept while a newer one loads. */
  ready: (value: Value, isStale: boolean) => Child;
  /** If it rejects. By default, the error goes to the nearest boundary. */
  failed?: ((error: unknown) => Child) | undefined;
}

/** What `awaited` shows for a function that loads, and when it calls that again. */
export interface LoaderViews<Value> extends Omit<AwaitedViews<Value>, 'failed'> {
  /** What the function depends on. When one of these changes, it is aborted and called again. */
  deps: readonly unknown[];
  /** If it fails. `retry` calls it again. By default, the error goes to the nearest boundary. */
  failed?: ((error: unknown, retry: () => void) => Child) | undefined;
}

type Loader = (signal: AbortSignal) => unknown;

/** What an `awaited` is to wait for and show. */
interface Load {
  readonly source: PromiseLike<unknown> | Loader;
  readonly views: Omit<LoaderViews<never>, 'deps'>;
  /** Empty for a promise. */
  readonly deps: readonly unknown[];
  /** Whether the result is a module, which no page can carry. */
  readonly isCode: boolean;
}

/** What `awaited` makes. */
export type AwaitedNode = ViewNode<null, Load>;

/** One run of a load. */
export interface Wait {
  readonly load: Load;
  readonly stop: AbortController;
  /** What its function returned. */
  promise?: unknown;
  result: Result | undefined;
  /** Under `keepPrevious`, the result of the load before. */
  previous: Result | undefined;
  /** Settles once `result` is set. */
  done?: Promise<void>;
  /** While it shows the server's HTML, what renders its first children onto those nodes. */
  takeOver?: ((children: Child[]) => void) | undefined;
}

/** Its state is its newest load. */
export type AwaitedRecord = Mounted<AwaitedNode, Wait>;

function call(load: Loader, signal: AbortSignal): unknown {
  try {
    return load(signal);
  } catch (error) {
    return Promise.reject(error);
  }
}

/**
 * Whether two nodes that stand in one place in turn come from one call of `awaited`, and not from two branches.
 * Loaders from one factory have the same text, so that of `ready` counts too.
 */
function isSameBranch(old: Load, next: Load): boolean {
  const arePromises = isThenable(old.source) && isThenable(next.source);
  return (
    (arePromises || isSameCode(old.source, next.source)) && isSameCode(old.views.ready, next.views.ready)
  );
}

function isSameLoad(old: Load, next: Load): boolean {
  if (!isUnchanged(old.deps, next.deps)) return false;
  return old.source === next.source || (!isThenable(next.source) && isSameBranch(old, next));
}

/** The `AbortError` of the loads that are dropped together. Its stack trace costs more than the rest of a load. */
let reason: unknown;

function abort({ stop }: Wait): void {
  if (!reason) {
    reason = AbortSignal.abort().reason;
    queueMicrotask(() => {
      reason = undefined;
    });
  }
  stop.abort(reason);
}

/** Starts a load in the place of the last. With what a server has `sent`, a function need not be called. */
export function startWait(mounted: AwaitedRecord, sent?: Result): Wait {
  const load = mounted.vnode.data;
  const { source } = load;
  const last: Wait | null = mounted.state;
  if (last) abort(last);
  // Another branch's value may be of another type.
  const keeps = load.views.keepPrevious && last && isSameBranch(last.load, load);
  const previous = keeps ? (last.result ?? last.previous) : undefined;
  const wait: Wait = { load, stop: new AbortController(), result: sent, previous };
  mounted.state = wait;
  requireTeardown(mounted);
  if (sent && !isThenable(source)) return wait;
  const promise = isThenable(source) ? source : call(source, wait.stop.signal);
  wait.promise = promise;
  const known = isThenable(promise) ? results.get(promise) : success(promise);
  if (known) wait.result = known;
  else {
    wait.done = resultOf(promise as PromiseLike<unknown>).then((result) => {
      if (wait.stop.signal.aborted) return;
      wait.result = result;
      schedule(mounted);
    });
  }
  return wait;
}

/** What a record shows for the result that it has. */
export function renderAwaited(mounted: AwaitedRecord): Child[] {
  // A server that does not wait starts no load.
  const result = mounted.state?.result;
  const { pending, ready, failed } = mounted.vnode.data.views;
  if (!result) {
    const previous = mounted.state?.previous;
    return [previous?.ok ? ready(previous.value as never, true) : pending];
  }
  if (result.ok) return [ready(result.value as never, false)];
  if (!failed) throw result.error;
  const { state } = mounted;
  const retry = () => {
    if (mounted.state !== state || state.stop.signal.aborted) return;
    startWait(mounted);
    schedule(mounted);
  };
  return [failed(result.error, retry)];
}

const awaitedDriver: Driver<AwaitedRecord> = {
  kind: 'awaited',
  create(mounted, anchor) {
    // Hydration has started the wait already.
    if (!mounted.state) startWait(mounted);
    createChildren(mounted, renderAwaited(mounted), anchor);
  },
  patch(mounted) {
    mounted.flags &= ~DIRTY;
    const wait = isSameLoad(mounted.state.load, mounted.vnode.data) ? mounted.state : startWait(mounted);
    const { result, takeOver } = wait;
    if (takeOver && !result) return;
    const children = renderAwaited(mounted);
    wait.takeOver = undefined;
    if (takeOver) takeOver(children);
    else patchChildren(mounted, children);
  },
  startWait,
  teardown: (mounted) => abort(mounted.state),
};

/** Makes the node for a promise, or for a function that gives one. */
export function awaitedNode(
  source: PromiseLike<unknown> | Loader,
  views: Partial<LoaderViews<never>>,
  isCode: boolean,
): AwaitedNode {
  const isLoader = typeof source === 'function' && Array.isArray(views?.deps);
  if (!(isLoader || isThenable(source)) || typeof views?.ready !== 'function')
    throw new TypeError(explain('awaited'));
  const deps = isLoader ? [...(views.deps ?? [])] : [];
  return leafNode(awaitedDriver, null, { source, views: views as LoaderViews<never>, deps, isCode });
}

/**
 * Shows `pending` until a promise settles, and then `ready` or `failed`. Only the newest promise counts. Make
 * it outside `render`, or each render starts another.
 *
 * With a server:
 *
 * - A promise in a registered component's field reaches the browser already settled. With `hydrate`, the
 *   constructor runs again and makes a new promise, and the server's HTML stays until that settles.
 * - When a load fails on the server, the browser gets only what the page shows of the error. If `failed`
 *   needs more, the server's HTML stays, and the browser loads again when the visitor uses it.
 * - The browser also loads again wherever it may have taken another branch than the server: if it has other
 *   `deps` or ones that the page does not hold, shows something else in or around the result, or has read a
 *   store above it that has been set or is another library's.
 * - On a server each component renders once. If its state changes during the wait, the HTML shows the old
 *   state, and a resumed page corrects that at boot.
 *
 * @example
 * const orders = loadOrders();
 * const view = () => awaited(orders, { pending: p('Loading'), ready: (all) => ul(all.map(row)) });
 */
export function awaited<Value>(promise: PromiseLike<Value>, views: AwaitedViews<Value>): VNode;
/**
 * Calls `load` when the node is first rendered and whenever one of `deps` changes, and shows its result. The
 * signal aborts when that is no longer wanted. A result that a server has waited for is sent with the page.
 *
 * @example
 * awaited((signal) => getOrder(id, signal), { deps: [id], ready: (order) => h1(order.title) })
 */
export function awaited<Value>(
  load: (signal: AbortSignal) => PromiseLike<Value> | Value,
  views: LoaderViews<Value>,
): VNode;
export function awaited(source: PromiseLike<unknown> | Loader, views: Partial<LoaderViews<never>>): VNode {
  return awaitedNode(source, views, false);
}

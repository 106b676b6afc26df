import {
  applyStyles,
  type ClassRecord,
  given,
  giveProps,
  type Instance,
} from '../view/component/instance.ts';
import { holds } from '../view/kinds.ts';
import { DIRTY, FAILED, FORCED, REMOVED, ROOT, STYLED } from '../view/render/flags.ts';
import type { Mounted, Slot } from '../view/render/mounted.ts';
import { perform, renderDirty } from '../view/render/scheduler.ts';
import { markTopElement } from '../view/styles/mounted-tree.ts';
import type { AwaitedRecord } from '../view/waiting/awaited.ts';
import { resetBoundary } from './boundaries.ts';
import { catchUp } from './catch-up.ts';
import { isLeaving } from './dev-server.ts';
import type { Family } from './family.ts';
import { untouchedBy } from './reach.ts';

/** The kinds of node that run none of the app's code to render. */
const PASSIVE = /^(text|element|fragment|comment|raw|portal|provider)$/;

const roots = /* @__PURE__ */ new Set<Mounted>();
let hasFailedMount = false;
let isSweeping = false;
/** What the coming refresh is for: some families, or anything at all. */
let due: Family[] | 'all' | undefined;

function sweep(): void {
  isSweeping = false;
  // The root of a component that woke alone is left behind when that joins its parent's tree.
  for (const root of roots)
    if (root.flags & REMOVED || root.children.some((child) => child && child.parent !== root))
      roots.delete(root);
}

/** Notes a tree that is about to be mounted. */
export function addRoot(root: Mounted): void {
  roots.add(root);
  queueMicrotask(() => {
    hasFailedMount ||= !!(root.flags & REMOVED && root.flags & FAILED);
  });
  if (!isSweeping) queueMicrotask(sweep);
  isSweeping = true;
}

/** Whether rendering again can show an edit. A `mount` that has thrown leaves nothing to render. */
export function canRefresh(): boolean {
  sweep();
  return roots.size > 0 && !hasFailedMount;
}

/** Every record of the page, parents first. */
function allRecords(): Mounted[] {
  sweep();
  const records = [...roots];
  for (const { children } of records)
    for (const child of children as (Slot | undefined)[]) if (child) records.push(child);
  return records;
}

/** The id in a scope's mark comes from the text of its styles, so the old sheet matches nothing after this. */
function restyle(record: Mounted): void {
  if (record.parent && !(record.flags & ROOT)) record.flags |= record.parent.flags & STYLED;
  if (holds(record, 'class') || holds(record, 'function')) record.vnode.type.styles?.[applyStyles](record);
  else if (record.flags & STYLED && record.dom instanceof Element && !(record.flags & ROOT))
    markTopElement(record);
}

/** A component gets its defaults with its props, and one at the top of a tree gets no new props. */
function applyDefaults({ vnode }: ClassRecord, instance: Instance): void {
  const isGiven = ([name]: [string, unknown]) =>
    vnode.props[name] !== undefined || instance[given]?.[name] !== undefined;
  if (vnode.type.defaults)
    giveProps(instance, vnode.type, Object.fromEntries(Object.entries(instance.props).filter(isGiven)));
}

function prepare(record: Mounted): void {
  record.flags |= DIRTY | FORCED;
  if (holds(record, 'lazy')) record.state = null;
  // The edit may have mended what failed. What has loaded stays, as state does.
  if (holds(record, 'awaited') && (record as AwaitedRecord).state.result?.ok === false)
    record.vnode.driver.startWait?.(record, undefined);
  if (!holds(record, 'class') || !record.state) return;
  const instance = (record as ClassRecord).state as Instance;
  resetBoundary(instance);
  applyDefaults(record as ClassRecord, instance);
  try {
    catchUp(instance);
  } catch {
    // Its render tries again, and reports the error in its place.
  }
}

/** Renders again all that may show an edit. */
function refresh(): void {
  const edited = due;
  due = undefined;
  if (isLeaving()) return;
  const records = allRecords();
  const untouched = Array.isArray(edited) ? untouchedBy(edited, records) : undefined;
  const active = records.filter(
    (record) => !untouched?.has(record) && !PASSIVE.test(record.vnode.driver.kind),
  );
  perform(() => {
    records.forEach(restyle);
    active.forEach(prepare);
    const vnodes = active.map(({ vnode }) => vnode);
    for (const [index, record] of isLeaving() ? [] : active.entries()) {
      // A function's driver leaves the flag, even if its parent has just had it render with new props.
      if (holds(record, 'function') && record.vnode !== vnodes[index]) record.flags &= ~DIRTY;
      renderDirty([record]);
    }
  });
}

/** Has the page rendered once all the files of an update have been accepted: all of it, or what some families reach. */
export function refreshSoon(edited?: Family[]): void {
  if (!due) queueMicrotask(refresh);
  due = edited && due !== 'all' ? [...(due ?? []), ...edited] : 'all';
}

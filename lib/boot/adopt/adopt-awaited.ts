import { collectLeaves } from '../../view/render/displaced-text.ts';
import type { Mounted } from '../../view/render/mounted.ts';
import { createChildren, withAdopter } from '../../view/render/reconcile.ts';
import { afterPatch, schedule } from '../../view/render/scheduler.ts';
import { noChildren } from '../../view/vnode.ts';
import type { AwaitedRecord } from '../../view/waiting/awaited.ts';
import { type HandlersHook, listenForMissed } from '../missed-events.ts';
import { editsIn } from '../replay.ts';
import type { Cursor, Stretch } from './cursor.ts';
import { holder } from './holder.ts';
import type { Lot } from './lot.ts';
import { noteMismatch } from './mismatches.ts';
import { nodesOf, type SentResults, stretchOf, takeRange, type WaitRange } from './wait-range.ts';

/** What this file needs of an `Adoption`. */
interface Adopting {
  readonly results: SentResults;
  readonly adopter: (mounted: Mounted) => boolean;
  onHandlers: HandlersHook | undefined;
  within(stretch: Stretch, lot: Lot, render: () => void): Cursor;
  fork(): Adopting;
}

/** Has the records that `render` makes take the nodes of a range. */
function adoptRange(adoption: Adopting, mounted: Mounted, range: WaitRange, render: () => void): void {
  const cursor = adoption.within(stretchOf(range), range.lot, render);
  if (cursor.settle(() => collectLeaves(mounted.children))) noteMismatch(mounted);
}

function holdRange(mounted: Mounted, range: WaitRange): void {
  mounted.children = nodesOf(range).map((node, index) => holder(mounted, node, index));
}

/** Lets an `awaited` show the server's nodes until it has its own result, and render onto them then. */
function hold(adoption: Adopting, mounted: AwaitedRecord, range: WaitRange): void {
  holdRange(mounted, range);
  mounted.state.takeOver = (children) => {
    const nodes = nodesOf(range);
    const edits = editsIn(mounted.target).filter(([{ target }]) =>
      nodes.some((node) => node.contains(target as Node)),
    );
    afterPatch(mounted, listenForMissed(adoption, edits));
    mounted.children = noChildren;
    withAdopter(adoption.adopter, () =>
      adoptRange(adoption, mounted, range, () => createChildren(mounted, children, null)),
    );
    range.start.remove();
    range.end.remove();
  };
  // Even a result that is here waits for a later patch, so that a waking render reads the same contexts either way.
  if (mounted.state.result) schedule(mounted);
}

/** Takes the place of `create` for an `awaited`. */
export function adoptAwaited(adoption: Adopting, mounted: AwaitedRecord, cursor: Cursor): void {
  const { driver, data } = mounted.vnode;
  const range = takeRange(cursor, data.identity.slice(1), adoption.results);
  const create = () => driver.create(mounted, null);
  driver.startWait?.(mounted, range?.sent);
  if (!range) {
    create();
    return;
  }
  try {
    if (range.isHeld) hold(adoption.fork(), mounted, range);
    else adoptRange(adoption, mounted, range, create);
  } catch (error) {
    // As a component that throws does, it keeps what it showed until something replaces that.
    holdRange(mounted, range);
    throw error;
  } finally {
    for (const node of nodesOf(range)) cursor.pass(node);
    for (const marker of range.isHeld ? [] : [range.start, range.end]) cursor.discard(marker);
  }
}

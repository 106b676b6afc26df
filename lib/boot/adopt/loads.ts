// Code has no name that both sides know, so a load is known only by its place and its `deps`. Wherever that may not be
// enough, the browser shows the server's result and loads its own meanwhile.

import { spell, step } from '../../resume/digest.ts';
import { type SentLoad, WAIT_PREFIX } from '../../resume/format.ts';
import { collectLeaves } from '../../view/render/displaced-text.ts';
import { isLive } from '../../view/render/mounted.ts';
import { createChildren } from '../../view/render/reconcile.ts';
import { afterPatch, schedule } from '../../view/render/scheduler.ts';
import { teardown } from '../../view/render/teardown.ts';
import { noChildren } from '../../view/vnode.ts';
import type { AwaitedRecord } from '../../view/waiting/awaited.ts';
import type { Action } from '../events/edits.ts';
import { holdEvents, leaveToBrowser } from '../events/hold.ts';
import { type Missed, sendMissed } from '../events/missed-events.ts';
import { Adoption, type Position, readsChangedStore } from './adoption.ts';
import { bind } from './bind.ts';
import { watchItems } from './changed-items.ts';
import { holdNodes } from './holder.ts';
import { type Ends, nodesIn, stretchOf } from './stretch.ts';

/** Calls the loader after all, and goes on showing the server's result until it has its own. */
function loadAgain(record: AwaitedRecord): void {
  const { result, takeOver } = record.state;
  record.vnode.driver.startWait?.(record, undefined);
  record.state.takeOver = takeOver;
  if (record.state.result) schedule(record);
  else record.state.result = result;
}

/** Takes the place of `create` for an `awaited`. */
export function adoptLoad(record: AwaitedRecord, { top, slot, trail }: Position, adoption: Adoption): void {
  const own = step(trail, 0);
  const inside = { top, slot: own, trail: own };
  const sent = adoption.sent.loads.get(trail);
  const { deps } = record.vnode.data;
  const unequal = sent?.deps.filter((dep, index) => !Object.is(dep, deps[index])) ?? [];
  // A dependency that was not sent, or an object that is another, may still say the same.
  const isOther =
    sent?.deps.length !== deps.length || unequal.some((dep) => dep !== undefined && Object(dep) !== dep);
  const ends =
    sent && !sent.result?.ok && ['', '/'].map((end) => adoption.takeComment(end + WAIT_PREFIX + trail));
  if (!sent || isOther || (ends || []).includes(undefined)) {
    if (sent) adoption.mismatches++;
    adoption.create(record, { top, slot, trail: own });
    return;
  }

  const outer = adoption.digest;
  record.vnode.driver.startWait?.(record, sent.result);
  adoption.digest = 0;
  try {
    if (ends) adoptWithoutValue(adoption, record, sent, ends as unknown as Ends, inside);
    else adoption.create(record, inside);
  } finally {
    const showsOther = !ends && spell(adoption.digest) !== sent.digest;
    if (showsOther) adoption.mismatches++;
    adoption.digest = step(outer, slot);
    const mayBeOther = showsOther || unequal.length > 0 || readsChangedStore(record);
    // What else has changed, such as the heading of a tab, is known only after binding.
    if (sent.result)
      afterPatch(record, () => (mayBeOther || adoption.hasRewritten) && isLive(record) && loadAgain(record));
  }
}

/**
 * Adopts a load that has failed, or whose value was not sent. It keeps the server's nodes, and holds back the events
 * in them, until it has a result to render onto them.
 */
function adoptWithoutValue(
  outer: Adoption,
  record: AwaitedRecord,
  sent: SentLoad,
  ends: Ends,
  inside: Position,
): void {
  const build = (render: () => void) => {
    const adoption = new Adoption(outer.sent, nodesIn(stretchOf(ends)), { awaited: adoptLoad });
    adoption.tops.add(inside.top);
    record.children = noChildren;
    adoption.build(record, render, inside);
    if (spell(adoption.digest) !== sent.digest) adoption.mismatches++;
    return adoption;
  };
  const bindBetweenEnds = (adoption: Adoption) => {
    const stretch = stretchOf(ends);
    for (const end of ends) end.remove();
    return bind(adoption, record, stretch);
  };

  if (sent.result) {
    // Most of an error stays on the server. What is sent will do if `failed` shows the same for it.
    try {
      const adoption = build(() => record.vnode.driver.create(record, null));
      if (!adoption.mismatches) {
        bindBetweenEnds(adoption);
        outer.kept.set(
          record,
          collectLeaves(record.children).map(({ dom }) => dom),
        );
        return;
      }
    } catch {
      // It has read a field that was not sent.
    }
    record.children.forEach(teardown);
    record.state.result = undefined;
  }

  const nodes = nodesIn(stretchOf(ends));
  holdNodes(record, nodes);
  outer.kept.set(record, nodes);
  let hasFailed = !!sent.result;
  const held: Action[] = [];
  // With no `failed` and no boundary, the server's nodes stay after a failure.
  const watchForFailure = () =>
    record.state.done?.then(() => {
      hasFailed = !record.state.result?.ok;
      if (hasFailed) setTimeout(leaveToBrowser, 0, held);
    });
  const stopHolding = holdEvents(nodes, held, () => {
    // The real error, or another try, is needed only now that the visitor uses these nodes.
    if (!hasFailed) return;
    hasFailed = false;
    loadAgain(record);
    watchForFailure();
  });
  watchForFailure();
  record.state.takeOver = (children) => {
    const replayHeld = stopHolding();
    let missed: Missed[] = [];
    watchItems(() => {
      missed = bindBetweenEnds(build(() => createChildren(record, children, null)));
    });
    afterPatch(record, () => {
      replayHeld();
      sendMissed(missed);
    });
  };
  if (record.state.result) schedule(record);
}

import { READS } from '../../resume/format.ts';
import { type ClassRecord, place, shownProps, shownState } from '../../view/component/instance.ts';
import { collectLeaves } from '../../view/render/displaced-text.ts';
import { HOST, LEVEL, PREPARED, STARTED, TEXTS } from '../../view/render/flags.ts';
import { hostOf, type Mounted, parentOf, requireTeardown, type Slot } from '../../view/render/mounted.ts';
import type { Cursor, Stretch } from '../adopt/cursor.ts';
import { holder } from '../adopt/holder.ts';
import { followContexts, returnLoans } from './contexts.ts';
import type { Sleeper } from './sleeper.ts';

/** Lets a component whose render threw go on showing what the server wrote, until a render succeeds. */
export function holdNodes(component: Mounted, { parent, before, after }: Stretch): void {
  const children = [...component.children];
  for (
    let node = before ? before.nextSibling : parent.firstChild;
    node && node !== after;
    node = node.nextSibling
  )
    children.push(holder(component, node, children.length));
  component.children = children;
}

/** Gives a sleeper its place in its parent's tree without rendering it. The record holds its one element. */
export function rest(sleeper: Sleeper, record: ClassRecord, element: Element): void {
  const { instance } = sleeper;
  sleeper.record = instance[place] = record;
  instance[shownProps] = instance.props;
  instance[shownState] = instance.state;
  record.state = instance;
  record.flags |= STARTED | PREPARED;
  record.children = [holder(record, element, 0)];
  record.cleanup = () => sleeper.asleep && sleeper.drop();
  requireTeardown(record);
  if (sleeper.flags & READS) followContexts(sleeper, record);
}

/** Moves a component that woke alone from its own root into its parent's tree, in the place of `slot`. */
export function graft(sleeper: Sleeper, slot: ClassRecord, cursor: Cursor): void {
  const { record: mounted, root } = sleeper;
  if (!mounted || !root) return;
  const parent = parentOf(slot);
  const { marker } = root.state;
  if (marker) cursor.discard(marker);
  sleeper.root = undefined;

  Object.assign(mounted, { parent, index: slot.index, key: slot.key, type: slot.type });
  parent.children[slot.index] = mounted;
  requireTeardown(parent);
  hostOf(parent).flags |= TEXTS;
  retarget(mounted, slot.target);
  deepen(mounted, (slot.flags & -LEVEL) - (mounted.flags & -LEVEL));
  for (const { dom } of collectLeaves([mounted])) cursor.pass(dom);
  // Its parent's first render repeats the server's, so it has no news for it.
  mounted.vnode = slot.vnode;
  returnLoans(sleeper);
}

/** Tells the records at the top of a component which DOM parent they stand in. */
export function retarget(part: Slot | undefined, target: ParentNode): void {
  if (!part || part.flags & HOST) return;
  part.target = target;
  for (const child of part.children) retarget(child, target);
}

/** Parents render before their children by depth, so a subtree that moves down must know of it. */
function deepen(part: Slot | undefined, levels: number): void {
  if (!part) return;
  part.flags += levels;
  for (const child of part.children) deepen(child, levels);
}

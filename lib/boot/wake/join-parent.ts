import { type ClassRecord, place, shownProps, shownState } from '../../view/component/instance.ts';
import { holds } from '../../view/kinds.ts';
import { LEVEL, PREPARED, STARTED, TEXTS } from '../../view/render/flags.ts';
import { hostOf, parentOf, requireTeardown, type Slot } from '../../view/render/mounted.ts';
import { holdNodes } from '../adopt/holder.ts';
import { followContexts, readAgain } from './contexts.ts';
import { type Sleeper, sleeperOf } from './sleeper.ts';

/** Gives a sleeper its place in its parent's tree without rendering it. The record holds its one element. */
export function joinAsleep(sleeper: Sleeper, record: ClassRecord): void {
  const { instance } = sleeper;
  sleeper.record = instance[place] = record;
  instance[shownProps] = instance.props;
  instance[shownState] = instance.state;
  record.state = instance;
  record.flags |= STARTED | PREPARED;
  holdNodes(record, sleeper.nodes);
  record.cleanup = () => sleeper.asleep && sleeper.drop();
  requireTeardown(record);
  followContexts(sleeper, record);
}

/** Moves a component that woke alone from its own root into its parent's tree, in the place of the one `made`. */
export function joinAwake(sleeper: Sleeper, record: ClassRecord, made: ClassRecord): void {
  const parent = parentOf(made);
  sleeper.root?.state.marker?.remove();
  sleeper.root = undefined;
  Object.assign(record, { parent, index: made.index, key: made.key, type: made.type });
  parent.children[made.index] = record;
  requireTeardown(parent);
  hostOf(parent).flags |= TEXTS;
  moveDown(record, (made.flags & -LEVEL) - (record.flags & -LEVEL));
}

/** Tells a subtree that it has moved down: parents render before their children by depth, and providers are new. */
function moveDown(part: Slot | undefined, levels: number): void {
  if (!part) return;
  part.flags += levels;
  readAgain(part);
  const sleeper = holds(part, 'class') && part.state ? sleeperOf(part.state) : undefined;
  if (sleeper?.asleep) followContexts(sleeper, part);
  for (const child of part.children) moveDown(child, levels);
}

import { findKey } from '../../resume/find-key.ts';
import type { ClassRecord } from '../../view/component/instance.ts';
import { type Mounted, parentOf } from '../../view/render/mounted.ts';
import type { Props } from '../../view/vnode.ts';
import { isAlike } from './is-alike.ts';
import { type Sleeper, sleeperOf } from './sleeper.ts';

/** How many children that might fit are compared with one node. */
const LOOK_AHEAD = 32;

/** A record's real class. The placeholder for a lazy class has the loaded one as its `constructor`. */
export const classOf = ({ vnode }: ClassRecord): unknown => vnode.type.prototype.constructor;

/** The key of a record, or of the nearest node around it in the render of `owner`. */
const nearestKey = (record: Mounted, owner: Mounted): unknown =>
  record === owner ? null : (record.vnode.key ?? nearestKey(parentOf(record), owner));

/**
 * Finds the sleeper that a node in the first render of `owner` stands for: by its instance, its key or its props.
 * After a repeat that is always the first of the candidates. A node is `undecided` if it may be one with other props.
 */
export function matchChild(
  record: ClassRecord,
  owner: Mounted,
  candidates: Set<Sleeper>,
): Sleeper | 'new' | 'undecided' {
  const { props, data: offered } = record.vnode;
  const own = offered && sleeperOf(offered);
  if (own && candidates.has(own)) return own;
  const key = nearestKey(record, owner);
  const [name, field] = (key !== null && findKey(props, key)) || [];
  const keyIn = (sent: Props | undefined) =>
    name && sent ? (field ? Object(sent[name])[field] : sent[name]) : undefined;
  let passed = 0;
  let withSameKey: Sleeper | undefined;
  for (const child of candidates) {
    if (child.instance.constructor !== classOf(record)) continue;
    const itsKey = child.key ?? keyIn(child.props);
    const hasKey = key !== null && itsKey !== undefined;
    const hasOtherKey = hasKey && !isAlike(itsKey, key, 1);
    if (hasOtherKey && !withSameKey) continue;
    // Where the page has no props for a child, only its order can tell.
    if (!hasOtherKey && (!child.props || isAlike(child.props, props))) return child;
    // A key may be among the props by chance, so one with the same props is better still.
    if (hasKey) withSameKey ??= child;
    if (++passed === LOOK_AHEAD) break;
  }
  return withSameKey ?? (passed ? 'undecided' : 'new');
}

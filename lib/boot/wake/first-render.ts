// A sleeper's first render in the browser. It is an adoption, with one thing added: the registered components that it
// renders exist already. `meetChild` finds the sleeper for each of their nodes, and `placeChild` puts it there.

import { unhidden } from '../../markup/unhidden.ts';
import { DIGEST_LENGTH, spell, step, trailAtTop } from '../../resume/digest.ts';
import { EAGER, IN_STYLED, SINGLE } from '../../resume/format.ts';
import { type ClassRecord, giveProps } from '../../view/component/instance.ts';
import { noteWaking } from '../../view/development.ts';
import { hooks } from '../../view/hooks.ts';
import { STYLED } from '../../view/render/flags.ts';
import { guard } from '../../view/render/scheduler.ts';
import { markTopElement } from '../../view/styles/mounted-tree.ts';
import { noChildren, type Props, ViewNode } from '../../view/vnode.ts';
import { cameToNothing } from '../adopt/adopt-root.ts';
import { Adoption, force, type Position } from '../adopt/adoption.ts';
import { bind } from '../adopt/bind.ts';
import { isAsServed } from '../adopt/changed-items.ts';
import { holdNodes } from '../adopt/holder.ts';
import { adoptLoad } from '../adopt/loads.ts';
import { nodesIn, stretchOf } from '../adopt/stretch.ts';
import { adoptProvider, readingAs } from './contexts.ts';
import { isAlike } from './is-alike.ts';
import { joinAsleep, joinAwake } from './join-parent.ts';
import { classOf, matchChild } from './match-child.ts';
import type { Sleeper } from './sleeper.ts';

/** The children of a sleeper whose render is running. */
interface Children {
  readonly owner: ClassRecord;
  /** Those that it has yet to meet, in the server's order, and the classes of all. */
  readonly unmet: Set<Sleeper>;
  readonly classes: ReadonlySet<unknown>;
  /** The nodes that are none of those as they were. They may yet be one with other props. */
  readonly undecided: [ClassRecord, Position][];
}

/** The nodes that the server wrote for a sleeper and those below it, with any copies. */
const allNodesOf = (sleeper: Sleeper): ChildNode[] => [
  ...sleeper.nodes,
  ...sleeper.elements,
  ...sleeper.children.flatMap(allNodesOf),
];

/** This stands outside the render, so that the test which it gives keeps nothing of that alive. */
const stillHas = (record: ClassRecord, props: Props) => () => isAlike(props, record.vnode.props);

/** Renders a sleeper with some props into its record, and with it those of its children that cannot stay asleep. */
export function renderFirst(first: Sleeper, firstRecord: ClassRecord, firstProps: Props): void {
  const { ends, nodes, group, flags } = first;
  const adoption = new Adoption(group, nodes, {
    awaited: adoptLoad,
    provider: adoptProvider,
    class: meetChild,
  });
  const woken: Sleeper[] = [];
  /** The nodes of the children that the render no longer has. */
  const gone: ChildNode[][] = [];
  let children: Children;

  /** Renders a sleeper as the server did. */
  function repeat(sleeper: Sleeper, record: ClassRecord, props: Props): void {
    const { index, instance } = sleeper;
    const { driver, type, key } = record.vnode;
    const { digest, mismatches } = adoption;
    const outer = children;
    const unmet = new Set(sleeper.children);
    const undecided: Children['undecided'] = [];
    const top = group.prefix + index.toString(36);
    children = {
      owner: record,
      unmet,
      classes: new Set(sleeper.children.map((child) => child.instance.constructor)),
      undecided,
    };
    noteWaking(sleeper, 'parent');
    woken.push(sleeper);
    sleeper.endSleep();
    sleeper.record = record;
    record.vnode = new ViewNode(driver, type, key, props, noChildren, instance);
    adoption.tops.add(top);
    adoption.digest = 0;
    readingAs(sleeper, () => {
      guard(record, () => adoption.create(record, { top, slot: 0, trail: trailAtTop(index) }));
      // Those that are left over on both sides pair up in order, as they would in an update.
      for (const [node, position] of undecided) {
        const child = [...unmet].find((each) => each.instance.constructor === classOf(node));
        if (child) placeChild(child, node, position);
        else guard(node, () => adoption.create(node, position));
      }
    });
    if (
      !group.digests.startsWith(spell(adoption.digest), index * DIGEST_LENGTH) ||
      unmet.size ||
      undecided.length
    )
      adoption.mismatches++;
    adoption.digest = digest;
    children = outer;

    const beforeError = adoption.mismatches > mismatches && group.caught.get(index);
    if (beforeError) {
      // What was sent of its error is not enough. As if mounted, it shows its content, which may throw the real one.
      Object.assign(instance, beforeError);
      force(record);
    }
    for (const child of unmet) {
      gone.push(allNodesOf(child));
      child.drop();
    }
    sleeper.children.length = 0;
  }

  function meetChild(record: ClassRecord, position: Position): void {
    const { owner, unmet, classes, undecided } = children;
    const child = classes.has(classOf(record)) ? matchChild(record, owner, unmet) : 'new';
    if (child === 'new') adoption.create(record, position);
    else if (child === 'undecided') undecided.push([record, position]);
    else placeChild(child, record, position);
  }

  /** Puts a child where a new record has been made for its node. Props that are not the server's come as an update. */
  function placeChild(child: Sleeper, made: ClassRecord, { slot }: Position): void {
    const { vnode } = made;
    const { instance, props: sent } = child;
    const hasNewProps = !!sent && !isAlike(sent, vnode.props);
    const [next] = children.unmet;
    if (child !== next) adoption.mismatches++;
    adoption.digest = step(adoption.digest, slot);
    children.unmet.delete(child);

    const record = (child.root && child.record) || made;
    if (child.root) {
      joinAwake(child, record, made);
      adoption.kept.set(record, child.nodes);
    } else if (child.flags & SINGLE && !(child.flags & EAGER)) {
      // The props are equal, but the sent ones are copies. Use the objects that the parent has just rendered with.
      if (!hasNewProps) giveProps(instance, vnode.type, vnode.props);
      joinAsleep(child, record);
      adoption.kept.set(record, child.nodes);
    } else repeat(child, record, hasNewProps ? sent : vnode.props);
    record.vnode = vnode;
    if (sent && !child.contexts && !child.asleep) isAsServed.set(record, stillHas(record, sent));
    if (!hasNewProps) return;
    giveProps(instance, vnode.type, vnode.props);
    force(record);
  }

  if (flags & IN_STYLED) {
    firstRecord.flags |= STYLED;
    hooks.markScope = markTopElement;
  }
  adoption.build(firstRecord, () => repeat(first, firstRecord, firstProps));
  // Only now, since a context that was not sent may have woken the parent, which may have moved the nodes.
  const stretch = stretchOf(ends);
  for (const sleeper of woken) sleeper.giveUpNodes();
  // That parent may also have dropped it.
  if (!first.record) return;
  if (cameToNothing(firstRecord)) {
    firstRecord.target = stretch.parent;
    holdNodes(firstRecord, nodesIn(stretch));
    return;
  }
  for (const node of gone.flat()) unhidden(node).remove();
  bind(adoption, firstRecord, stretch);
}

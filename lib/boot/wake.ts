import { nameOf } from '../resume/registry.ts';
import { classDriver } from '../view/component/class-driver.ts';
import type { ClassRecord } from '../view/component/instance.ts';
import { holds } from '../view/kinds.ts';
import { commentNode } from '../view/nodes/comment.ts';
import { collectLeaves } from '../view/render/displaced-text.ts';
import { HOST, LEVEL, STYLED, TEXTS } from '../view/render/flags.ts';
import type { GuestRecord } from '../view/render/guest.ts';
import { hostOf, Mounted, parentOf, requireTeardown, type Slot } from '../view/render/mounted.ts';
import { onStyledElement } from '../view/render/scope.ts';
import { markTopElement } from '../view/styles/mounted-tree.ts';
import { type Child, noChildren, ViewNode } from '../view/vnode.ts';
import { adoptRoot } from './adopt-root.ts';
import { Adoption } from './adoption.ts';
import type { Cursor } from './cursor.ts';
import type { Sleeper } from './sleeper.ts';

/** Renders a sleeper once, on the nodes that the server wrote. All the sleepers below it wake too. */
export function wake(sleeper: Sleeper): void {
  if (!sleeper.asleep) return;
  if (!sleeper.alone) {
    // Its parent has its props.
    if (sleeper.parent) wake(sleeper.parent);
    return;
  }
  const [first, last] = sleeper.marks as [ChildNode, ChildNode?];
  const container = first.parentNode;
  if (!container) {
    sleeper.drop();
    return;
  }
  const nodes = [first];
  for (let node = first.nextSibling; last && node && nodes.at(-1) !== last; node = node.nextSibling)
    nodes.push(node);

  sleeper.asleep = false;
  sleeper.disarm();
  const waking = new Waking(sleeper);
  const end = (last ?? first).nextSibling;
  const report = (cause: unknown) =>
    reportError(
      new Error(
        `${nameOf(sleeper.instance.constructor)} threw as it woke: ${cause}. Does it read a transient field?`,
        { cause },
      ),
    );
  const adopt = (part: Mounted, cursor: Cursor) => waking.adopt(part, cursor);
  sleeper.root = adoptRoot(
    sleeper.instance as object as Child,
    container,
    nodes,
    end,
    waking.adoption,
    adopt,
    report,
  );
  if (sleeper.mounted?.children.length === 0) keepServerNodes(sleeper.mounted, nodes);
}

/** Lets a component whose render threw go on showing what the server wrote, until a render succeeds. */
function keepServerNodes(component: Mounted, nodes: ChildNode[]): void {
  const { target } = component;
  component.children = nodes.map((dom, index) =>
    Object.assign(new Mounted(commentNode(''), component, index, target), { dom, key: {} }),
  );
}

/** One sleeper's first render, in which the registered components below get their resumed instances. */
class Waking {
  readonly adoption = new Adoption();
  readonly #top: Sleeper;
  /** The children of the sleeper being rendered that are still to be met: by class, then by key. */
  #expected: Map<unknown, Map<unknown, Sleeper[]>> | undefined;

  constructor(top: Sleeper) {
    this.#top = top;
    for (const { mounted } of top.awakeBelow()) {
      for (const { dom } of collectLeaves([mounted ?? null])) this.adoption.reserved.add(dom);
    }
  }

  adopt(part: Mounted, cursor: Cursor): void {
    if (!holds(part, 'class')) return void this.adoption.adopt(part, cursor);
    const mounted = part as ClassRecord;
    if (!this.#expected) {
      if (this.#top.styled) {
        mounted.flags |= STYLED;
        onStyledElement(markTopElement);
      }
      this.#top.mounted = mounted;
      this.#render(this.#top, mounted, cursor);
      return;
    }
    const sleeper = this.#match(mounted);
    if (!sleeper) this.adoption.adopt(part, cursor);
    else if (sleeper.mounted) this.#graft(sleeper, mounted, cursor);
    else {
      const { type, key, props } = mounted.vnode;
      mounted.vnode = new ViewNode(classDriver, type, key, props, noChildren, sleeper.instance);
      this.#render(sleeper, mounted, cursor);
    }
  }

  #render(sleeper: Sleeper, mounted: Mounted, cursor: Cursor): void {
    const outer = this.#expected;
    const expected = new Map<unknown, Map<unknown, Sleeper[]>>();
    // Reversed, so that `pop` gives them in order.
    for (const child of sleeper.children.splice(0).reverse()) {
      child.asleep = false;
      child.disarm();
      const byKey = expected.get(child.instance.constructor) ?? new Map<unknown, Sleeper[]>();
      expected.set(child.instance.constructor, byKey);
      if (!byKey.get(child.key)?.push(child)) byKey.set(child.key, [child]);
    }
    this.#expected = expected;
    try {
      this.adoption.adopt(mounted, cursor);
    } finally {
      this.#expected = outer;
      for (const byKey of expected.values()) for (const child of [...byKey.values()].flat()) child.drop();
    }
  }

  #match({ vnode }: ClassRecord): Sleeper | undefined {
    const byKey = this.#expected?.get(vnode.type);
    // A key that could not be serialized came as none.
    return byKey?.get(vnode.key)?.pop() ?? byKey?.get(null)?.pop();
  }

  /** Moves a component that woke alone from its own root into its parent's tree, in the place of `slot`. */
  #graft(sleeper: Sleeper, slot: ClassRecord, cursor: Cursor): void {
    const mounted = sleeper.mounted as ClassRecord;
    const parent = parentOf(slot);
    (mounted.parent as GuestRecord).state.marker?.remove();
    sleeper.root = sleeper.mounted = undefined;

    Object.assign(mounted, { parent, index: slot.index, key: slot.key });
    parent.children[slot.index] = mounted;
    requireTeardown(parent);
    hostOf(parent).flags |= TEXTS;
    retarget(mounted, slot.target);
    deepen(mounted, (slot.flags & -LEVEL) - (mounted.flags & -LEVEL));

    for (const { dom } of collectLeaves([mounted])) cursor.claim(dom, slot.target);
    const previous = mounted.vnode;
    mounted.vnode = slot.vnode;
    this.adoption.suspended(mounted, () => classDriver.patch(mounted, previous));
  }
}

function retarget(part: Slot, target: ParentNode): void {
  if (!part || part.flags & HOST) return;
  part.target = target;
  for (const child of part.children) retarget(child, target);
}

/** Parents render before their children by depth, so a subtree that moves down must know of it. */
function deepen(part: Slot, levels: number): void {
  if (!part) return;
  part.flags += levels;
  for (const child of part.children) deepen(child, levels);
}

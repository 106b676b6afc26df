import { ALONE, type SentContext, type SentLoad } from '../../resume/format.ts';
import type { ClassRecord, Instance } from '../../view/component/instance.ts';
import { ROOT } from '../../view/render/flags.ts';
import type { Slot } from '../../view/render/mounted.ts';
import type { RootRecord } from '../../view/render/root.ts';
import { performNow } from '../../view/render/scheduler.ts';
import { teardown } from '../../view/render/teardown.ts';
import { noChildren, type Props } from '../../view/vnode.ts';
import { numberIn } from '../adopt/marks.ts';
import { stopWatchingMoves, watchMoves } from '../adopt/moved-nodes.ts';
import { type Ends, nodesIn, stretchOf } from '../adopt/stretch.ts';

/** What the sleepers of one state share. */
export interface SleeperGroup {
  readonly prefix: string;
  readonly sleepers: Sleeper[];
  /** The digest of what the server wrote for each, one after another. */
  readonly digests: string;
  /** The events that they have handlers for. */
  readonly events: readonly string[];
  readonly loads: Map<number, SentLoad>;
  readonly stores: Map<object, unknown>;
  /** By their numbers, the fields that some boundaries had before their errors. */
  readonly caught: Map<number, object>;
}

let sleeping = 0;
const byInstance = /* @__PURE__ */ new WeakMap<object, Sleeper>();

/** The sleeper that an instance came with, if any. */
export const sleeperOf = (instance: object): Sleeper | undefined => byInstance.get(instance);

/** The sleeper among some groups that has a node, whose mark has some name. */
export const sleeperAt = (node: Node, name: string, groups: readonly SleeperGroup[]): Sleeper | undefined =>
  groups
    .map(({ sleepers }) => sleepers[numberIn(name)])
    .find((each) => each?.elements.includes(node as Element) || each?.range?.includes(node as Comment));

/** Counts the sleepers of a state that has been accepted. While any sleeps, what scripts do to the page is noted. */
export function countSleepers({ sleepers }: SleeperGroup): void {
  sleeping += sleepers.length;
  if (sleeping > 0) watchMoves();
}

/**
 * A registered component of a resumed page. It is in one of four states:
 *
 * | | It is asleep | It is awake |
 * |---|---|---|
 * | Its parent is asleep | Neither `record` nor `root` | `record`, under a `root` of its own |
 * | Its parent is awake | A `record` that holds its element | An ordinary component |
 */
export class Sleeper {
  declare readonly instance: Instance;
  declare readonly parent: Sleeper | undefined;
  declare readonly group: SleeperGroup;
  declare readonly index: number;
  /** The bits in `resume/format.ts`. */
  declare flags: number;
  readonly children: Sleeper[] = [];
  /** What it had on the server, as far as that was sent. */
  props: Props | undefined;
  contexts: readonly SentContext[] | undefined;
  key: unknown;
  /** Until it has been bound, its own elements at its top, and the two comments around its nodes if it has those. */
  elements: Element[] = noChildren;
  range: Ends | undefined;
  asleep = true;
  record: ClassRecord | undefined;
  root: RootRecord | undefined;
  #isBound = false;

  constructor(instance: Instance, parent: Sleeper | undefined, group: SleeperGroup, flags: number) {
    this.instance = instance;
    this.parent = parent;
    this.group = group;
    this.index = group.sleepers.push(this) - 1;
    this.flags = flags;
    parent?.children.push(this);
    byInstance.set(instance, this);
  }

  /** Whether it can wake as things are, with no other waking first. */
  get standsAlone(): boolean {
    return !!this.record || !!(this.flags & ALONE);
  }

  /** Its nodes. Those of a sleeper that only shows another are that one's. */
  get nodes(): ChildNode[] {
    if (this.#isBound) {
      const marker = this.root?.state.marker;
      return marker ? [marker] : Sleeper.#nodesOf(this.record);
    }
    if (this.range) return nodesIn(stretchOf(this.range));
    return this.elements.length ? this.elements.slice(0, 1) : this.children.flatMap((child) => child.nodes);
  }

  static #nodesOf(record: Slot | undefined): ChildNode[] {
    if (!record || record.flags & ROOT) return [];
    // One that has woken its parents in the middle of its first render has yet to give its records their nodes.
    const inner = sleeperOf(record.state as object);
    if (inner && !inner.asleep && !inner.#isBound) return inner.nodes;
    return record.dom ? [record.dom] : record.children.flatMap(Sleeper.#nodesOf);
  }

  get ends(): Ends | undefined {
    const { nodes } = this;
    return nodes[0] && [nodes[0], nodes.at(-1) as ChildNode];
  }

  /** Leaves its nodes to its record, which is about to be bound. */
  giveUpNodes(): void {
    for (const end of this.range ?? []) end.remove();
    this.elements = [];
    this.range = undefined;
    this.#isBound = true;
  }

  /** Ends its sleep, whether it is to wake or to go. */
  endSleep(): void {
    if (this.asleep && --sleeping === 0) stopWatchingMoves();
    this.asleep = false;
  }

  /** Unmounts it, with all below it, as if it had been mounted. */
  drop(): void {
    const { root, instance, asleep, record } = this;
    this.endSleep();
    this.root = this.record = undefined;
    if (root) performNow(() => teardown(root));
    // A record has its hooks called by the renderer.
    const hook = (name: 'willUnmount' | 'didUnmount') => {
      try {
        if (asleep && !record) instance[name]?.();
      } catch (error) {
        reportError(error);
      }
    };
    hook('willUnmount');
    for (const child of this.children.splice(0)) child.drop();
    if (instance.didUnmount) queueMicrotask(() => hook('didUnmount'));
    for (const end of this.range ?? []) end.remove();
  }
}

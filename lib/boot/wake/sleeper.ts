import { readContent, type Written } from '../../resume/element-mark.ts';
import { ALONE, type StateRecord } from '../../resume/format.ts';
import type { ClassRecord, Instance } from '../../view/component/instance.ts';
import { collectLeaves } from '../../view/render/displaced-text.ts';
import type { GuestRecord } from '../../view/render/guest.ts';
import { performNow } from '../../view/render/scheduler.ts';
import { teardown } from '../../view/render/teardown.ts';
import type { Stretch } from '../adopt/cursor.ts';
import { stopWatching } from '../adopt/page-changes.ts';
import type { SentResults } from '../adopt/wait-range.ts';

/** What the sleepers of one state share. */
export interface Page {
  readonly version: number;
  readonly prefix: string;
  readonly sleepers: Sleeper[];
  /** What the server has waited for. */
  readonly results: SentResults;
  /** The moment of its boot, for `page-changes.ts`. */
  since: number;
  /** Builds a component whose record stood in its row. */
  build(record: StateRecord): Instance;
}

/** A context that a sleeper read on the server: the number of the sleeper that provides it or -1, and so on. */
export type Read = readonly [provider: number, digest: string, value: unknown];

let sleeping = 0;
const byInstance = /* @__PURE__ */ new WeakMap<Instance, Sleeper>();

/** The sleeper that an instance came with, if any. */
export const sleeperOf = (instance: Instance): Sleeper | undefined => byInstance.get(instance);

/**
 * A registered component of a resumed page. It is in one of four states:
 *
 * | | It is asleep | It is awake |
 * |---|---|---|
 * | Its parent is asleep | Neither `record` nor `root` | `record`, under a `root` of its own |
 * | Its parent is awake | A `record` that holds its element | An ordinary component |
 */
export class Sleeper {
  /** Its instance, or until that is needed the record to build it from. */
  declare source: Instance | StateRecord;
  declare readonly parent: Sleeper | undefined;
  declare readonly page: Page;
  declare readonly index: number;
  /** The bits in `resume/format.ts`. */
  declare flags: number;
  /** The digest of the keys from its parent down to it, or a key itself. */
  declare readonly key: unknown;
  /** The digests of what the server wrote at its top. A page of version 1 has none. */
  declare readonly content: string | undefined;
  declare reads: readonly Read[] | undefined;
  declare readonly children: Sleeper[];
  /** Its own elements at its top, and the two comments around its nodes if it has those. */
  declare elements: Element[];
  declare range: [Comment, Comment] | undefined;
  declare asleep: boolean;
  declare record: ClassRecord | undefined;
  declare root: GuestRecord | undefined;

  constructor(
    source: Instance | StateRecord,
    parent: Sleeper | undefined,
    page: Page,
    flags: number,
    key: unknown,
    content?: string,
  ) {
    this.source = source;
    this.parent = parent;
    this.page = page;
    this.index = page.sleepers.push(this) - 1;
    this.flags = flags;
    this.key = key;
    this.content = content;
    this.reads = undefined;
    this.children = [];
    this.elements = [];
    this.range = undefined;
    this.asleep = true;
    this.record = undefined;
    this.root = undefined;
    parent?.children.push(this);
    if (!Array.isArray(source)) byInstance.set(source, this);
  }

  get instance(): Instance {
    if (Array.isArray(this.source)) {
      this.source = this.page.build(this.source);
      byInstance.set(this.source, this);
    }
    return this.source;
  }

  get written(): Written | undefined {
    return this.content === undefined ? undefined : readContent(this.content);
  }

  /** Whether it can wake as things are, with no other waking first. */
  get standsAlone(): boolean {
    return !!this.record || !!(this.flags & ALONE);
  }

  /** Its first and last nodes, if it has any. Those of a sleeper that only shows another are that one's. */
  get ends(): [ChildNode, ChildNode] | undefined {
    if (this.root) {
      const nodes = collectLeaves(this.root.children).map(({ dom }): ChildNode => dom);
      const first = nodes[0] ?? this.root.state.marker;
      return first ? [first, nodes.at(-1) ?? first] : undefined;
    }
    const [element] = this.elements;
    if (this.range || element) return this.range ?? [element as Element, element as Element];
    return this.children.map((child) => child.ends).find(Boolean);
  }

  /** Where its nodes are. If a script has taken them out of the page, nowhere. */
  get stretch(): Stretch {
    const [first, last] = this.ends ?? [];
    const parent = first?.parentNode;
    if (!first || !last || !parent)
      return { parent: document.createDocumentFragment(), before: null, after: null };
    return {
      parent,
      before: first.previousSibling,
      after: last.parentNode === parent ? last.nextSibling : null,
    };
  }

  /** Ends its sleep, whether it is to wake or to go. */
  rise(): void {
    if (!this.asleep) return;
    this.asleep = false;
    if (--sleeping === 0) stopWatching();
  }

  /** Unmounts it, with all below it, as if it had been mounted. */
  drop(): void {
    const { root, instance, asleep, record } = this;
    this.rise();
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

/** Counts the sleepers of a state that has been accepted. */
export function countSleepers({ sleepers }: Page): void {
  sleeping += sleepers.length;
  if (sleeping === 0) stopWatching();
}

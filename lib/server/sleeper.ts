import type { SentContext } from '../resume/format.ts';
import type { Instance } from '../view/component/instance.ts';
import type { ViewNode } from '../view/vnode.ts';

/** A registered component in a page, which will resume asleep. A page may have thousands, so it is kept small. */
export class Sleeper {
  declare readonly index: number;
  declare readonly classId: string;
  declare readonly instance: Instance;
  declare readonly vnode: ViewNode;
  declare readonly parent: Sleeper | undefined;
  declare readonly depth: number;
  /** The bits in `resume/format.ts`. */
  declare flags: number;
  /** The hash of what it shows, as in `resume/digest.ts`. */
  declare digest: number;
  /** The writer's cuts before and after its nodes, and in the start tags of its own elements at its top. */
  declare start: number;
  declare end: number;
  declare readonly tops: number[];
  /** How many nodes stand at its top, and how many of them are elements, with those of other sleepers there. */
  declare nodes: number;
  declare elements: number;
  /** Whether an element at its top has a `leave`, which only an awake component can call. */
  declare hasLeave: boolean;
  /** Its props as they were written, if they were. */
  declare sentProps: object | undefined;
  /** What it, or a sleeper below it, has read from providers above it. */
  declare contexts: Set<SentContext> | undefined;
  /** The stores that it reads, each with the value that it shows. */
  declare stores: Map<object, unknown> | undefined;
  /** If it has caught an error, the fields that it had until then. */
  declare beforeError: object | undefined;

  constructor(
    index: number,
    classId: string,
    instance: Instance,
    vnode: ViewNode,
    parent: Sleeper | undefined,
  ) {
    this.index = index;
    this.classId = classId;
    this.instance = instance;
    this.vnode = vnode;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.flags = this.digest = this.start = this.end = this.nodes = this.elements = 0;
    this.tops = [];
    this.hasLeave = false;
    this.sentProps = this.contexts = this.stores = this.beforeError = undefined;
  }

  /** Notes an element at its top, whose mark is open at `cut` until it gets the number. */
  addTop(cut: number, hasLeave: boolean): void {
    this.tops.push(cut);
    this.nodes++;
    this.elements++;
    this.hasLeave ||= hasLeave;
  }
}

import { Content } from '../resume/digest.ts';
import type { Context } from '../view/component/context.ts';
import type { Instance } from '../view/component/instance.ts';
import type { ViewNode } from '../view/vnode.ts';

/** A context that a component has read, and that is not provided inside it. */
export interface Read {
  /** The component that holds the provider, if there is one. */
  readonly provider: Sleeper | undefined;
  readonly value: unknown;
  readonly defaultValue: unknown;
}

/** A registered component in a page, which will resume asleep. */
export class Sleeper {
  /** The bits in `resume/format.ts`. */
  flags = 0;
  readonly content = new Content();
  /** The slots of its own elements at its top. */
  readonly tops: number[] = [];
  /** Its elements that have handlers. */
  readonly heard: [slot: number, types: readonly string[]][] = [];
  /** In the order of its first read of each. */
  readonly reads = new Map<Context<unknown>, Read>();
  /** The stores that it reads, each with the value that it shows. */
  readonly stores = new Map<object, unknown>();
  /** Whether an element at its top has a `leave`, which only an awake component can call. */
  lingers = false;
  /** The slot after its nodes, and whether these are exactly one element. */
  end = 0;
  isElement = false;
  /** Whether another registered component stands at its top. */
  wraps = false;
  readonly index: number;
  readonly instance: Instance;
  readonly vnode: ViewNode;
  readonly parent: Sleeper | undefined;
  /** The digest of the keys from its parent down to it. */
  readonly path: string;
  /** The slot before its nodes, and how many nodes the element around held by then. */
  readonly start: number;
  readonly follows: number;

  constructor(
    index: number,
    instance: Instance,
    vnode: ViewNode,
    parent: Sleeper | undefined,
    path: string,
    start: number,
    follows: number,
  ) {
    this.index = index;
    this.instance = instance;
    this.vnode = vnode;
    this.parent = parent;
    this.path = path;
    this.start = start;
    this.follows = follows;
  }
}

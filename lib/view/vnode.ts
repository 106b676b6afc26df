import type { Mounted } from './render/mounted.ts';

declare const brand: unique symbol;

/** An immutable description of some DOM. It holds no state, so it may be kept and used many times. */
export interface VNode {
  readonly [brand]: true;
}

/** The method by which a Component instance stands as a child, without the renderer knowing the class. */
export const describe: unique symbol = /* @__PURE__ */ Symbol();

/** The part of a Component instance that makes it a child. */
export interface ComponentInstance {
  [describe](parent: unknown): VNode;
}

/** Anything that can be rendered. `null`, `undefined` and booleans show nothing but keep their slot. */
export type Child =
  | VNode
  | ComponentInstance
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | readonly Child[]
  | ChildIterable;

/** A `Set`, a generator, `map.values()` or any other iterable of children. */
export interface ChildIterable extends Iterable<Child, unknown, undefined> {
  /** @deprecated Only here to refuse a `Map`, which would show its keys too. Pass `map.values()`. */
  readonly get?: never;
}

/** Tells siblings apart from one render to the next. Keys are compared as a `Map` compares them. */
export type Key = string | number | bigint | symbol | object;

/** Attributes or props, once the types have done their work. */
export type Props = Readonly<Record<string, unknown>>;

/**
 * How one kind of node is rendered. A node carries its driver, so the renderer names no kind and a
 * bundle holds only the kinds that the app makes. Each method finds the newest node in `mounted.vnode`.
 */
export interface Driver {
  /** For code that reads a tree without rendering it to the DOM. */
  readonly kind: 'element' | 'fragment' | 'comment' | 'raw' | 'portal' | 'lazy' | 'component' | 'context';
  /** Makes the DOM and inserts it before `anchor`. */
  create(mounted: Mounted, anchor: Node | null): void;
  /** Brings the DOM up to date. A node that asked for its own render gets itself as `previous`. */
  patch(mounted: Mounted, previous: ViewNode): void;
  /** Runs before the node's DOM is removed, parents first, if it has called `requireTeardown`. */
  teardown?(mounted: Mounted): void;
  /** Like `teardown`, but children first. */
  afterTeardown?(mounted: Mounted): void;
  /** Runs after a descendant has rendered by itself. */
  refresh?(mounted: Mounted): void;
  /** The function that takes the errors of descendants, if this node takes them. */
  catcher?(mounted: Mounted): ((error: unknown) => void) | undefined;
}

/**
 * The one shape behind every {@link VNode}. It is a class so that parsed data can never pass for one.
 * Fields are only declared, because a field definition would write each of them twice.
 */
export class ViewNode implements VNode {
  declare readonly [brand]: true;
  declare readonly driver: Driver;
  /** Nodes are patched into each other only if driver and type agree: a tag, a class, a container. */
  declare readonly type: unknown;
  declare readonly key: unknown;
  declare readonly props: Props;
  declare readonly children: readonly Child[];

  constructor(driver: Driver, type: unknown, key: unknown, props: Props, children: readonly Child[]) {
    this.driver = driver;
    this.type = type;
    this.key = key ?? null;
    this.props = props;
    this.children = children;
  }

  /** One of the props. A template reads it without making them all. */
  prop(name: string): unknown {
    return this.props[name];
  }

  /** The same node with another key. */
  withKey(key: unknown): ViewNode {
    return new ViewNode(this.driver, this.type, key, this.props, this.children);
  }
}

/** Shared by every node without props, which lets a patch skip them by identity. */
export const noProps: Props = /* @__PURE__ */ Object.freeze({});

/** Shared by everything without children. Never written to. */
export const noChildren: never[] = [];

import type { Result } from './waiting/settled.ts';

declare const brand: unique symbol;

/**
 * An immutable description of some DOM. It holds no state, so it may be kept and used many times. A patch
 * skips a VNode that is the same object as last time.
 */
export interface VNode {
  readonly [brand]: true;
}

/** The method by which a Component instance stands as a child, without the renderer knowing the class. */
export const describe: unique symbol = /* @__PURE__ */ Symbol();

/** The part of a Component instance that makes it a child. */
export interface ComponentInstance {
  [describe](parent: unknown): VNode;
}

/**
 * Anything that can be rendered. `null`, `undefined` and booleans show nothing but keep their slot.
 *
 * Arrays and other iterables show their items, to any depth. If an iterable can be read only once, Heddle
 * remembers its items for later renders. For a `Map`, pass `map.values()`. A bigint shows as text, and a
 * component instance shows what it renders. An object from `JSON.parse` is refused even if it looks like a
 * VNode.
 *
 * Elements, components and arrays can be nested 1,500 deep, all counted together. A deeper tree throws an
 * error that names the component.
 */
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

/**
 * Tells siblings apart from one render to the next. Keys are compared as a `Map` compares them.
 *
 * A key can be a string, number, bigint, symbol or object. If two siblings have the same key, the DOM is
 * still right, but they may swap state. A development warning names the key.
 *
 * Heddle moves the fewest rows that give the new order. A row that moves keeps its focus, caret and
 * selection, with no call of its `onblur` or `onfocus`, and the `change` event of an edit in progress still
 * fires. In a browser without `moveBefore`, such as Safari, an `iframe` in it reloads, and Heddle moves the
 * other rows around the one that the user is typing in.
 */
export type Key = string | number | bigint | symbol | object;

/** Attributes or props, once the types have done their work. */
export type Props = Readonly<Record<string, unknown>>;

/** The kinds of node. `kinds.ts` has the type of each. */
export type Kind =
  | 'text'
  | 'element'
  | 'fragment'
  | 'comment'
  | 'raw'
  | 'portal'
  | 'lazy'
  | 'class'
  | 'function'
  | 'provider'
  | 'consumer'
  | 'observer'
  | 'awaited'
  | 'id';

/** All that a node needs to know of its record, which is a `Mounted`. */
export interface NodeRecord {
  readonly vnode: ViewNode;
}

/**
 * How one kind of node is rendered. A node carries its driver, so the renderer names no kind and a
 * bundle holds only the kinds that the app makes. `Own` is the record of that kind: a record is only ever
 * given to the driver of its `vnode`, which is the newest node by then.
 */
export interface Driver<Own extends NodeRecord = NodeRecord> {
  readonly kind: Kind;
  /** Makes the DOM and inserts it before `anchor`. */
  create(mounted: Own, anchor: Node | null): void;
  /** Brings the DOM up to date. A node that asked for its own render gets itself as `previous`. */
  patch(mounted: Own, previous: Own['vnode']): void;
  /** Runs before the node's DOM is removed, parents first, if it has called `requireTeardown`. */
  teardown?(mounted: Own): void;
  /** Like `teardown`, but children first. */
  afterTeardown?(mounted: Own): void;
  /** Runs after a descendant has rendered by itself. */
  refresh?(mounted: Own): void;
  /** The function that takes the errors of descendants, if this node takes them. */
  catcher?(mounted: Own): ((error: unknown) => void) | undefined;
  /** A component's: notes on an error that it, or the descendant `source`, has thrown it. */
  notePlace?(error: unknown, source: Own): void;
  /** An `awaited`'s: starts its load, or takes the result that a server has sent. */
  startWait?(mounted: Own, sent: Result | undefined): void;
  /** A template's: gives a node its `props` and `children`. See `expanded`. */
  expand?(node: Own['vnode']): void;
  /** A template's: makes its record that of an ordinary element, which any other can be patched into. */
  unfold?(mounted: Own, previous: Own['vnode']): void;
}

/** Shared by every node without props, which lets a patch skip them by identity. */
export const noProps: Props = /* @__PURE__ */ Object.freeze({});

/** Shared by everything without children. Never written to. */
export const noChildren: never[] = [];

/**
 * The one shape behind every {@link VNode}, which keeps the renderer's loops quick. Each kind of node says
 * what its `Type` and `Data` are. It is a class so that parsed data can never pass for one. Fields are only
 * declared, because a field definition would write each of them twice.
 */
export class ViewNode<Type = unknown, Data = unknown> implements VNode {
  declare readonly [brand]: true;
  declare readonly driver: Driver;
  /** Nodes are patched into each other only if kind and type agree: a tag, a class, a container. */
  declare readonly type: Type;
  declare readonly key: unknown;
  declare props: Props;
  declare children: readonly Child[];
  /** Whatever else describes this kind of node. */
  declare readonly data: Data;

  constructor(
    driver: Driver,
    type: Type,
    key: unknown,
    props: Props,
    children: readonly Child[],
    data: Data,
  ) {
    this.driver = driver;
    this.type = type;
    this.key = key ?? null;
    this.props = props;
    this.children = children;
    this.data = data;
  }
}

/** Makes a node that has neither props nor children. */
export function leafNode<Type, Data>(driver: Driver, type: Type, data: Data): ViewNode<Type, Data> {
  return new ViewNode(driver, type, null, noProps, noChildren, data);
}

/** A node with its `props` and `children`, which a template works out only when they are asked for here. */
export function expanded<Node extends ViewNode>(node: Node): Node {
  node.driver.expand?.(node);
  return node;
}

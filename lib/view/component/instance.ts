import { REMOVED } from '../render/flags.ts';
import type { Mounted } from '../render/mounted.ts';
import type { Child, Props, ViewNode } from '../vnode.ts';

// Symbols keep the renderer's fields apart from a subclass's, and out of anything that lists its data.

/** Where an instance is, or last was, mounted. */
export const place: unique symbol = /* @__PURE__ */ Symbol();
/** The record to which this instance only gave its props, because another instance was mounted there already. */
export const mergedInto: unique symbol = /* @__PURE__ */ Symbol();
/** The functions that end what an instance owns. */
export const owned: unique symbol = /* @__PURE__ */ Symbol();
/** The props that an instance was made or updated with, whatever it has since taken over from others. */
export const given: unique symbol = /* @__PURE__ */ Symbol();
/** The props and the state that the DOM shows. */
export const shownProps: unique symbol = /* @__PURE__ */ Symbol();
/** See {@link shownProps}. */
export const shownState: unique symbol = /* @__PURE__ */ Symbol();

/** Leads from a class's prototype to its driver, so an app with only functions carries none of it. */
export const driverOfClass: unique symbol = /* @__PURE__ */ Symbol();

/** A Component as the renderer sees it. */
export interface Instance {
  props: Props;
  children: readonly Child[];
  state: unknown;
  [place]?: ClassRecord;
  [mergedInto]?: ClassRecord;
  [owned]?: (() => unknown)[];
  [given]?: Props;
  [shownProps]: Props;
  [shownState]: unknown;
  render(): Child;
  shouldUpdate?(oldProps: Props, newProps: Props): boolean;
  willMount?(): void;
  didMount?(): void;
  willUpdate?(oldProps: Props, oldState: unknown): void;
  didUpdate?(oldProps: Props, oldState: unknown): void;
  willUnmount?(): void;
  didUnmount?(): void;
  didCatch?(error: unknown): void;
}

/** A subclass of Component as the renderer sees it. */
export type ComponentClass = (new (props: Props) => Instance) & Statics;
/** A class component. Its data is the instance that stood as a child, if the node came from one. */
export type ClassNode = ViewNode<ComponentClass, Instance | null>;
/** Its state is its instance, unless the constructor threw. */
export type ClassRecord = Mounted<ClassNode, Instance | null>;
/** A function component. */
export type FunctionNode = ViewNode<((props: Props) => Child) & Statics>;

/** The statics that a class or a function component may have. */
export interface Statics {
  readonly defaults?: Props;
  readonly styles?: { readonly id: string; [applyStyles](mounted: Mounted): void };
}

/** The method by which styles attach to a component, without the renderer importing them. */
export const applyStyles: unique symbol = /* @__PURE__ */ Symbol();

/** `mounted`, unless it has been removed. */
export function ifMounted(mounted: ClassRecord | undefined): ClassRecord | undefined {
  return mounted && !(mounted.flags & REMOVED) ? mounted : undefined;
}

/** Fills in the type's `defaults` for props that are absent or `undefined`. */
export function withDefaults({ defaults }: Statics, props: Props): Props {
  if (!defaults) return props;
  const filled = { ...props };
  for (const name in defaults) if (filled[name] === undefined) filled[name] = defaults[name];
  return filled;
}

/** Shared by every component without children, so nothing may be added to it. */
const NONE: readonly Child[] = /* @__PURE__ */ Object.preventExtensions([]);

/** The children among some props, as an array. */
export function childrenIn({ children }: Props): readonly Child[] {
  return children === undefined ? NONE : Array.isArray(children) ? children : [children as Child];
}

/** Gives an instance new props, and the children among them. */
export function giveProps(instance: Instance, type: Statics, props: Props): void {
  instance.children = childrenIn(props);
  instance.props = withDefaults(type, props);
}

/** The instance for a new record: the one that was offered, unless it is mounted. Then it gets a twin. */
export function instanceFor(mounted: ClassRecord): Instance {
  const { type, props, data: offered } = mounted.vnode;
  let instance = offered;
  if (!instance || ifMounted(instance[place])) {
    instance = new type(props);
    if (offered) instance.state = offered.state;
  }
  instance[place] = mounted;
  mounted.state = instance;
  return instance;
}

import type { Child, ViewNode, VNode } from '../vnode.ts';

/** The method by which a component reads a context, without the Component class importing `context.ts`. */
export const read: unique symbol = /* @__PURE__ */ Symbol();

/** Under this key a context has a text made from its default, by which a server and a browser can both name it. */
export const likeness: unique symbol = /* @__PURE__ */ Symbol();

/** A value that a subtree can read without it being passed down through props. */
export interface Context<Value> {
  /** Gives `value` to the children and all below them. Those that read it render again when it changes. */
  provide(value: Value, ...children: Child[]): VNode;
  /** Renders with the nearest provided value, where there is no `this.use`: in a function component, say. */
  consume(render: (value: Value) => Child): VNode;
  [read](reader: unknown): Value;
  readonly [likeness]: string;
}

/** What `provide` makes. Its data is the value. */
export type ProviderNode<Value = unknown> = ViewNode<Context<Value>, Value>;

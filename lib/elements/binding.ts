import { unhidden } from '../markup/unhidden.ts';
import type { Class } from '../resume/registry.ts';
import type { SFunc } from '../resume/sfunc.ts';
import { contentOf, type TreeNode } from './tree-node.ts';

/** One event of one element, and the method that hears it. */
export interface Listener {
  readonly type: string;
  readonly handler: SFunc<(...args: unknown[]) => unknown>;
  /** When delegating, the class of the descendants whose events count. */
  readonly from: Class | undefined;
  /** Adds it to the element's node in the DOM, if there is one, or removes it. */
  connect(method: 'addEventListener' | 'removeEventListener'): void;
}

/** What ties an element object to its node. */
export interface Binding {
  readonly node: TreeNode;
  listeners?: Listener[];
  /** Properties that were set where there is no DOM, and that no attribute can carry. */
  props?: Map<string, unknown>;
}

/** A symbol keeps the binding apart from a subclass's fields, and out of the serialized state. */
export const binding: unique symbol = /* @__PURE__ */ Symbol();

const owners = /* @__PURE__ */ new WeakMap<object, object>();

/** Makes `owner` the object of a node. */
export function bind(owner: object, node: TreeNode): void {
  Object.defineProperty(owner, binding, { value: { node } satisfies Binding });
  owners.set(node, owner);
  owners.set(contentOf(node), owner);
}

/** The object of a node, if it has one. */
export function ownerOf<Owner>(node: object | null | undefined): Owner | undefined {
  return owners.get(node as object) as Owner | undefined;
}

/** The binding of an element or text object. */
export function bindingOf(owner: object): Binding {
  return (owner as { [binding]: Binding })[binding];
}

/** The node of an element or text object. */
export function nodeOf(owner: object): TreeNode {
  return bindingOf(owner).node;
}

/** The object of the element around a node. */
export function parentOf<Owner extends object>(node: TreeNode): Owner | undefined {
  return ownerOf<Owner>(unhidden(node).parentNode);
}

/** The node around a node, through a template's content too. */
export function nodeAbove(node: TreeNode): TreeNode | null {
  const owner = parentOf(node);
  return owner ? nodeOf(owner) : unhidden(node).parentNode;
}

/** The nearest object of a class, from `start` up. */
export function closestOwner<Instance>(
  start: TreeNode,
  type: abstract new (...args: never[]) => Instance,
): Instance | undefined {
  for (let at: TreeNode | null = start; at; at = nodeAbove(at)) {
    const owner = ownerOf(at);
    if (owner instanceof type) return owner;
  }
  return undefined;
}

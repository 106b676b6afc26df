import { fragmentNode } from '../render/reconcile.ts';
import { type Child, type Key, ViewNode, type VNode } from '../vnode.ts';

/** Groups children without an element around them. An array does the same. */
export function fragment(...children: Child[]): VNode {
  return fragmentNode(children);
}

/** Makes a text node. A string or a number does the same wherever a child is taken. */
export function text(content: string | number): VNode {
  return fragment(`${content}`);
}

/**
 * Gives a key to what has no attributes to hold one: several siblings, a `lazy`, a `raw`, a portal.
 *
 * @example
 * dl(terms.map((term) => keyed(term.id, dt(term.name), dd(term.meaning))))
 */
export function keyed(key: Key, ...children: Child[]): VNode {
  const only = children[0];
  return children.length === 1 && only instanceof ViewNode
    ? new ViewNode(only.driver, only.type, key, only.props, only.children, only.data)
    : fragmentNode(children, key);
}

import { keyText } from '../resume/format.ts';
import { holds } from '../view/kinds.ts';
import { collectLeaves } from '../view/render/displaced-text.ts';
import { type ElementRecord, loneText } from '../view/render/element.ts';
import { FAILED, HOST } from '../view/render/flags.ts';
import { hostOf, type Mounted, parentOf } from '../view/render/mounted.ts';
import { findNode, insert } from '../view/render/placement.ts';
import { createChildren } from '../view/render/reconcile.ts';
import { staticAttributes } from '../view/render/static-attributes.ts';
import { bindText } from '../view/render/text.ts';
import { type Child, expanded } from '../view/vnode.ts';
import { adoptElement, fits, isShared } from './adopt-element.ts';
import { Cursor, childNodesOf, markedKey, tagOf } from './cursor.ts';

/** Gives new parts the nodes that the server wrote for them, and makes only those that are not there. */
export class Adoption {
  /** The nodes of components that have woken already. */
  readonly reserved = new Set<Node>();
  /** The hosts whose children are being adopted. Any other host renders as usual. */
  readonly #cursors = new Map<Mounted, Cursor>();
  #top: Mounted | undefined;

  /** Adopts `nodes`, which end before `end`, for the children that `render` gives to `host`. */
  within(host: Mounted, nodes: ChildNode[], end: Node | null, render: () => void): void {
    const cursor = new Cursor(nodes, end, this.reserved);
    this.#top ??= host;
    this.#cursors.set(host, cursor);
    try {
      render();
    } finally {
      this.#cursors.delete(host);
    }
    // If the very first render threw, the server's HTML is better than none.
    if (host === this.#top && host.flags & FAILED && !findNode(host.children, 0, 1)) return;
    cursor.finish(() => end === null && isShared(host.target));
  }

  /** The cursor for a new part, if it is one to adopt nodes for. */
  cursorFor(part: Mounted): Cursor | undefined {
    return this.#cursors.get(hostOf(parentOf(part)));
  }

  /** Renders as usual where a cursor would otherwise be in the way. */
  suspended(part: Mounted, render: () => void): void {
    const host = hostOf(parentOf(part));
    const cursor = this.#cursors.get(host);
    this.#cursors.delete(host);
    try {
      render();
    } finally {
      if (cursor) this.#cursors.set(host, cursor);
    }
  }

  /** Takes the place of `create` for a record. */
  adopt(mounted: Mounted, cursor: Cursor): void {
    const { kind } = mounted.vnode.driver;
    if (holds(mounted, 'text')) {
      const found = cursor.takeText(mounted.vnode.data);
      if (found) return void bindText(mounted, found);
    }
    if (kind === 'element') this.#element(mounted as ElementRecord, cursor);
    else if (kind === 'raw' || kind === 'comment') this.#leaves(mounted, cursor);
    else mounted.vnode.driver.create(mounted, cursor.anchor);
  }

  #element(mounted: ElementRecord, cursor: Cursor): void {
    const vnode = expanded(mounted.vnode);
    const tag = vnode.type.toLowerCase();
    const { markup } = staticAttributes(vnode, mounted);
    const isTop = hostOf(parentOf(mounted)) === this.#top;
    const key = keyText(nearestKey(mounted, this.#top));
    // At the top, a mark may be the key of something further out, which is still asleep.
    const isKind = (node: ChildNode) =>
      tagOf(node) === tag && ((isTop && key === null) || markedKey(node) === null);
    const element =
      (key === null ? undefined : cursor.takeKeyed(tag, key, mounted.target)) ??
      cursor.take<Element>(isKind, (node) => fits(node, markup));
    if (!element) {
      vnode.driver.create(mounted, cursor.anchor);
      return;
    }
    const hasEdit = adoptElement(mounted, element, markup, isTop);
    const { props, children } = vnode;
    const render = () => createChildren(mounted, children, null);
    if (tag === 'noscript') element.replaceChildren();
    // The server wrote a textarea's value as its text, which stays as what a reset goes back to.
    if (tag === 'textarea' && (props.value ?? props['attr:value']) != null) render();
    else if (!adoptLeaf(mounted, children)) this.within(mounted, childNodesOf(mounted.target), null, render);
    if (!hasEdit) vnode.driver.refresh?.(mounted);
  }

  /** Lets the driver make its nodes out of sight, and then trades each for its equal in the page. */
  #leaves(mounted: Mounted, cursor: Cursor): void {
    const { target } = mounted;
    mounted.target = document.createElement('template').content;
    mounted.vnode.driver.create(mounted, null);
    mounted.target = target;
    for (const leaf of collectLeaves([mounted])) {
      const made = leaf.dom;
      const isEqual = (node: ChildNode) => node.isEqualNode(made);
      const found = holds(leaf, 'text')
        ? cursor.takeText(leaf.vnode.data)
        : cursor.take((node) => node.nodeName === made.nodeName, isEqual);
      leaf.target = target;
      if (!found) insert(target, made, cursor.anchor);
      else if (isEqual(found)) leaf.dom = found;
      else found.replaceWith(made);
    }
  }
}

/** Adopts the content of an element that has none, or only its one text. Most have, and need no cursor. */
function adoptLeaf(mounted: ElementRecord, children: readonly Child[]): boolean {
  const only = mounted.target.firstChild;
  if (!only) return children.length === 0;
  const text = loneText(mounted, children);
  if (!(only instanceof Text) || only.data !== text || only.nextSibling) return false;
  mounted.state = text;
  return true;
}

/** The key of an element, or of what it is at the top of. The root's own child has no siblings to tell apart. */
function nearestKey(element: Mounted, root: Mounted | undefined): unknown {
  let at = element;
  while (at.key === null && !(parentOf(at).flags & HOST)) at = parentOf(at);
  return at.parent === root ? null : at.key;
}

import { parentNodeOf, unhidden } from '../../markup/unhidden.ts';
import { collectLeaves } from '../render/displaced-text.ts';
import { isLive } from '../render/mounted.ts';
import { type Container, checkContainer, type RootRecord, rootDriver, rootNode } from '../render/root.ts';
import { beforeHooks } from '../render/scheduler.ts';
import type { Child, Driver, VNode } from '../vnode.ts';

/** Whether the tree that holds a portal renders into the portal's container too. */
function sharesContainer({ parent, vnode }: RootRecord): boolean {
  for (let at = parent; at; at = at.parent) if (at.target === vnode.type) return true;
  return false;
}

function moveToEnd(mounted: RootRecord): void {
  const { target, state, children } = mounted;
  const nodes = state.marker ? [state.marker] : collectLeaves(children).map(({ dom }) => dom);
  const placed = nodes.filter((node) => parentNodeOf(node) === target);
  const last = placed.at(-1);
  if (!last || !unhidden(last).nextSibling || !isLive(mounted)) return;
  const container = unhidden(target);
  mounted.state = {
    ...state,
    follows: container.lastChild,
    held: container.childNodes.length - placed.length,
  };
  for (const node of placed) container.appendChild(node);
}

function create(mounted: RootRecord, anchor: Node | null): void {
  // An element is inserted when it is complete, which is after the portals inside it.
  if (sharesContainer(mounted)) beforeHooks(() => moveToEnd(mounted));
  rootDriver.create(mounted, anchor);
}

// A call, since bundlers keep a spread even where nothing uses it.
const portalDriver: Driver<RootRecord> = /* @__PURE__ */ Object.assign({}, rootDriver, { create });

/**
 * Renders `child` at the end of another container. Context, errors and unmounting follow the tree
 * that holds the portal; DOM events bubble through the container.
 *
 * A portal may use the container that its own root is mounted in. Its content then comes after the root's. A
 * server does not render it.
 */
export function portal(child: Child, container: Container): VNode {
  return rootNode(portalDriver, checkContainer(container, 'portal'), child);
}

import { explain } from '../../markup/explain.ts';
import { namespaceInside, namespaceUris } from '../../markup/namespaces.ts';
import { unhidden } from '../../markup/unhidden.ts';
import { type Child, type Driver, noProps, ViewNode } from '../vnode.ts';
import type { RootState } from './displaced-text.ts';
import { HOST, INHERITED, ROOT } from './flags.ts';
import { type Mounted, requireTeardown } from './mounted.ts';
import { detach, findNode, insert } from './placement.ts';
import { createChildren, patchChildren } from './reconcile.ts';
import { newText } from './text.ts';

/** Where a root or a portal can render. */
export type Container = Element | DocumentFragment;

/** A root or a portal, whose type is its container. */
export type RootNode = ViewNode<Container>;
/** The record of a root or a portal. */
export type RootRecord = Mounted<RootNode, RootState>;

/** Makes the node for a root or a portal. */
export function rootNode(driver: Driver, container: Container, child: Child): RootNode {
  return new ViewNode(driver, container, null, noProps, [child], null);
}

/** Gives back a container, and throws for what is none. `selector` is what was to find it. */
export function checkContainer(container: Container | null, caller: string, selector?: string): Container {
  const type = unhidden(container)?.nodeType;
  if (type === 1 || type === 11) return container as Container;
  throw new TypeError(
    selector ? explain('no-match', caller, selector) : explain('container', caller, `${container}`),
  );
}

/** The container that `caller` was given, itself or by a selector. */
export function containerOf(given: Container | string, caller: string): Container {
  return typeof given === 'string'
    ? checkContainer(unhidden(document).querySelector(given), caller, given)
    : checkContainer(given, caller);
}

function keepPlace(mounted: RootRecord): void {
  const { state } = mounted;
  if (findNode(mounted.children, 0, 1)) {
    state.marker?.remove();
    state.marker = null;
  } else if (!state.marker?.parentNode) {
    state.marker = newText('');
    insert(mounted.target, state.marker, mounted.gap);
    mounted.gap = state.marker;
  }
}

/** Makes a record that of a root or a portal in its container, with no children yet. */
export function prepareRoot(mounted: RootRecord): void {
  const container = unhidden(mounted.vnode.type as Element);
  const own = Math.max(0, namespaceUris.indexOf(container.namespaceURI));
  const namespace = namespaceInside(container.localName, own, container.getAttribute?.('encoding'));
  mounted.target = mounted.vnode.type;
  mounted.flags = (mounted.flags & ~INHERITED) | HOST | ROOT | namespace;
  mounted.state = { follows: container.lastChild, held: container.childNodes.length, marker: null };
  requireTeardown(mounted);
}

/** Renders roots and portals: children in a container that others use too. */
export const rootDriver: Driver<RootRecord> = {
  kind: 'portal',
  create(mounted) {
    prepareRoot(mounted);
    createChildren(mounted, mounted.vnode.children, null);
    keepPlace(mounted);
  },
  patch(mounted) {
    patchChildren(mounted, mounted.vnode.children);
    keepPlace(mounted);
  },
  refresh: keepPlace,
  afterTeardown(mounted) {
    detach(mounted, mounted.children);
    mounted.state.marker?.remove();
  },
};

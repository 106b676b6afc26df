import type { Mounted } from '../render/mounted.ts';
import { createChildren, patchChildren } from '../render/reconcile.ts';
import { type Child, type Driver, leafNode, type ViewNode, type VNode } from '../vnode.ts';

/** What `withId` makes. Its data is the function that renders. */
export type IdNode = ViewNode<null, (id: string) => Child>;
/** Its state is its id, which hydration sets to the server's. */
export type IdRecord = Mounted<IdNode, string | null>;

/** Random, since one page may hold the ids of several servers and bundles. */
let prefix: string | undefined;
let count = 0;

/** A record's id, which it gets now if it has none. */
export function idFor(mounted: IdRecord): string {
  prefix ??= `h${Math.random().toString(36).slice(2, 9)}-`;
  mounted.state ??= prefix + (count++).toString(36);
  return mounted.state;
}

const render = (mounted: IdRecord): Child[] => [mounted.vnode.data.call(undefined, idFor(mounted))];

const idDriver: Driver<IdRecord> = {
  kind: 'id',
  create: (mounted, anchor) => createChildren(mounted, render(mounted), anchor),
  patch: (mounted) => patchChildren(mounted, render(mounted)),
};

/**
 * Renders with an id that is unique in the page, for labels and ARIA. It stays the same from one render to the
 * next, and from the server to the browser.
 *
 * @example
 * withId((id) => [label({ for: id }, 'Name'), input({ id })])
 */
export function withId(render: (id: string) => Child): VNode {
  return leafNode(idDriver, null, render);
}

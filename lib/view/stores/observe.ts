import type { Subscribable } from '../../signal/subscribable.ts';
import { DIRTY } from '../render/flags.ts';
import type { Mounted } from '../render/mounted.ts';
import { createChildren, patchChildren } from '../render/reconcile.ts';
import { type Child, type Driver, leafNode, type ViewNode, type VNode } from '../vnode.ts';
import { dropUnread, readStore } from './read-store.ts';

/** What `observe` makes. */
export type ObserverNode = ViewNode<
  null,
  { readonly store: Subscribable<unknown>; render(value: unknown): Child }
>;

/** What an observer shows. */
export function renderObserver(mounted: Mounted<ObserverNode>): Child[] {
  const { store, render } = mounted.vnode.data;
  const value = readStore(mounted, store);
  dropUnread(mounted);
  return [render(value)];
}

const observerDriver: Driver<Mounted<ObserverNode>> = {
  kind: 'observer',
  create: (mounted, anchor) => createChildren(mounted, renderObserver(mounted), anchor),
  patch(mounted) {
    mounted.flags &= ~DIRTY;
    patchChildren(mounted, renderObserver(mounted));
  },
};

/**
 * Shows a store's value, and renders only this part again when it changes. It is `this.use` for where there
 * is no `this`.
 *
 * @example
 * observe(cart, (items) => span(items.length))
 */
export function observe<Value>(store: Subscribable<Value>, render: (value: Value) => Child): VNode {
  return leafNode(observerDriver, null, { store, render });
}

import { hooks } from '../hooks.ts';
import { DIRTY, FORCED, REMOVED } from '../render/flags.ts';
import { type Mounted, requireTeardown } from '../render/mounted.ts';
import { createChildren, patchChildren } from '../render/reconcile.ts';
import { renderDirty } from '../render/scheduler.ts';
import { type Child, type Driver, leafNode, noProps, ViewNode } from '../vnode.ts';
import { type Context, likeness, type ProviderNode, read } from './context-types.ts';

/** How many contexts there are of each likeness. It names a context only while that is the only one. */
export const contextsLike: Map<string, number> = /* @__PURE__ */ new Map();

/** What `consume` makes. Its data is the function that renders. */
export type ConsumerNode = ViewNode<Context<unknown>, (value: unknown) => Child>;
/** Its state is the records that have read its value, once there are any. */
type ProviderRecord<Value = unknown> = Mounted<ProviderNode<Value>, Set<Mounted> | null>;

const providerDriver: Driver<ProviderRecord> = {
  kind: 'provider',
  create: (mounted, anchor) => createChildren(mounted, mounted.vnode.children, anchor),
  patch(mounted, previous) {
    const { data, children } = mounted.vnode;
    const readers = Object.is(data, previous.data) ? [] : [...(mounted.state ?? [])];
    for (const reader of readers) reader.flags |= DIRTY | FORCED;
    patchChildren(mounted, children);
    // The patch does not reach readers below a `lazy`, a `shouldUpdate` or an unchanged VNode.
    renderDirty(readers);
  },
};

/** What a consumer shows. */
export function renderConsumer(mounted: Mounted<ConsumerNode>): Child[] {
  const { type: context, data: render } = mounted.vnode;
  mounted.flags &= ~DIRTY;
  return [render(context[read](mounted))];
}

const consumerDriver: Driver<Mounted<ConsumerNode>> = {
  kind: 'consumer',
  create: (mounted, anchor) => createChildren(mounted, renderConsumer(mounted), anchor),
  patch: (mounted) => patchChildren(mounted, renderConsumer(mounted)),
};

function provides<Value>(mounted: Mounted, context: Context<Value>): mounted is ProviderRecord<Value> {
  return mounted.vnode.type === context && mounted.vnode.driver === providerDriver;
}

/** The nearest provider of a context above a record. */
function providerOf<Value>(reader: Mounted, context: Context<Value>): ProviderRecord<Value> | undefined {
  for (let at = reader.parent; at; at = at.parent) if (provides(at, context)) return at;
  return undefined;
}

function subscribe(reader: Mounted, readers: Set<Mounted>): void {
  if (readers.has(reader) || reader.flags & REMOVED) return;
  readers.add(reader);
  const earlier = reader.cleanup;
  reader.cleanup = () => {
    readers.delete(reader);
    earlier?.();
  };
  requireTeardown(reader);
}

/**
 * Makes a context. `defaultValue` is what is read where nothing provides it.
 *
 * @example
 * const Theme = createContext('light');
 * Theme.provide('dark', comp(Toolbar));   // in Toolbar: this.use(Theme)
 */
export function createContext<Value>(defaultValue: Value): Context<Value> {
  const text = String(
    Object(defaultValue) === defaultValue ? Object.keys(Object(defaultValue)).slice(0, 20) : defaultValue,
  );
  contextsLike.set(text, (contextsLike.get(text) ?? 0) + 1);
  const context: Context<Value> = {
    [likeness]: text,
    provide: (value, ...children) => new ViewNode(providerDriver, context, null, noProps, children, value),
    consume: (render) => leafNode(consumerDriver, context, render),
    [read](reader: Mounted) {
      const provider = providerOf(reader, context);
      if (provider) {
        provider.state ??= new Set();
        subscribe(reader, provider.state);
      }
      const given = hooks.readContext?.(reader, context, provider);
      return given ? (given[0] as Value) : provider ? provider.vnode.data : defaultValue;
    },
  };
  return context;
}

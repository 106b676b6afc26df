import { noteUse } from '../hooks.ts';
import { notePlace } from '../render/describe-place.ts';
import { DIRTY, FORCED, PREPARED, REMOVED, STARTED } from '../render/flags.ts';
import { requireTeardown } from '../render/mounted.ts';
import { anchorAt } from '../render/placement.ts';
import { createChildren, patchChildren } from '../render/reconcile.ts';
import { afterPatch, guard } from '../render/scheduler.ts';
import { dropUnread } from '../stores/read-store.ts';
import type { Child, Driver, Props } from '../vnode.ts';
import {
  applyStyles,
  type ClassRecord,
  giveProps,
  type Instance,
  ifMounted,
  instanceFor,
  mergedInto,
  owned,
  place,
  shownProps,
  shownState,
} from './instance.ts';

function cancelOwned(mounted: ClassRecord, instance: Instance): void {
  for (const end of instance[owned]?.splice(0) ?? []) guard(mounted, end);
}

function takeProps(mounted: ClassRecord, instance: Instance): void {
  const { type, props, data: offered } = mounted.vnode;
  giveProps(instance, type, props);
  if (!offered) return;
  // An instance that stands as a child served as its own key while siblings were matched, and no longer does.
  if (mounted.key === offered) mounted.key = props.key ?? null;
  if (offered === instance) return;
  // A reference, never a wrapper around the one before: nothing grows however often this happens.
  offered[mergedInto] = mounted;
  if (!ifMounted(offered[place])) cancelOwned(mounted, offered);
}

/** Calls `willMount`, unless it has already run to its end. */
function prepare(mounted: ClassRecord, instance: Instance): void {
  if (!(mounted.flags & PREPARED)) instance.willMount?.();
  mounted.flags |= PREPARED;
}

function render(mounted: ClassRecord, instance: Instance): Child[] {
  // What the hooks before this changed is about to be shown, and needs no render of its own.
  mounted.flags &= ~(DIRTY | FORCED);
  const { props, state } = instance;
  try {
    const child = instance.render();
    if (mounted.cleanup) dropUnread(mounted);
    instance[shownProps] = props;
    instance[shownState] = state;
    return [child];
  } catch (error) {
    // The DOM is behind the props now, which `shouldUpdate` cannot know.
    mounted.flags |= FORCED;
    throw error;
  }
}

function announce(mounted: ClassRecord, instance: Instance, oldProps: Props, oldState: unknown): void {
  afterPatch(mounted, () => {
    if (mounted.flags & REMOVED) return;
    if (mounted.flags & STARTED) instance.didUpdate?.(oldProps, oldState);
    else {
      mounted.flags |= STARTED;
      instance.didMount?.();
    }
  });
}

/** Has `didMount` or `didUpdate` called when the patch is over. Most components have neither. */
function finish(mounted: ClassRecord, instance: Instance, oldProps: Props, oldState: unknown): void {
  if (instance.didUpdate || (!(mounted.flags & STARTED) && instance.didMount)) {
    announce(mounted, instance, oldProps, oldState);
  } else mounted.flags |= STARTED;
}

function create(mounted: ClassRecord, anchor: Node | null): void {
  const instance = instanceFor(mounted);
  takeProps(mounted, instance);
  mounted.flags |= FORCED;
  requireTeardown(mounted);
  mounted.vnode.type.styles?.[applyStyles](mounted);
  prepare(mounted, instance);
  createChildren(mounted, render(mounted, instance), anchor);
  finish(mounted, instance, instance[shownProps], instance[shownState]);
}

/** Renders a subclass of Component. */
export const classDriver: Driver<ClassRecord> = {
  kind: 'class',
  create,
  patch(mounted, previous) {
    const instance = mounted.state;
    // The constructor threw last time.
    if (!instance) return create(mounted, anchorAt(mounted, 0));
    const props = instance[shownProps];
    if (previous !== mounted.vnode) takeProps(mounted, instance);
    const { shouldUpdate } = instance;
    if (shouldUpdate && !(mounted.flags & FORCED) && !shouldUpdate.call(instance, props, instance.props)) {
      mounted.flags &= ~DIRTY;
      return;
    }
    const state = noteUse(instance, true)[shownState];
    if (mounted.flags & STARTED) instance.willUpdate?.(props, state);
    else prepare(mounted, instance);
    patchChildren(mounted, render(mounted, instance));
    finish(mounted, instance, props, state);
  },
  teardown(mounted) {
    const instance = mounted.state;
    if (mounted.flags & STARTED && instance?.willUnmount) guard(mounted, () => instance.willUnmount?.());
    if (instance?.[owned]) cancelOwned(mounted, instance);
  },
  afterTeardown(mounted) {
    const instance = mounted.state;
    if (mounted.flags & STARTED && instance?.didUnmount) afterPatch(mounted, () => instance.didUnmount?.());
  },
  notePlace,
  catcher: ({ state: instance }) => instance?.didCatch?.bind(instance),
};

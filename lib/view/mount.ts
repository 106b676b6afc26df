import { explain } from '../markup/explain.ts';
import { noteMount } from './development.ts';
import { DIRTY, REMOVED } from './render/flags.ts';
import { Mounted } from './render/mounted.ts';
import { type Container, containerOf, type RootRecord, rootDriver, rootNode } from './render/root.ts';
import { patchAlone, perform, performWhenSafe, renderDirty } from './render/scheduler.ts';
import { teardown } from './render/teardown.ts';
import { type Child, noChildren } from './vnode.ts';

/**
 * A tree that {@link mount} has put into a container.
 *
 * Several roots can share a container. If you call `update` or `unmount` during a patch, as from a `blur`
 * handler, it waits for that patch to end.
 *
 * An error never stops a patch halfway. The component that threw keeps what it showed, the rest of the tree
 * is patched, and the `did` hooks run. Only then is the error delivered. With no boundary, `update`,
 * `unmount` and `flush` throw it, and later updates try the failed part again. Several errors are thrown as
 * one `AggregateError`.
 */
export interface Root {
  /** Patches the DOM to show `child`, synchronously. */
  update(child: Child): void;
  /** Removes the tree and runs its unmount hooks. Safe to call twice. */
  unmount(): void;
}

/**
 * Renders `child` at the end of `container`, or of the element that a selector finds. It does so
 * synchronously, and leaves the container's other children alone.
 * If rendering throws and no `didCatch` takes the error, nothing stays mounted.
 *
 * @example
 * const root = mount(h1('Hello'), '#app');
 * root.update(h1('Hello again'));
 */
export function mount(child: Child, container: Container | string): Root {
  return mountWith(child, containerOf(container, 'mount'), (mounted) => rootDriver.create(mounted, null));
}

/** Makes a root whose first render is left to `create`. */
export function mountWith(child: Child, container: Container, create: (root: RootRecord) => void): Root {
  const holding = (content: Child) => rootNode(rootDriver, container, content);
  const mounted: RootRecord = new Mounted(holding(child), null, 0, container);
  noteMount(mounted);

  const root: Root = {
    update(next) {
      if (mounted.flags & REMOVED) throw new Error(explain('unmounted'));
      performWhenSafe(() => {
        mounted.vnode = holding(next);
        mounted.flags |= DIRTY;
        renderDirty([mounted]);
      });
    },
    unmount() {
      performWhenSafe(() => {
        if (mounted.flags & REMOVED) return;
        patchAlone(mounted, () => teardown(mounted));
        // Whoever keeps the root should not keep the tree.
        mounted.children = noChildren;
        mounted.vnode = holding(null);
      });
    },
  };

  try {
    // A new tree shares no node with a patch in progress, so it need not wait for one.
    perform(() => patchAlone(mounted, () => create(mounted)));
  } catch (error) {
    // The caller gets no root with which to clean up.
    try {
      root.unmount();
    } catch (later) {
      reportError(later);
    }
    throw error;
  }
  return root;
}

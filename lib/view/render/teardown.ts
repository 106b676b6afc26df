import { REMOVED, TEARDOWN } from './flags.ts';
import type { Mounted, Slot } from './mounted.ts';
import { guard } from './scheduler.ts';

/** Calls and forgets `mounted.cleanup`. */
export function runCleanup(mounted: Mounted): void {
  const { cleanup } = mounted;
  mounted.cleanup = null;
  if (cleanup) guard(mounted, cleanup);
}

/** Runs the unmount work of a subtree, while its DOM is still in place. */
export function teardown(part: Slot | undefined): void {
  if (!part) return;
  part.flags |= REMOVED;
  if (!(part.flags & TEARDOWN)) return;
  const { driver } = part.vnode;
  driver.teardown?.(part);
  runCleanup(part);
  for (const child of part.children) teardown(child);
  driver.afterTeardown?.(part);
}

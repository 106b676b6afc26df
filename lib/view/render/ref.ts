import { explain } from '../../markup/explain.ts';
import { type Mounted, requireTeardown } from './mounted.ts';
import { afterPatch } from './scheduler.ts';
import { runCleanup } from './teardown.ts';

/** Ends an element's old `ref`, and has the new one called when the patch is over. */
export function setRef(mounted: Mounted, ref: unknown): void {
  runCleanup(mounted);
  if (!ref) return;
  if (typeof ref !== 'function') throw new TypeError(explain('ref'));
  let undo: unknown;
  const cleanup = () => typeof undo === 'function' && undo();
  mounted.cleanup = cleanup;
  requireTeardown(mounted);
  afterPatch(mounted, () => {
    // An earlier hook, or the ref itself, may render again and replace the ref or remove the element.
    if (mounted.cleanup === cleanup) undo = ref(mounted.dom);
    if (mounted.cleanup !== cleanup) cleanup();
  });
}

import { mountWith, type Root } from '../../view/mount.ts';
import { FAILED, HOST } from '../../view/render/flags.ts';
import type { Slot } from '../../view/render/mounted.ts';
import { type Container, prepareRoot, type RootRecord, rootDriver } from '../../view/render/root.ts';
import type { Child } from '../../view/vnode.ts';
import type { Stretch } from './stretch.ts';

/** Mounts a root on a stretch of the page. `adopt` gives the root its children. */
export function adoptRoot(
  child: Child,
  { parent, before, after }: Stretch,
  adopt: (root: RootRecord) => void,
): Root {
  return mountWith(child, parent as Container, (mounted) => {
    prepareRoot(mounted);
    mounted.state = { ...mounted.state, follows: before, held: 0 };
    // Where the root keeps its place if it shows nothing.
    mounted.gap = after;
    adopt(mounted);
    if (!mounted.children.some(showsAnything)) rootDriver.refresh?.(mounted);
  });
}

function showsAnything(part: Slot | undefined): boolean {
  if (!part || part.vnode.driver.kind === 'portal') return false;
  return (
    !!(part.dom || part.flags & HOST) ||
    part.vnode.driver.kind === 'text' ||
    part.children.some(showsAnything)
  );
}

/** Whether a boundary at or below a record is about to take an error. */
function isCaught(part: Slot | undefined): boolean {
  if (!part || !(part.flags & FAILED)) return false;
  const hasFailedChild = part.children.some((child) => child && child.flags & FAILED);
  return (hasFailedChild && !!part.vnode.driver.catcher?.(part)) || part.children.some(isCaught);
}

/** Whether a first render has thrown and left nothing, now or to come. The server's HTML is better than that. */
export function cameToNothing(top: Slot | undefined): boolean {
  return !!top && !!(top.flags & FAILED) && !showsAnything(top) && !isCaught(top);
}

import { mountWith, type Root } from '../view/mount.ts';
import { type Container, guestDriver, guestNode } from '../view/render/guest.ts';
import type { Mounted } from '../view/render/mounted.ts';
import { withAdopter } from '../view/render/reconcile.ts';
import type { Child } from '../view/vnode.ts';
import type { Adoption } from './adoption.ts';
import type { Cursor } from './cursor.ts';

/**
 * Mounts a root on `nodes`, which stand in `container` before `end`. `adopt` gets each new part.
 * With `onError`, an error that no boundary takes in this first render goes there, and the root stays.
 */
export function adoptRoot(
  child: Child,
  container: ParentNode,
  nodes: ChildNode[],
  end: ChildNode | null,
  adoption: Adoption,
  adopt: (part: Mounted, cursor: Cursor) => void,
  onError?: (error: unknown) => void,
): Root {
  const adopter = (part: Mounted) => {
    const cursor = adoption.cursorFor(part);
    if (cursor) adopt(part, cursor);
    return cursor !== undefined;
  };
  const ours = nodes.filter((node) => node.nodeType !== Node.DOCUMENT_TYPE_NODE);
  const follows = ours[0]?.previousSibling ?? null;

  let isFirst = true;
  const root = mountWith(child, container as Container, (mounted) => {
    if (onError) {
      const catcher = () => (isFirst ? onError : undefined);
      mounted.vnode = guestNode({ ...guestDriver, catcher }, mounted.vnode.type, child);
    }
    // Where the root keeps its place if it shows nothing.
    mounted.gap = end;
    withAdopter(adopter, () => adoption.within(mounted, ours, end, () => guestDriver.create(mounted, null)));
    // The driver took the root to start after the container's last child.
    mounted.state = { ...mounted.state, follows, held: 0 };
  });
  isFirst = false;
  return root;
}

import { HOST } from '../../view/render/flags.ts';
import type { Mounted, Slot } from '../../view/render/mounted.ts';

/** Whether an element is the whole of one item of a list. */
export function isRow(record: Mounted): boolean {
  if (/^(li|tr)$/.test(`${record.type}`)) return true;
  for (let at: Slot = record; at?.parent && (at === record || !(at.flags & HOST)); at = at.parent) {
    const { key, type, parent }: Mounted = at;
    if (key !== null) return true;
    // The first and the last are enough to tell a list from an array that only groups.
    if (parent?.vnode.driver.kind === 'fragment')
      return parent.children[0]?.type === type && parent.children.at(-1)?.type === type;
  }
  return false;
}

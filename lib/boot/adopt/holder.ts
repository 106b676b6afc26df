import { commentNode } from '../../view/nodes/comment.ts';
import { Mounted } from '../../view/render/mounted.ts';

/** A record that only holds a node, which no child is ever patched into. */
export function holder(parent: Mounted, dom: ChildNode, index: number): Mounted {
  const record = new Mounted(commentNode(''), parent, index, parent.target);
  record.dom = dom;
  record.key = record;
  return record;
}

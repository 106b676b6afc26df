import { unhidden } from '../../markup/unhidden.ts';

/** Some adjacent children of a parent, given by the nodes on either side. */
export interface Stretch {
  readonly parent: ParentNode;
  readonly before: ChildNode | null;
  readonly after: ChildNode | null;
}

/** The first and the last of some adjacent nodes. */
export type Ends = readonly [first: ChildNode, last: ChildNode];

/** The stretch from one node to another, both included. If a script has taken them out of the page, an empty one. */
export function stretchOf(ends: Ends | undefined): Stretch {
  const parent = ends && unhidden(ends[0]).parentNode;
  if (!ends || !parent) return { parent: new DocumentFragment(), before: null, after: null };
  const [first, last] = ends;
  return {
    parent,
    before: unhidden(first).previousSibling,
    after: unhidden(last).parentNode === parent ? unhidden(last).nextSibling : null,
  };
}

/** The first node of a stretch, or if it has none, the one after it. */
export const firstIn = ({ parent, before }: Omit<Stretch, 'after'>): ChildNode | null =>
  before ? unhidden(before).nextSibling : unhidden(parent).firstChild;

/** The nodes of a stretch, as they are now. */
export function nodesIn(stretch: Stretch): ChildNode[] {
  const nodes: ChildNode[] = [];
  for (let node = firstIn(stretch); node && node !== stretch.after; node = unhidden(node).nextSibling)
    nodes.push(node);
  return nodes;
}

/** The comments among and below some nodes. */
export function commentsIn(nodes: readonly Node[]): Comment[] {
  const comments: Comment[] = [];
  for (const root of nodes) {
    const iterator = unhidden(document).createNodeIterator(root, NodeFilter.SHOW_COMMENT);
    for (let node = iterator.nextNode(); node; node = iterator.nextNode()) comments.push(node as Comment);
  }
  return comments;
}

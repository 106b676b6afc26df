// Plain HTML does not say who wrote an element: the server, for other data, or another script. This is the
// guess that `hydrate` makes without marks. A page that resumes has marks, and its bundle has none of this.

import { unhidden } from '../../markup/unhidden.ts';
import { isRow } from './is-row.ts';
import { type FindStale, isLikelyForeign } from './leftovers.ts';
import { noteKept } from './mismatches.ts';

const shapeOf = (element: Element) =>
  `${[element, ...unhidden(element).querySelectorAll('*')].map(({ localName }) => localName)} ${unhidden(element).hasChildNodes()}`;

/**
 * An element is another script's unless there is a sign of other data: the view had a node that the page lacked, it
 * stands where the view shows nothing, or it has the shape of a row beside it. Only the first tells against a field.
 */
export const guessStale: FindStale = (nodes, { parts, shown, taken, hasPlaced }) => {
  const isShared = /^(html|head|body|#document)$|-/i.test(
    `${unhidden(unhidden(nodes[0])?.parentNode)?.nodeName}`,
  );
  if (isShared && !hasPlaced) return [];
  const rows = parts.flatMap((part) =>
    part && !(part instanceof Node) && part.dom instanceof Element && isRow(part) ? shapeOf(part.dom) : [],
  );
  /** The nodes after which the view shows nothing, with `null` for the start. */
  const holes = new Set<ChildNode | null>();
  let previous: ChildNode | null = null;
  for (const node of shown) {
    previous = node ?? previous;
    if (!node || node.nodeValue === '') holes.add(previous);
  }
  previous = null;
  return nodes.filter((node) => {
    if (taken.has(node)) previous = node;
    // An element that the view leaves empty is a script's to fill.
    if (!(node instanceof Element) || taken.has(node)) return shown.length > 0 && !taken.has(node);
    if (isLikelyForeign(node) || unhidden(node).matches('font, [type=hidden]')) return false;
    if (hasPlaced || node.localName === 'input') return hasPlaced;
    const isStale = holes.has(previous) || rows.includes(shapeOf(node));
    if (!isStale) noteKept(node);
    return isStale;
  });
};

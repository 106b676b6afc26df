import { parentNodeOf, unhidden } from '../../markup/unhidden.ts';
import type { ViewNode } from '../vnode.ts';
import { ROOT } from './flags.ts';
import type { Mounted, Slot } from './mounted.ts';

/** A record with a DOM node of its own. */
export type Leaf = Mounted<ViewNode, unknown, ChildNode>;

/** Whether a record has a DOM node of its own. */
export const isLeaf = (mounted: Mounted): mounted is Leaf => mounted.dom !== null;

/** Adds to `found` the records that own the top-level DOM nodes of `slots`, in order. */
export function collectLeaves(slots: readonly Slot[], found: Leaf[] = []): Leaf[] {
  for (const part of slots) {
    if (!part) continue;
    if (isLeaf(part)) found.push(part);
    else if (!(part.flags & ROOT)) collectLeaves(part.children, found);
  }
  return found;
}

/** Whether a text's node has been taken out or rewritten, as page translators and `normalize()` do. */
export function isDisplaced({ vnode, dom, state }: Leaf): boolean {
  return vnode.driver.kind === 'text' && (!dom.parentNode || dom.nodeValue !== state);
}

/** What a root or portal keeps in `mounted.state`. */
export interface RootState {
  /** The container's last child when the root came, and how many it had. */
  readonly follows: Node | null;
  readonly held: number;
  /** An empty text that holds the root's place among the other children while it shows nothing. */
  marker: Text | null;
}

/** The node after which a host's own children start. */
function startOf({ flags, state, target }: Mounted): Node | null | undefined {
  if (!(flags & ROOT)) return null;
  const { follows, held } = state as RootState;
  if (unhidden(follows)?.parentNode === target) return follows;
  // A text there has been translated too.
  return follows?.nodeType === 3 ? unhidden(target).childNodes[held - 1] : null;
}

/**
 * Puts a host's displaced texts back, and removes what stood in for them so that nothing shows twice.
 * The DOM does not record what replaced what. So a replacement is a foreign inline node with text, lying
 * between the same two nodes of ours as the displaced text did.
 */
export function restoreTexts(host: Mounted): void {
  const { target } = host;
  const leaves = collectLeaves(host.children);
  const ours = new Set(leaves.map((leaf) => leaf.dom));
  let previous = startOf(host);
  let run: ChildNode[] = [];

  const restoreRun = (end: Node | null) => {
    const between: ChildNode[] = [];
    let node = previous ? unhidden(previous).nextSibling : unhidden(target).firstChild;
    for (; node && !ours.has(node); node = unhidden(node).nextSibling) {
      if (node.textContent && /^(#text|font|span|mark|ruby|[biu]|em)$|-/i.test(node.nodeName))
        between.push(node);
    }
    // Chrome's translator writes <font>, which nothing else does: then the rest is someone else's.
    const fonts = between.filter((other) => other.nodeName === 'FONT');
    const replacements = fonts.length ? fonts : between;
    for (const text of run) unhidden(target).insertBefore(text, replacements[0] ?? end);
    for (const replacement of replacements) replacement.remove();
    run = [];
  };

  for (const leaf of leaves) {
    const { dom } = leaf;
    if (isDisplaced(leaf)) {
      dom.nodeValue = `${leaf.state}`;
      if (!dom.parentNode) run.push(dom);
    }
    if (parentNodeOf(dom) === target) {
      if (run.length) restoreRun(dom);
      previous = dom;
    }
  }
  if (run.length) restoreRun(null);
}

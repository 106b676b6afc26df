import { readContent } from '../resume/element-mark.ts';
import { CONTENT_PREFIX, MARK_ATTRIBUTE, RESULTS_ATTRIBUTE, STYLES_ATTRIBUTE } from '../resume/format.ts';
import type { Root } from '../view/mount.ts';
import { collectLeaves } from '../view/render/displaced-text.ts';
import { type Container, containerOf } from '../view/render/guest.ts';
import { createChildren, withAdopter } from '../view/render/reconcile.ts';
import type { Child } from '../view/vnode.ts';
import { adoptRoot, cameToNothing } from './adopt/adopt-root.ts';
import { Adoption } from './adopt/adoption.ts';
import { noteMismatch, warnOfMismatches, watchMismatches } from './adopt/mismatches.ts';
import { listenForMissed } from './missed-events.ts';
import { editsIn } from './replay.ts';
import { readResults } from './state/read-results.ts';

/**
 * Like `mount`, but adopts the HTML that `renderToString` made of the same child, and corrects it where
 * it differs. What the visitor has typed is kept, and handlers hear of it. For a whole page, pass the
 * document.
 *
 * @example
 * const root = hydrate(comp(App), '#app');
 */
export function hydrate(child: Child, target: Container | Document | string): Root {
  const isPage = (node: typeof target): node is Document => (node as Partial<Node> | null)?.nodeType === 9;
  const parent = isPage(target) ? target : containerOf(target, 'hydrate');
  const near = isPage(parent) ? ':is(html, body)' : ':scope';
  const adoption = new Adoption(readResults(parent.querySelector(`${near} > script[${RESULTS_ATTRIBUTE}]`)));
  const catchUp = listenForMissed(adoption, editsIn(parent));

  const nodes = [...parent.childNodes];
  const summary = nodes.findLast((node) => node instanceof Comment && node.data.startsWith(CONTENT_PREFIX));
  const isMarked = summary || parent.querySelector(`:scope > [${MARK_ATTRIBUTE}]`);
  // If the comment has been stripped, the content counts as changed.
  const written = isMarked ? readContent(summary?.nodeValue?.slice(CONTENT_PREFIX.length) ?? '?') : undefined;
  const stretch = { parent, before: isPage(parent) ? parent.doctype : null, after: null };
  const styles = parent.querySelectorAll(
    isPage(parent) ? `head > [${STYLES_ATTRIBUTE}]` : `:scope > [${STYLES_ATTRIBUTE}]`,
  );

  watchMismatches();
  try {
    const root = adoptRoot(child, stretch, (mounted) => {
      summary?.remove();
      const render = () => createChildren(mounted, [child], null);
      withAdopter(adoption.adopter, () => {
        const cursor = adoption.within(stretch, adoption.lotOf(stretch, written), render);
        if (cameToNothing(mounted.children[0])) return;
        for (const style of styles) style.remove();
        if (cursor.settle(() => collectLeaves(mounted.children))) noteMismatch(mounted);
      });
    });
    catchUp();
    return root;
  } finally {
    warnOfMismatches('hydrate');
  }
}

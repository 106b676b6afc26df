import { unhidden } from '../markup/unhidden.ts';
import { spell } from '../resume/digest.ts';
import {
  DIGEST_PREFIX,
  FORMAT_VERSION,
  RESULTS_ATTRIBUTE,
  type SentLoad,
  STYLES_ATTRIBUTE,
} from '../resume/format.ts';
import type { Root } from '../view/mount.ts';
import { createChildren } from '../view/render/reconcile.ts';
import { type Container, containerOf } from '../view/render/root.ts';
import type { Child } from '../view/vnode.ts';
import { adoptRoot, cameToNothing } from './adopt/adopt-root.ts';
import { Adoption } from './adopt/adoption.ts';
import { bind } from './adopt/bind.ts';
import { adoptLoad } from './adopt/loads.ts';
import { warnOfMismatches, watchMismatches } from './adopt/mismatches.ts';
import { guessStale } from './adopt/unmarked.ts';
import { editsIn } from './events/edits.ts';
import { type Missed, sendMissed } from './events/missed-events.ts';
import { replay } from './events/replay.ts';
import { dataKinds } from './state/data-kinds.ts';
import { DataReader } from './state/data-reader.ts';

/** Reads and removes the results that `renderToStringAsync` has sent. If it cannot, they are loaded again. */
function takeLoads(script: Element | null): readonly SentLoad[] {
  script?.remove();
  try {
    const data = script && JSON.parse(script.textContent);
    return data?.version === FORMAT_VERSION ? new DataReader(data, dataKinds([])).contents().loads : [];
  } catch (error) {
    reportError(error);
    return [];
  }
}

/**
 * Like `mount`, but adopts the HTML that `renderToString` made of the same child, and corrects it where
 * it differs. What the visitor has typed and other scripts have added is kept, and handlers hear of each edit.
 * For a whole page, pass the document.
 *
 * Plain HTML does not say who wrote an element. One that is left over is removed if it looks like a row of
 * your list, or stands where your view shows nothing. Any other is taken to be another script's, and stays.
 * In development a warning says which it was. The option `marks` of `renderToString` makes that exact.
 *
 * @example
 * const root = hydrate(comp(App), '#app');
 */
export function hydrate(child: Child, target: Container | Document | string): Root {
  const isDocument = (node: typeof target): node is Document =>
    unhidden(node as Partial<Node> | null)?.nodeType === 9;
  const parent = isDocument(target) ? target : containerOf(target, 'hydrate');
  const [head, body] = isDocument(parent) ? ['head', ':is(html, body)'] : [':scope', ':scope'];
  const loads = takeLoads(unhidden(parent).querySelector(`${body} > script[${RESULTS_ATTRIBUTE}]`));
  const nodes = [...unhidden(parent).childNodes];
  const digest = nodes.findLast((node) => node instanceof Comment && node.data.startsWith(DIGEST_PREFIX));
  const sent = { loads: new Map(loads.map((load) => [load.at, load])), stores: new Map() };
  const adoption = new Adoption(sent, nodes, { awaited: adoptLoad }, !!digest);
  const stretch = { parent, before: isDocument(parent) ? unhidden(parent).doctype : null, after: null };
  const edits = editsIn(parent);
  let missed: Missed[] = [];

  watchMismatches();
  const root = adoptRoot(child, stretch, (mounted) => {
    adoption.build(mounted, () => createChildren(mounted, [child], null));
    if (cameToNothing(mounted.children[0])) return;
    if (digest?.nodeValue !== DIGEST_PREFIX + spell(adoption.digest)) adoption.mismatches++;
    digest?.remove();
    for (const style of unhidden(parent).querySelectorAll(`${head} > [${STYLES_ATTRIBUTE}]`)) style.remove();
    missed = bind(adoption, mounted, stretch, digest ? undefined : guessStale);
  });
  warnOfMismatches(adoption);
  replay(edits);
  sendMissed(missed);
  return root;
}

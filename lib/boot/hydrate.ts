import type { Root } from '../view/mount.ts';
import { type Container, containerOf } from '../view/render/guest.ts';
import type { Child } from '../view/vnode.ts';
import { adoptRoot } from './adopt-root.ts';
import { Adoption } from './adoption.ts';
import { editsIn, replay } from './replay.ts';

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
  const container = isPage(target) ? target : containerOf(target, 'hydrate');
  const edits = editsIn(container);
  const adoption = new Adoption();
  const root = adoptRoot(child, container, [...container.childNodes], null, adoption, (part, cursor) =>
    adoption.adopt(part, cursor),
  );
  replay(edits);
  return root;
}

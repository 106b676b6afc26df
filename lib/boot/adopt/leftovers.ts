import { unhidden } from '../../markup/unhidden.ts';
import { RAW_COMMENT } from '../../resume/format.ts';
import { topOf } from './marks.ts';
import type { Part } from './pair.ts';

/** What has been learnt of a stretch while it was bound. */
export interface Findings {
  /** What the view has there, and the node of each. */
  readonly parts: readonly Part[];
  readonly shown: readonly (ChildNode | null)[];
  /** The elements that could be the server's, and the nodes that have been found to be. */
  readonly served: readonly Element[];
  readonly taken: ReadonlySet<Node>;
  /** Whether the page lacked one of the view's nodes, or had them in another order. */
  readonly hasPlaced: boolean;
}

/** Gives those among the nodes of a stretch that the server wrote for other data. */
export type FindStale = (nodes: readonly ChildNode[], findings: Findings) => ChildNode[];

/** Whether an element without a mark is far likelier to be someone else's than the server's. */
export const isLikelyForeign = (element: Element): boolean =>
  /^(script|style|link|meta|iframe)$|-/.test(element.localName) || !!topOf(element);

/** Whether a node of the page has all that one made from raw HTML has. Visitors and scripts may have added more. */
export function holdsAll(node: Node, made: Node): boolean {
  if (!(node instanceof Element && made instanceof Element))
    return unhidden(node).isEqualNode(made) || (node.nodeName === 'FONT' && made instanceof Text);
  const hasAttribute = ({ name, value }: Attr) =>
    /^(open|style|data-(_h|heddle.*))$/.test(name) ||
    unhidden(node).getAttribute(name) === value ||
    (name === 'class' && unhidden(node).getAttribute(name)?.startsWith(value));
  const parts = [...unhidden(made).childNodes];
  const rest = [...unhidden(node).childNodes].filter(
    (child) => !(parts[0] && holdsAll(child, parts[0]) && parts.shift()),
  );
  // More of what it has already is likelier to be other HTML than a script's doing.
  const isAdded = (child: Node) =>
    child instanceof Element &&
    (isLikelyForeign(child) ||
      child.localName === 'input' ||
      !unhidden(made).querySelector(CSS.escape(unhidden(child).localName)));
  return (
    unhidden(node).localName === unhidden(made).localName &&
    [...unhidden(made).attributes].every(hasAttribute) &&
    parts.length === 0 &&
    rest.every(isAdded)
  );
}

/** Among marked elements, what is not taken is stale if it has a mark, is a text or its translation, or is raw HTML. */
export function staleAmongMarks(nodes: readonly ChildNode[], { served, taken }: Findings): ChildNode[] {
  let isRaw = false;
  const unmarked = nodes.filter((node) => {
    if (node.nodeValue === RAW_COMMENT) isRaw = !isRaw;
    return !(node instanceof Element) || node.localName === 'font' || (isRaw && !isLikelyForeign(node));
  });
  return [...served, ...unmarked].filter((node) => !taken.has(node));
}

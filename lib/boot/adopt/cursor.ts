import { unhidden } from '../../markup/unhidden.ts';
import { RAW_COMMENT } from '../../resume/format.ts';
import { homeOf } from './moved-nodes.ts';
import { splitText } from './split-text.ts';
import { firstIn, nodesIn, type Stretch } from './stretch.ts';

/** Goes along a stretch whose elements have been paired, and hands out the texts and comments between them. */
export class Cursor {
  readonly #stretch: Stretch;
  readonly #taken: Set<Node>;
  #next: ChildNode | null;
  /** The last node that was taken, if it has more than its text. */
  #joined: [node: Text, length: number] | undefined;

  /** `taken` has the nodes that belong to records, and gains those that are handed out. */
  constructor(stretch: Stretch, taken: Set<Node>) {
    this.#stretch = stretch;
    this.#taken = taken;
    this.#next = firstIn(stretch);
    // What a script has wrapped around a node stands for that node.
    for (const node of taken) taken.add(this.#childHolding(node) ?? node);
  }

  /** Notes that a node has its record, and goes on behind it. */
  pass<Passed extends ChildNode>(node: Passed): Passed {
    this.#joined = undefined;
    this.#taken.add(node);
    const child = this.#childHolding(node);
    if (child) this.#next = unhidden(child).nextSibling;
    return node;
  }

  /** Takes a text, or if `mayBeTranslated`, the element that a translator has put in its place. */
  takeText(text: string, mayBeTranslated: boolean): ChildNode | undefined {
    // A parser joins adjacent texts. They are split only now, since the rest may be what the visitor has typed.
    if (this.#joined) this.#next = splitText(...this.#joined);
    this.#joined = undefined;
    const { parent } = this.#stretch;
    // HTML cannot hold an empty text, and one that is in the page changes nothing that shows.
    if (!text)
      return this.pass(
        unhidden(parent).insertBefore(
          new Text(),
          unhidden(this.#next)?.parentNode === parent ? this.#next : null,
        ),
      );
    const gap = this.#gap();
    const found =
      gap.find((node) =>
        node instanceof Text ? node.data.startsWith(text) : mayBeTranslated && node.nodeName === 'FONT',
      ) ?? gap.find((node) => node instanceof Text);
    // One translation may stand for several texts.
    if (!(found instanceof Text)) return found;
    this.pass(found);
    if (found.length > text.length && found.data.startsWith(text)) this.#joined = [found, text.length];
    return found;
  }

  takeComment(made: Node): ChildNode | undefined {
    return made instanceof Comment
      ? this.#gap().find((node) => node instanceof Comment && node.data !== RAW_COMMENT)
      : undefined;
  }

  /** Inserts the nodes that are new and moves those that are out of order. Tells whether there were any. */
  insert(shown: readonly (ChildNode | null)[]): boolean {
    const { parent, before } = this.#stretch;
    const positions = new Map(nodesIn(this.#stretch).map((node, index) => [node, index]));
    let hasPlaced = false;
    let previous = before;
    let reached = -1;
    for (const node of shown) {
      const child = node && this.#childHolding(node);
      // What a script has taken away stays away.
      if (!node || (!child && homeOf(node) === parent)) continue;
      const position = child ? positions.get(child) : undefined;
      if (position !== undefined && position >= reached) reached = position;
      else {
        unhidden(parent).insertBefore(node, firstIn({ parent, before: previous }));
        hasPlaced = true;
      }
      previous = this.#childHolding(node) ?? previous;
      this.#taken.add(node);
    }
    return hasPlaced;
  }

  #childHolding(node: Node): ChildNode | undefined {
    let child: Node | null = node;
    while (child && unhidden(child).parentNode !== this.#stretch.parent) child = unhidden(child).parentNode;
    return (child as ChildNode | null) ?? undefined;
  }

  /** The free nodes from here up to the next that is taken. */
  #gap(): ChildNode[] {
    const nodes: ChildNode[] = [];
    for (
      let node = this.#next;
      node && node !== this.#stretch.after && !this.#taken.has(node);
      node = unhidden(node).nextSibling
    ) {
      // The search for one text need not go past many.
      if (nodes.push(node) === 20) break;
    }
    return nodes;
  }
}

import { RANGE_PREFIX, STYLES_ATTRIBUTE } from '../../resume/format.ts';
import type { Leaf } from '../../view/render/displaced-text.ts';
import { splitText } from '../split-text.ts';
import { holdsMarks, isUnclaimed, type Lot } from './lot.ts';
import { hasArrived } from './page-changes.ts';

/** Some adjacent children of a parent, given by the nodes on either side. */
export interface Stretch {
  readonly parent: ParentNode;
  readonly before: ChildNode | null;
  readonly after: ChildNode | null;
}

/** What the cursors of one adoption share. */
export interface Source {
  /** The moment of boot, for `page-changes.ts`. */
  readonly since: number;
  /** The nodes of components that have woken already. */
  readonly reserved: Set<Node>;
}

/** Whether others add attributes and children to this element as a rule. */
export function isShared(node: Node): boolean {
  return /^(html|head|body|#document)$|-/i.test(node.nodeName);
}

const isRangeEnd = (node: Node) =>
  node instanceof Comment && node.data.replace('/', '').startsWith(RANGE_PREFIX);

/**
 * Hands out the nodes of one stretch, and changes nothing while it does. Elements come from its lots, and the
 * other nodes from the gap after the last element. Only if the view turns out to differ from what the server
 * wrote does `settle` remove, rewrite and insert.
 */
export class Cursor {
  readonly parent: ParentNode;
  /** The elements of the component that is rendering here, or else those of the parent. */
  lot: Lot;
  /** The nodes that were made because the page does not have them. */
  readonly made = new Set<Node>();
  /** What must be done to nodes that were taken, if the view differs. */
  readonly repairs: (() => void)[] = [];
  readonly #stretch: Stretch;
  readonly #source: Source;
  readonly #lots: Lot[];
  readonly #taken = new Set<Node>();
  #next: ChildNode | null;
  /** The last node that was taken, if it has more than its text. */
  #joined: [node: Text, length: number] | undefined;

  constructor(stretch: Stretch, lot: Lot, source: Source) {
    this.parent = stretch.parent;
    this.lot = lot;
    this.#stretch = stretch;
    this.#source = source;
    this.#lots = [lot];
    this.#next = this.#first;
  }

  /** Has `render` take its elements from another lot. */
  using(lot: Lot, render: () => void): void {
    const outer = this.lot;
    this.lot = lot;
    this.#lots.push(lot);
    try {
      render();
    } finally {
      this.lot = outer;
    }
  }

  /** Notes that a node has its record, and goes on behind it. */
  pass(node: ChildNode): void {
    this.#joined = undefined;
    this.#taken.add(node);
    const child = this.#childHolding(node);
    if (child) this.#next = child.nextSibling;
  }

  /** Removes a marker that has served. */
  discard(marker: ChildNode): void {
    if (this.#next === marker) this.#next = marker.nextSibling;
    marker.remove();
  }

  /** Takes a text. The parser has joined adjacent ones, so the rest of a longer node may be the next. */
  takeText(text: string): Text | undefined {
    this.#split();
    let first: Text | undefined;
    for (const node of this.#gap()) {
      // A translator's. The text counts as displaced, as it would had it been mounted.
      if (node.nodeName === 'FONT') return undefined;
      if (!(node instanceof Text)) continue;
      first ??= node;
      if (!node.data.startsWith(text)) continue;
      this.pass(node);
      if (node.length > text.length) this.#joined = [node, text.length];
      return node;
    }
    if (first) this.pass(first);
    return first;
  }

  /** HTML cannot hold an empty text, and one that is in the page changes nothing that shows. */
  insertEmptyText(): Text {
    this.#split();
    const text = this.parent.insertBefore(
      document.createTextNode(''),
      this.#next?.parentNode === this.parent ? this.#next : null,
    );
    this.#taken.add(text);
    return text;
  }

  /** The next comment before an element that starts with `prefix`, if there is one. */
  findComment(prefix: string): Comment | undefined {
    for (const node of this.#gap()) if (node instanceof Comment && node.data.startsWith(prefix)) return node;
    return undefined;
  }

  /** Takes a comment or a part of raw HTML, preferring one that `fits`. Raw HTML `hasMarks` if it holds another root. */
  takeLike(name: string, fits: (node: ChildNode) => boolean, hasMarks = false): ChildNode | undefined {
    const like = [...this.#gap(hasMarks ? name : undefined)].filter(
      (node) => node.nodeName === name && !hasArrived(node, this.#source.since),
    );
    const found = like.find(fits) ?? like[0];
    if (found) this.pass(found);
    return found;
  }

  /** Makes the page show `leaves`, if the view differs from what the server wrote. Tells whether it did. */
  settle(leaves: () => Leaf[]): boolean {
    const changed = this.#lots.filter((lot) => lot.isChanged);
    if (changed.length === 0) return false;
    for (const repair of this.repairs) repair();
    const shown = leaves();
    const stale = this.#stale(changed);
    for (const node of stale) node.remove();
    return this.#place(shown) || stale.length > 0;
  }

  get #first(): ChildNode | null {
    const { parent, before } = this.#stretch;
    return before ? before.nextSibling : parent.firstChild;
  }

  /** Only once another text is wanted, since the rest may be what the visitor has typed. */
  #split(): void {
    if (this.#joined) this.#next = splitText(...this.#joined);
    this.#joined = undefined;
  }

  #childHolding(node: Node): ChildNode | undefined {
    let child: Node | null = node;
    while (child && child.parentNode !== this.parent) child = child.parentNode;
    return (child as ChildNode | null) ?? undefined;
  }

  /** The free nodes from here up to the next element with marks, and that too if it has the name `including`. */
  *#gap(including?: string): Generator<ChildNode> {
    for (let node = this.#next; node && node !== this.#stretch.after; node = node.nextSibling) {
      if (this.#taken.has(node) || this.#source.reserved.has(node)) return;
      if (node instanceof Element && !hasArrived(node, this.#source.since) && this.#mayBeOurs(node)) {
        if (node.nodeName === including) yield node;
        return;
      }
      if (!isRangeEnd(node)) yield node;
    }
  }

  #mayBeOurs(element: Element): boolean {
    if (!this.lot.written) return element.localName !== 'font' && !element.hasAttribute(STYLES_ATTRIBUTE);
    return holdsMarks(element);
  }

  /** What the server wrote for other data. */
  #stale(changed: Lot[]): ChildNode[] {
    const isMarked = changed.every((lot) => lot.written);
    // Without marks, where others add nodes as a rule all stay, unless there is a sign that the data differed.
    if (!isMarked && this.made.size === 0 && !this.#stretch.after && isShared(this.parent)) return [];
    const stale = new Set<ChildNode>(changed.flatMap((lot) => (lot.written ? lot.rest : [])));
    // Raw HTML has no marks either. Scripts, styles and custom elements are likelier to be someone else's.
    const hasUnmarked = changed.some((lot) => lot.isRawChanged && lot.written?.raw !== '');
    for (let node = this.#first; node && node !== this.#stretch.after; node = node.nextSibling) {
      if (this.#taken.has(node) || this.#source.reserved.has(node) || isRangeEnd(node)) continue;
      const couldBeOurs =
        !(node instanceof Element) ||
        (hasUnmarked && isUnclaimed(node) && !/^(script|style|link|meta)$|-/.test(node.localName));
      if (node.nodeName === 'FONT' || (couldBeOurs && !hasArrived(node, this.#source.since))) stale.add(node);
    }
    return [...stale];
  }

  /** Inserts the nodes that were made, and moves those that are out of order. Tells whether there were any. */
  #place(leaves: Leaf[]): boolean {
    const positions = new Map<Node, number>();
    for (let node = this.#first; node && node !== this.#stretch.after; node = node.nextSibling)
      positions.set(node, positions.size);
    let previous = this.#stretch.before;
    let reached = -1;
    let hasPlaced = false;
    for (const { dom } of leaves) {
      const child = this.#childHolding(dom);
      // What a script has taken away stays away.
      if (!child && !this.made.has(dom)) continue;
      const position = child && positions.get(child);
      if (position !== undefined && position >= reached) reached = position;
      else {
        this.parent.insertBefore(dom, previous ? previous.nextSibling : this.parent.firstChild);
        hasPlaced = true;
      }
      previous = this.#childHolding(dom) ?? previous;
    }
    return hasPlaced;
  }
}

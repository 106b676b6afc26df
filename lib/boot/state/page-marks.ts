import { BootError } from '../../resume/boot-error.ts';
import { ALONE, AT_ATTRIBUTE, ID_ATTRIBUTE, RANGE_PREFIX, RANGED, SINGLE } from '../../resume/format.ts';
import { nameOf } from '../../resume/registry.ts';
import type { Page, Sleeper } from '../wake/sleeper.ts';

/** The error for a node that the server wrote and the page no longer has. */
export function missing(what: string, cause = 'Something changed the HTML before boot'): BootError {
  return new BootError('missing-node', `The page cannot boot: ${what} is missing. ${cause}.`);
}

/** The marked nodes that belong to states which have been booted. They are listed only if another is to boot. */
const claimed = /* @__PURE__ */ new WeakSet<Node>();
const unlisted: Page[] = [];

/** Keeps later states from taking the nodes of one that has been accepted. */
export const claimNodes = (page: Page): unknown => unlisted.push(page);

/** In a page with no `<body>` tag, the parser leaves the comments that come first outside the body. */
function moveIntoBody(first: Comment): void {
  const comments: Comment[] = [];
  for (let node: Node | null = first; node instanceof Comment; node = node.nextSibling) comments.push(node);
  document.body.prepend(...comments);
}

/** Finds what the server marked for one state, by attribute and never by position, so that added nodes do no harm. */
export class PageMarks {
  readonly #prefix: string;
  readonly #script: Element;
  readonly #twin: Element | undefined;
  readonly #hasTwins: boolean;
  #knownRoots: ParentNode[] | undefined;
  #byId: Map<string, Element> | undefined;
  #comments: Map<string, Comment> | undefined;

  /** `twins` are the scripts of all the states with this prefix. Each has the marks between it and the last. */
  constructor(prefix: string, script: Element, twins: readonly Element[]) {
    this.#prefix = prefix;
    this.#script = script;
    this.#twin = twins[twins.indexOf(script) - 1];
    this.#hasTwins = twins.length > 1;
    for (const { elements, range } of unlisted.splice(0).flatMap(({ sleepers }) => sleepers))
      for (const node of [...elements, ...(range ?? [])]) claimed.add(node);
  }

  /** Every element that is an object, whichever state it belongs to. */
  get objects(): Element[] {
    return this.#all(`[${ID_ATTRIBUTE}]`).filter(
      (element) => !element.getAttribute(ID_ATTRIBUTE) || this.#idOf(element, ID_ATTRIBUTE) !== undefined,
    );
  }

  element(id: unknown): Element | undefined {
    this.#byId ??= new Map(
      this.objects.toReversed().map((element) => [`${this.#idOf(element, ID_ATTRIBUTE)}`, element]),
    );
    return this.#byId.get(`${id}`);
  }

  /** Gives each sleeper its nodes. It gives the errors for the outermost ones that cannot be found. */
  place({ sleepers, version }: Page): Map<Sleeper, BootError> {
    this.#placeElements(document, sleepers);
    const unsure = sleepers.filter(({ flags, elements }) => !(flags & SINGLE) || elements.length === 0);
    if (unsure.length) for (const root of this.#roots.slice(1)) this.#placeElements(root, sleepers);
    const lost = new Map<Sleeper, BootError>();
    // Children first: a sleeper that only shows another is found through that one.
    for (const sleeper of unsure.reverse()) {
      if (!(sleeper.flags & ALONE)) continue;
      if (version === 1) sleeper.flags |= sleeper.elements.length ? 0 : RANGED;
      if (sleeper.flags & RANGED) sleeper.range = this.#rangeOf(sleeper.index);
      if (sleeper.flags & RANGED ? sleeper.range : sleeper.elements.length || sleeper.ends) continue;
      sleeper.flags &= ~(ALONE | SINGLE);
      if (sleeper.parent) continue;
      const name = nameOf(sleeper.instance.constructor);
      const cause = `If a CDN or a minifier strips comments, let it keep them, or have ${name} render a single element`;
      lost.set(sleeper, missing(`the element or the comments that mark ${name}`, cause));
    }
    return lost;
  }

  /** The document, and the content of each template. */
  get #roots(): ParentNode[] {
    if (!this.#knownRoots) {
      const roots: ParentNode[] = [document];
      for (const root of roots)
        for (const { content } of root.querySelectorAll('template')) if (content) roots.push(content);
      this.#knownRoots = roots;
    }
    return this.#knownRoots;
  }

  /** Gives the sleepers their elements below a root. */
  #placeElements(root: ParentNode, sleepers: readonly Sleeper[]): void {
    const found = root.querySelectorAll(`[${AT_ATTRIBUTE}]`);
    for (let index = 0; index < found.length; index++) {
      const element = found[index] as Element;
      if (!claimed.has(element)) sleepers[this.#idOf(element, AT_ATTRIBUTE) ?? -1]?.elements.push(element);
    }
  }

  #all(selector: string): Element[] {
    return this.#roots.flatMap((root) => [...root.querySelectorAll(selector)]);
  }

  #idOf(element: Element, attribute: string): number | undefined {
    const text = element.getAttribute(attribute) ?? '';
    const id = text.startsWith(this.#prefix) ? Number(text.slice(this.#prefix.length)) : Number.NaN;
    return id >= 0 && text && this.#isInReach(element) ? id : undefined;
  }

  #isInReach(node: Node): boolean {
    if (!this.#hasTwins || !node.isConnected) return true;
    const precedes = (script?: Element) =>
      !!script && !!(node.compareDocumentPosition(script) & Node.DOCUMENT_POSITION_FOLLOWING);
    return precedes(this.#script) && !precedes(this.#twin);
  }

  #rangeOf(index: number): [Comment, Comment] | undefined {
    this.#comments ??= this.#findComments();
    const name = RANGE_PREFIX + this.#prefix + index;
    const [start, end] = [this.#comments.get(name), this.#comments.get(`/${name}`)];
    if (start && end?.parentNode === document.body && !document.body.contains(start)) moveIntoBody(start);
    return start && end?.parentNode === start.parentNode ? [start, end] : undefined;
  }

  #findComments(): Map<string, Comment> {
    const comments = new Map<string, Comment>();
    for (const root of this.#roots) {
      const walker = document.createTreeWalker(root, NodeFilter.SHOW_COMMENT);
      while (walker.nextNode()) {
        const comment = walker.currentNode as Comment;
        if (!comments.has(comment.data) && !claimed.has(comment) && this.#isInReach(comment))
          comments.set(comment.data, comment);
      }
    }
    return comments;
  }
}

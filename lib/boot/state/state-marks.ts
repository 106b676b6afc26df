import { unhidden } from '../../markup/unhidden.ts';
import { ALONE, MARK_ATTRIBUTE, RANGE_PREFIX, RANGED, SINGLE } from '../../resume/format.ts';
import { numberIn, topOf } from '../adopt/marks.ts';
import { commentsIn } from '../adopt/stretch.ts';
import { type Sleeper, sleeperAt } from '../wake/sleeper.ts';
import { bootedGroups } from '../wake/wake-on-events.ts';

/** In a page with no `<body>` tag, the parser leaves the comments that come first outside the body. */
function moveIntoBody(first: Comment, last: Comment): void {
  const { body } = unhidden(document);
  if (last.parentNode !== body || body.contains(first)) return;
  const comments: Comment[] = [];
  for (let node: Node | null = first; node instanceof Comment; node = node.nextSibling) comments.push(node);
  body.prepend(...comments);
}

/** `Node.DOCUMENT_POSITION_FOLLOWING` */
const FOLLOWING = 4;

const precedes = (node: Node, script: Element | undefined) =>
  !!script && !!(unhidden(node).compareDocumentPosition(script) & FOLLOWING);

/** Finds what the server marked for one state, by attribute and never by position, so that added nodes do no harm. */
export class StateMarks {
  readonly #prefix: string;
  /** If other states have the same prefix, this one's script and that of the one before. Its marks lie between. */
  readonly #bounds: [Element, Element | undefined] | undefined;
  /** The document, and the content of each template. */
  readonly #roots: ParentNode[] = [document];

  constructor(prefix: string, script: Element, scripts: readonly Element[]) {
    this.#prefix = prefix;
    const alike = scripts.filter(
      (each) => each === script || each.textContent.includes(`"prefix":"${prefix}"`),
    );
    if (alike.length > 1) this.#bounds = [script, alike[alike.indexOf(script) - 1]];
    for (const root of this.#roots)
      for (const { content } of unhidden(root).querySelectorAll('template'))
        if (content) this.#roots.push(content);
  }

  /** The elements that meet the test of an attribute selector, whichever state they belong to. */
  all(attribute: string): Element[] {
    return this.#roots.flatMap((root) => Array.from(unhidden(root).querySelectorAll(`[${attribute}]`)));
  }

  /** Whether a node with some name in its mark is this state's. */
  owns(node: Node, name: string): boolean {
    const bounds = this.#bounds;
    return (
      name.startsWith(this.#prefix) &&
      (!bounds || !unhidden(node).isConnected || (precedes(node, bounds[0]) && !precedes(node, bounds[1])))
    );
  }

  /** Gives each sleeper its nodes. It gives the outermost ones whose nodes cannot be found. */
  place(sleepers: readonly Sleeper[]): Sleeper[] {
    // The same HTML may have been booted before.
    const earlier = bootedGroups.filter(({ prefix }) => prefix === this.#prefix);
    const sleeperFor = (node: Node, name: string) =>
      this.owns(node, name) && !(earlier.length && sleeperAt(node, name, earlier))
        ? sleepers[numberIn(name)]
        : undefined;
    this.all(`${MARK_ATTRIBUTE}*=":"`).forEach((element) => {
      const sleeper = sleeperFor(element, topOf(element));
      if (sleeper?.elements.length) sleeper.elements.push(element);
      else if (sleeper) sleeper.elements = [element];
    });

    const starts = new Map<Sleeper | undefined, Comment>();
    for (const comment of sleepers.some(({ flags }) => flags & RANGED) ? commentsIn(this.#roots) : []) {
      const [slash, name = ''] = comment.data.split(RANGE_PREFIX);
      const sleeper = sleeperFor(comment, name);
      const start = starts.get(sleeper);
      if (!slash) starts.set(sleeper, comment);
      else if (sleeper && start && !sleeper.range) {
        moveIntoBody(start, comment);
        if (comment.parentNode === start.parentNode) sleeper.range = [start, comment];
      }
    }

    return sleepers.filter((sleeper) => {
      const { flags, elements, range, parent } = sleeper;
      const isFound =
        !(flags & ALONE) || (flags & RANGED ? range : elements.length || (!(flags & SINGLE) && sleeper.ends));
      // Its parent's render will make its nodes again.
      if (!isFound) sleeper.flags &= ~(ALONE | SINGLE);
      return !isFound && !parent;
    });
  }
}

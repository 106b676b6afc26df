import { Content, spell } from '../../resume/digest.ts';
import { type ElementMark, readMark, type Written } from '../../resume/element-mark.ts';
import { AT_ATTRIBUTE, KEY_ATTRIBUTE, MARK_ATTRIBUTE, STYLES_ATTRIBUTE } from '../../resume/format.ts';
import { belongsElsewhere, departedFrom, hasArrived } from './page-changes.ts';

/** How many elements that are not ours, such as an extension's, may lie before the next that is. */
const LOOK_AHEAD = 8;

/** An element's tag in lower case. */
export const tagOf = (element: Element): string => element.localName.toLowerCase();

/** What the server's mark on an element says, if it has one. */
export function markOf(element: Element): ElementMark | undefined {
  const text = element.getAttribute(MARK_ATTRIBUTE);
  return text === null ? undefined : readMark(text);
}

/** Whether an element has a mark, or holds one that has. */
export const holdsMarks = (element: Element): boolean =>
  element.hasAttribute(MARK_ATTRIBUTE) || !!element.querySelector(`[${MARK_ATTRIBUTE}]`);

/** The elements that the server wrote into one parent, or at the top of one component. Each is handed out once. */
export class Lot {
  /** What the view has asked for so far. */
  readonly content = new Content();
  /** What the server wrote, unless its HTML has no marks. */
  readonly written: Written | undefined;
  /** Those without a key, by their numbers. One that a script has taken away leaves a hole. */
  #unkeyed: (Element | undefined)[] = [];
  readonly #keyed = new Map<string, Element[]>();
  /** Those at the top of an `awaited`, which has a lot of its own. */
  #inner: Element[] = [];
  #next = 0;

  constructor(elements: readonly Element[], written: Written | undefined, prefix = '') {
    this.written = written;
    for (const element of elements) {
      const key = element.getAttribute(KEY_ATTRIBUTE);
      const whole = written ? element.getAttribute(MARK_ATTRIBUTE)?.split('.', 1)[0] : key && `:${key}`;
      const id = whole?.startsWith(prefix) ? whole.slice(prefix.length) : whole;
      if (written && id?.includes('~')) this.#inner.push(element);
      else if (id?.startsWith(':')) {
        if (!this.#keyed.get(id)?.push(element)) this.#keyed.set(id, [element]);
      } else {
        const index = id ? Number(id) : this.#unkeyed.length;
        // Of the copies that a script made before boot, the one in use counts as the original.
        if (!this.#unkeyed[index] || window.event?.composedPath().includes(element))
          this.#unkeyed[index] = element;
      }
    }
  }

  /** Whether the view may differ from what the server wrote. If not, every difference is someone else's doing. */
  get isChanged(): boolean {
    return this.written?.content !== spell(this.content.digest) || this.isRawChanged;
  }

  get isRawChanged(): boolean {
    return this.written?.raw !== spell(this.content.rawDigest);
  }

  /** The elements that have not been handed out. */
  get rest(): Element[] {
    return [...this.#unkeyed, ...this.#keyed.values(), this.#inner].flatMap((each) => each ?? []);
  }

  /** Hands the elements among or inside some nodes to a new lot, in which each id starts with `prefix`. */
  split(nodes: readonly Node[], written: Written | undefined, prefix: string): Lot {
    const tops = new Set<Node | null>(nodes);
    const isInside = (node: Node | null | undefined): boolean =>
      !!node && (tops.has(node) || isInside(node.parentNode));
    const elements = (this.written ? this.#inner : this.rest).filter(isInside);
    if (this.written) this.#inner = this.#inner.filter((element) => !isInside(element));
    else this.#unkeyed = this.#unkeyed.filter((element) => !isInside(element));
    return new Lot(elements, written, written && prefix);
  }

  takeKeyed(tag: string, key: string): Element | undefined {
    const same = this.#keyed.get(`:${key}`) ?? [];
    const index = same.findIndex((element) => tagOf(element) === tag);
    return index < 0 ? undefined : same.splice(index, 1)[0];
  }

  /** Takes the next element of a tag. Without marks, one a little further on is preferred if only that `fits`. */
  take(tag: string, fits: (element: Element) => boolean): Element | undefined {
    const all = this.#unkeyed;
    if (this.written && !all[this.#next]) return void this.#next++;
    let best = -1;
    for (let index = this.#next; index < all.length && index <= this.#next + LOOK_AHEAD; index++) {
      const element = all[index];
      if (!element || tagOf(element) !== tag) continue;
      const isRight = this.written || fits(element);
      if (isRight || best < 0) best = index;
      if (isRight) break;
    }
    const taken = all[best];
    if (!taken) return undefined;
    all[best] = undefined;
    this.#next = best + 1;
    return taken;
  }
}

/** The marked elements of a parent, also those that a script has wrapped or moved since the moment `since`. */
export function markedChildren(parent: ParentNode, since: number, reserved: ReadonlySet<Node>): Element[] {
  const found = new Set(departedFrom(parent).filter((element) => element.hasAttribute(MARK_ATTRIBUTE)));
  // The parent's own children come first, since what lies deeper may be another root's, in raw HTML.
  const holders = [parent];
  for (const holder of holders) {
    for (let child = holder.firstElementChild; child; child = child.nextElementSibling) {
      if (child.hasAttribute(AT_ATTRIBUTE) || hasArrived(child, since) || belongsElsewhere(child, parent))
        continue;
      if (child.hasAttribute(MARK_ATTRIBUTE)) found.add(child);
      else if (!reserved.has(child) && child.querySelector(`[${MARK_ATTRIBUTE}]`)) holders.push(child);
    }
  }
  return [...found];
}

/** Whether an element of HTML without marks could be one of the view's, and not a sleeper's or the styles'. */
export const isUnclaimed = (element: Element): boolean =>
  !element.hasAttribute(AT_ATTRIBUTE) && !element.hasAttribute(STYLES_ATTRIBUTE);

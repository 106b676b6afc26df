import { keyDigest, mix, spell } from '../../resume/digest.ts';
import type { Written } from '../../resume/element-mark.ts';
import { ID_PREFIX, keyText } from '../../resume/format.ts';
import { holds } from '../../view/kinds.ts';
import { collectLeaves, type Leaf } from '../../view/render/displaced-text.ts';
import { type ElementRecord, loneText } from '../../view/render/element.ts';
import { HOST } from '../../view/render/flags.ts';
import { hostOf, type Mounted, parentOf } from '../../view/render/mounted.ts';
import { createChildren } from '../../view/render/reconcile.ts';
import { staticAttributes } from '../../view/render/static-attributes.ts';
import { bindText, type TextRecord, textOf } from '../../view/render/text.ts';
import { SCOPE_ATTRIBUTE } from '../../view/styles/scope-attribute.ts';
import { type Child, expanded } from '../../view/vnode.ts';
import type { AwaitedRecord } from '../../view/waiting/awaited.ts';
import type { HandlersHook } from '../missed-events.ts';
import { adoptAwaited } from './adopt-awaited.ts';
import { adoptElement } from './adopt-element.ts';
import { Cursor, type Source, type Stretch } from './cursor.ts';
import { holdsMarks, isUnclaimed, Lot, markedChildren, markOf, tagOf } from './lot.ts';
import { noteMismatch } from './mismatches.ts';
import { hasAll } from './repair-attributes.ts';
import type { SentResults } from './wait-range.ts';

/** Gives new records the nodes that the server wrote for them, and makes only those that are not there. */
export class Adoption implements Source {
  readonly since: number;
  readonly reserved = new Set<Node>();
  /** What the server has waited for. */
  readonly results: SentResults;
  /** The record of the registered component that is rendering, above which keys do not count. */
  owner: Mounted | undefined;
  onHandlers: HandlersHook | undefined;
  /** Has the first say on each record, and tells whether it has dealt with it. */
  onRecord: ((mounted: Mounted, cursor: Cursor) => boolean) | undefined;
  #cursor: Cursor | undefined;
  #outermost: Cursor | undefined;

  /** `since` is the moment of boot. Without one, nothing is known of what scripts have done. */
  constructor(results: SentResults, since = Number.POSITIVE_INFINITY) {
    this.results = results;
    this.since = since;
  }

  /** The lot for the children of a stretch. Without `written`, they have no marks. */
  lotOf({ parent, before, after }: Stretch, written: Written | undefined): Lot {
    if (written) return new Lot(markedChildren(parent, this.since, this.reserved), written);
    const elements: Element[] = [];
    for (
      let node = before ? before.nextSibling : parent.firstChild;
      node && node !== after;
      node = node.nextSibling
    ) {
      if (node instanceof Element && isUnclaimed(node) && !this.reserved.has(node)) elements.push(node);
    }
    return new Lot(elements, undefined);
  }

  /** Has the records that `render` makes take the nodes of a stretch. The caller settles the cursor. */
  within(stretch: Stretch, lot: Lot, render: () => void): Cursor {
    const cursor = new Cursor(stretch, lot, this);
    this.#outermost ??= cursor;
    this.#with(cursor, render);
    return cursor;
  }

  /** Another adoption of the same page, for a part that renders later. */
  fork(): Adoption {
    return Object.assign(new Adoption(this.results, this.since), { owner: this.owner });
  }

  /** For the renderer: adopts nodes for a new record if it stands in the cursor's parent, and tells whether it does. */
  readonly adopter = (mounted: Mounted): boolean => {
    const cursor = this.#cursor;
    if (mounted.target !== cursor?.parent) return false;
    if (!this.onRecord?.(mounted, cursor)) this.adopt(mounted, cursor);
    return true;
  };

  /** Takes the place of `create` for a record. */
  adopt(mounted: Mounted, cursor: Cursor): void {
    const { content } = cursor.lot;
    if (holds(mounted, 'text')) {
      content.text(mounted.vnode.data);
      adoptText(mounted as TextRecord, cursor);
    } else if (holds(mounted, 'element')) this.#element(mounted as ElementRecord, cursor);
    else if (holds(mounted, 'raw')) {
      content.raw(mounted.vnode.type);
      this.#leaves(mounted, cursor);
    } else if (holds(mounted, 'comment')) {
      content.node('#comment', mounted.vnode.data);
      this.#leaves(mounted, cursor);
    } else if (holds(mounted, 'awaited')) adoptAwaited(this, mounted as AwaitedRecord, cursor);
    else if (holds(mounted, 'id')) {
      const marker = cursor.findComment(ID_PREFIX);
      mounted.state = marker?.data.slice(ID_PREFIX.length) ?? null;
      if (marker) cursor.discard(marker);
      mounted.vnode.driver.create(mounted, null);
    } else if (holds(mounted, 'portal'))
      this.#with(undefined, () => mounted.vnode.driver.create(mounted, null));
    else mounted.vnode.driver.create(mounted, null);
  }

  #with(cursor: Cursor | undefined, render: () => void): void {
    const outer = this.#cursor;
    this.#cursor = cursor;
    try {
      render();
    } finally {
      this.#cursor = outer;
    }
  }

  /** Lets the driver make a record's nodes out of sight. */
  #make(mounted: Mounted): Leaf[] {
    const { target } = mounted;
    const holder = document.createDocumentFragment();
    mounted.target = holder;
    this.#with(undefined, () => mounted.vnode.driver.create(mounted, null));
    const leaves = collectLeaves([mounted]);
    for (const record of [mounted, ...leaves]) if (record.target === holder) record.target = target;
    holder.replaceChildren();
    return leaves;
  }

  #element(mounted: ElementRecord, cursor: Cursor): void {
    const vnode = expanded(mounted.vnode);
    const { props, children } = vnode;
    const tag = vnode.type.toLowerCase();
    const { lot } = cursor;
    const { markup, events } = staticAttributes(vnode, mounted);
    const key = this.#nearestKey(mounted, lot.written ? keyDigest : keyText);
    if (lot.written) lot.content.node(tag, key);
    const fits = (found: Element) =>
      hasAll(found, markup) && (found.hasChildNodes() || !children.some(textOf));
    const element =
      (key ? lot.takeKeyed(tag, key) : undefined) ?? (key && lot.written ? undefined : lot.take(tag, fits));
    if (!element) {
      for (const { dom } of this.#make(mounted)) cursor.made.add(dom);
      return;
    }
    cursor.pass(element);
    const mark = lot.written && markOf(element);
    const hasEdit = adoptElement(mounted, element, markup, mark, cursor === this.#outermost);
    const keepsContent = events.length > 0 && this.onHandlers?.(mounted, markup, events);
    if (tag === 'noscript') element.replaceChildren();
    // The server wrote a textarea's value as its text, which stays as what a reset goes back to.
    if (tag === 'noscript' || (tag === 'textarea' && (props.value ?? props['attr:value']) != null))
      createChildren(mounted, children, null);
    else this.#content(mounted, children, mark, !!keepsContent);
    if (!hasEdit) vnode.driver.refresh?.(mounted);
  }

  #content(
    mounted: ElementRecord,
    children: readonly Child[],
    written: Written | undefined,
    keeps: boolean,
  ): void {
    const { target: parent } = mounted;
    const text = loneText(mounted, children);
    const only = parent.firstChild;
    // Most elements hold nothing or their one text, and need no cursor.
    const isPlain = only
      ? only instanceof Text && only.data === text && !only.nextSibling
      : children.length === 0;
    if (isPlain || (text && written?.content === spell(mix(0, text)))) {
      mounted.state = text;
      return;
    }
    const stretch = { parent, before: null, after: null };
    const cursor = this.within(stretch, this.lotOf(stretch, written), () =>
      createChildren(mounted, children, null),
    );
    if (!keeps && cursor.settle(() => collectLeaves(mounted.children))) noteMismatch(mounted);
  }

  /** Trades each node of raw HTML, or a comment, for its like in the page. */
  #leaves(mounted: Mounted, cursor: Cursor): void {
    const { lot } = cursor;
    for (const leaf of this.#make(mounted)) {
      if (holds(leaf, 'text')) {
        adoptText(leaf as TextRecord, cursor);
        continue;
      }
      const made = leaf.dom;
      const scope = made instanceof Element ? made.getAttribute(SCOPE_ATTRIBUTE) : null;
      const attributes =
        made instanceof Element
          ? Array.from(made.attributes, ({ name, value }): [string, string] => [name, value])
          : [];
      const own = attributes.filter(([name]) => name !== SCOPE_ATTRIBUTE);
      const fits = (node: Node) => (node instanceof Element ? hasAll(node, own) : node.isEqualNode(made));
      const found =
        made instanceof Element && !lot.written
          ? lot.take(tagOf(made), fits)
          : cursor.takeLike(made.nodeName, fits, made instanceof Element && holdsMarks(made));
      if (!found) {
        cursor.made.add(made);
        continue;
      }
      cursor.pass(found);
      leaf.dom = found;
      if (scope !== null && found instanceof Element) found.setAttribute(SCOPE_ATTRIBUTE, scope);
      cursor.repairs.push(() => {
        if (found.isEqualNode(made) || !(holds(mounted, 'raw') ? lot.isRawChanged : lot.isChanged)) return;
        noteMismatch(hostOf(parentOf(mounted)));
        found.replaceWith(made);
        cursor.pass(made);
        leaf.dom = made;
      });
    }
  }

  /** The key of an element, or of what it is at the top of, as a mark would have it. */
  #nearestKey(element: Mounted, spelling: (key: unknown) => string | null): string {
    for (let at = element; at !== this.owner; at = parentOf(at)) {
      const key = at.key !== null && spelling(at.key);
      if (key) return key;
      if (parentOf(at).flags & HOST) break;
    }
    return '';
  }
}

/** A text that the page has in another form, or not at all, counts as displaced until it changes. */
function adoptText(mounted: TextRecord, cursor: Cursor): void {
  const { data: text } = mounted.vnode;
  const found = text ? cursor.takeText(text) : cursor.insertEmptyText();
  bindText(mounted, found ?? document.createTextNode(text));
  if (!found) cursor.made.add(mounted.dom);
  else if (found.data !== text) {
    cursor.repairs.push(() => {
      if (found.data === text) return;
      noteMismatch(hostOf(mounted));
      found.data = text;
    });
  }
}

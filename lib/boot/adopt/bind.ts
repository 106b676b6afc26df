import { unhidden } from '../../markup/unhidden.ts';
import { firstTrace } from '../../resume/digest.ts';
import { holds } from '../../view/kinds.ts';
import type { ElementRecord } from '../../view/render/element.ts';
import { HOST, ROOT } from '../../view/render/flags.ts';
import { hostOf, type Mounted, type Slot } from '../../view/render/mounted.ts';
import { createChildren } from '../../view/render/reconcile.ts';
import { bindText, recordOfText, type TextRecord } from '../../view/render/text.ts';
import { SCOPE_ATTRIBUTE, setScopes } from '../../view/styles/scope-attribute.ts';
import { type Missed, mayBeMissed, missedBy } from '../events/missed-events.ts';
import { bindElement } from './bind-element.ts';
import { Cursor } from './cursor.ts';
import { doubtItems, isRow, saysTheSame } from './doubts.ts';
import { holdsAll, removeLeftovers } from './leftovers.ts';
import { isMarked as hasMark, topOf } from './marks.ts';
import { noteMismatch } from './mismatches.ts';
import { watchFields } from './moved-fields.ts';
import { homeOf, markedIn } from './page-changes.ts';
import { looksOfNode, looksOfRecord, markOf, pair } from './pair.ts';
import { repairAttributes } from './repair-attributes.ts';
import { nodesIn, type Stretch } from './stretch.ts';
import type { Built } from './types.ts';

/** What is known of some nodes of the page. They may be anything; they look like the view; they are the view's. */
const UNKNOWN = 0;
const ALIKE = 1;
const EXACT = 2;

/** A record that has a node of its own, a node that is kept, or `null` for a place that shows nothing. */
type Item = Slot | ChildNode;

/** Tells the records at the top of a component which DOM parent they stand in. */
export function retarget(part: Slot | undefined, target: ParentNode): void {
  if (!part || part.flags & HOST) return;
  part.target = target;
  for (const child of part.children) retarget(child, target);
}

/**
 * The second step of an adoption: gives some records below `owner` the nodes of a stretch. It gives the events that
 * their elements have missed.
 */
export function bind(built: Built, owner: Mounted, records: readonly Slot[], stretch: Stretch): Missed[] {
  const { kept, elements, tops } = built;
  const isMarked = !built.guess;
  const missed: Missed[] = [];
  /** The records in which something that the visitor saw has changed, each with whether that is only text. */
  const changed = new Map<Mounted, boolean>();
  /** The records that have got new elements. */
  const made: ElementRecord[] = [];
  const isRepeat = isMarked && built.isRepeat;
  const moveFields = !isRepeat && watchFields(stretch.parent);
  // What the visitor has done must stay with its own item. Until then, any element of the right tag can be corrected.
  const isUsed = moveFields || (!isMarked && unhidden(stretch.parent).querySelector('[open]'));
  const isAlike = (record: Mounted, node: Node) => looksOfRecord(built, record) === looksOfNode(built, node);

  function collect(slots: readonly Slot[], parent: ParentNode, items: Item[]): Item[] {
    if (slots.length === 0) items.push(null);
    for (const part of slots) {
      const nodes = part && kept.get(part);
      if (!part || part.flags & ROOT) items.push(null);
      else if (nodes) {
        retarget(part, parent);
        for (const node of nodes) items.push(node);
      } else {
        part.target = parent;
        if (part.flags & HOST || part.dom || holds(part, 'text')) items.push(part);
        else collect(part.children, parent, items);
      }
    }
    return items;
  }

  /** The usual case: the stretch has the view's elements and texts in their order, and nothing else. */
  function bindInOrder(items: Item[], stretch: Stretch, known: number, isTop: boolean): boolean {
    const nodes = nodesIn(stretch);
    let index = 0;
    for (const item of items) {
      const node = item && nodes[index++];
      if (item !== node && !(node && !(item instanceof Node) && fits(item as Mounted, node, known)))
        return false;
    }
    if (index < nodes.length) return false;
    index = 0;
    for (const item of items) {
      const node = item && nodes[index++];
      if (item === node) continue;
      if (holds(item as Mounted, 'text')) bindText(item as TextRecord, node as Text);
      else bindWithContent(item as ElementRecord, node as Element, known || ALIKE, isTop);
    }
    return true;
  }

  function fits(record: Mounted, node: Node, known: number): boolean {
    if (holds(record, 'text')) return node.nodeType === 3 && node.nodeValue === record.vnode.data;
    if (!(record.flags & HOST) || unhidden(node as Element).localName !== record.type) return false;
    return isMarked
      ? known === EXACT && markOf(node as Element) === elements.get(record)?.mark
      : !!known || !isUsed || isAlike(record, node);
  }

  function bindChildren(host: Mounted, slots: readonly Slot[], stretch: Stretch, known: number): void {
    const items = slots.length ? collect(slots, stretch.parent, []) : [];
    if (bindInOrder(items, stretch, known, host === owner)) return;

    const isExact = known === EXACT;
    const taken = new Set<Node>();
    const own: Mounted[] = [];
    const raw: Mounted[] = [];
    for (const item of items) {
      if (item instanceof Node) {
        taken.add(item);
        // A child that now stands in another element.
        if (!isExact && homeOf(item) !== stretch.parent) unhidden(item).remove();
      } else if (item && item.flags & HOST) own.push(item);
      else if (item?.dom instanceof Element) (isMarked ? raw : own).push(item);
    }
    const free = () =>
      nodesIn(stretch).filter((node): node is Element => node instanceof Element && !taken.has(node));
    const isOurs = (element: Element) => !taken.has(element) && tops.has(topOf(element));
    const served = (isMarked ? markedIn(stretch, taken, isExact) : free()).filter(isOurs);
    const pairs = pair(built, own, served, isExact && isMarked);
    const unmarked = raw.length ? free().filter((each) => !hasMark(each) || !isOurs(each)) : [];
    for (const [record, element] of pair(built, raw, unmarked, false)) pairs.set(record, element);
    for (const element of pairs.values()) taken.add(element);

    const oldText = isExact
      ? ''
      : nodesIn(stretch)
          .map((node) => (node instanceof Text ? node.data : ''))
          .join('');
    /** The texts that have been found, each with what it should say. */
    const corrections: [node: Text, text: string][] = [];
    const cursor = new Cursor(stretch, taken);
    const shown = items.map((item) => {
      if (!item || item instanceof Node) return item && cursor.pass(item);
      const found = pairs.get(item);
      if (item.flags & HOST) {
        const likeness = !found ? UNKNOWN : isExact ? EXACT : isAlike(item, found) ? ALIKE : UNKNOWN;
        bindWithContent(item as ElementRecord, found && cursor.pass(found), likeness, host === owner);
      } else if (holds(item, 'text')) {
        const text = item.vnode.data;
        const node = cursor.takeText(text, isExact || !isMarked);
        // One that has been translated or taken away counts as displaced, as it would had it been mounted.
        bindText(item, node instanceof Text ? node : new Text(text));
        if (node && !(node instanceof Text)) return node;
        if (node && !isExact) corrections.push([node, text]);
      } else {
        // A comment or a part of raw HTML, which its driver has made already.
        const ready = item.dom as ChildNode;
        const like = found ?? cursor.takeComment(ready);
        if (like && (isExact || holdsAll(like, ready))) item.dom = cursor.pass(like);
        else unhidden(like)?.remove();
        const scope = ready instanceof Element ? unhidden(ready).getAttribute(SCOPE_ATTRIBUTE) : null;
        if (scope !== null) setScopes(item.dom as Element, scope);
      }
      return item.dom;
    });

    if (isExact) cursor.finish();
    else {
      const wrong = corrections.filter(([node, text]) => node.data !== text);
      for (const [node, text] of wrong) node.data = text;
      const hasPlaced = cursor.insert(shown);
      const stale = removeLeftovers(built, stretch, { shown, served, taken, own, hasPlaced });
      const texts = shown.flatMap((node) => (node instanceof Text ? node.data : []));
      // A row that has gone takes its events with it.
      const hasLost = stale.some((node) => node instanceof Element) && !own.some(isRow);
      if (hasLost) changed.set(host, false);
      else if (host.type !== 'time' && !saysTheSame(oldText, texts, built.hasOwnStore))
        changed.set(host, changed.get(host) ?? true);
      built.isAltered ||= changed.has(host) || stale.length > 0;
      if (!hasPlaced && wrong.length + stale.length === 0) return;
      built.isRepeat = false;
      noteMismatch(hostOf(host));
    }
  }

  function bindWithContent(
    record: ElementRecord,
    found: Element | undefined,
    known: number,
    isTop: boolean,
  ): void {
    const attributes = elements.get(record);
    if (!attributes) return;
    const { vnode } = record;
    const { markup, events } = attributes;
    const type =
      found &&
      events.some(mayBeMissed) &&
      missedBy(found, [...events, firstTrace(markup, events, vnode.children) ?? '']);
    if (found && type) missed.push([found, type]);
    if (!found) made.push(record);
    const repaired = found && known !== EXACT ? repairAttributes(record, found, markup) : undefined;
    if (repaired) built.isAltered = true;
    // How an element is styled, and whether it can be used, say nothing of which item it shows.
    if (repaired?.some((name) => !/^(class|style|disabled|hidden|datetime|aria-(?!label).*)$/.test(name))) {
      built.isRepeat = false;
      changed.set(record, false);
    }
    const hasEdit = bindElement(record, found, attributes, known === EXACT, isTop);

    const { dom, target, state: text } = record;
    const only = unhidden(target).firstChild;
    const isDone = text ? only?.nodeValue === text && !only.nextSibling : !only || vnode.type === 'textarea';
    // What the visitor has typed in editable text stays, as does what a custom element has given itself.
    const stays =
      found && (known === EXACT || type === 'input' || (!vnode.children.length && vnode.type.includes('-')));
    if (vnode.type === 'noscript') {
      unhidden(dom).replaceChildren();
      createChildren(record, vnode.children, null);
    } else if (record.children.length || !(stays || isDone)) {
      record.state = null;
      if (text) record.children = [recordOfText(record, 0, text, null)];
      bindChildren(
        record,
        record.children,
        { parent: target, before: null, after: null },
        stays ? EXACT : known,
      );
    }
    if (!hasEdit) vnode.driver.refresh?.(record);
  }

  bindChildren(owner, records, stretch, isRepeat ? EXACT : UNKNOWN);
  if (moveFields) moveFields(made, (record, field) => bindWithContent(record, field, UNKNOWN, false));
  doubtItems(built, changed, owner);
  return missed;
}

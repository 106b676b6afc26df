import { unhidden } from '../../markup/unhidden.ts';
import { firstTrace } from '../../resume/digest.ts';
import { RAW_COMMENT } from '../../resume/format.ts';
import { holds } from '../../view/kinds.ts';
import type { ElementRecord } from '../../view/render/element.ts';
import { HOST, ROOT } from '../../view/render/flags.ts';
import type { Mounted, Slot } from '../../view/render/mounted.ts';
import { createChildren } from '../../view/render/reconcile.ts';
import { bindText, recordOfText, type TextRecord } from '../../view/render/text.ts';
import { SCOPE_ATTRIBUTE, setScopes } from '../../view/styles/scope-attribute.ts';
import { type Missed, mayBeMissed, missedBy } from '../events/missed-events.ts';
import { type Adoption, readsChangedStore } from './adoption.ts';
import { bindElement } from './bind-element.ts';
import { noteBound } from './changed-items.ts';
import { Cursor } from './cursor.ts';
import { type FindStale, holdsAll, staleAmongMarks } from './leftovers.ts';
import { markOf } from './marks.ts';
import { noteMismatch } from './mismatches.ts';
import { watchFields } from './moved-fields.ts';
import { type Part, pairElements } from './pair.ts';
import { repairAttributes } from './repair-attributes.ts';
import { signatureOfNode, signatureOfRecord } from './signatures.ts';
import { nodesIn, type Stretch } from './stretch.ts';

/** What is known of some nodes of the page. They may be anything; they look like the view; they are the view's. */
const UNKNOWN = 0;
const ALIKE = 1;
const EXACT = 2;

/** Tells the records at the top of a component which DOM parent they stand in. */
export function retarget(record: Slot | undefined, target: ParentNode): void {
  if (!record || record.flags & HOST) return;
  record.target = target;
  for (const child of record.children) retarget(child, target);
}

/**
 * The second step of an adoption: gives the children of `owner` the nodes of a stretch. It gives the events that
 * their elements have missed.
 */
export function bind(
  adoption: Adoption,
  owner: Mounted,
  stretch: Stretch,
  findStale: FindStale = staleAmongMarks,
): Missed[] {
  const { kept, elements, isMarked } = adoption;
  const missed: Missed[] = [];
  /** The records that have got new elements. */
  const made: ElementRecord[] = [];
  const isRepeat = isMarked && !adoption.mismatches;
  const moveFields = !isRepeat && watchFields(stretch.parent, isMarked);
  // What the visitor has done must stay with its own item. Until then, any element of the right tag can be corrected.
  const isUsed = moveFields || (!isMarked && unhidden(stretch.parent).querySelector('[open]'));
  const isAlike = (record: Mounted, node: Node) =>
    signatureOfRecord(adoption, record) === signatureOfNode(adoption, node);

  /** Adds what some records show directly in `parent` to `parts`. */
  function collect(records: readonly Slot[], parent: ParentNode, parts: Part[]): Part[] {
    for (const record of records) {
      const nodes = record && kept.get(record);
      if (!record || record.flags & ROOT) parts.push(null);
      else if (nodes) {
        retarget(record, parent);
        for (const node of nodes) parts.push(node);
      } else {
        record.target = parent;
        if (record.flags & HOST || record.dom || holds(record, 'text')) parts.push(record);
        else collect(record.children.length ? record.children : [null], parent, parts);
      }
    }
    return parts;
  }

  function bindChildren(host: Mounted, stretch: Stretch, known: number): void {
    const parts = collect(host.children, stretch.parent, []);
    const nodes = nodesIn(stretch);
    let index = 0;
    const isInOrder = parts.every((part) => !part || fits(part, nodes[index++], known));
    if (!isInOrder || index < nodes.length) {
      bindOutOfOrder(host, parts, stretch, known === EXACT);
      return;
    }
    // The usual case: the stretch has the view's elements and texts in their order, and nothing else.
    index = 0;
    for (const part of parts as Slot[]) {
      const node: unknown = part && nodes[index++];
      if (!part || part === node) continue;
      if (holds(part, 'text')) bindText(part as TextRecord, node as Text);
      else bindWithContent(part as ElementRecord, node as Element, known || ALIKE, host === owner);
    }
  }

  function fits(part: Mounted | Node, node: Node | undefined, known: number): boolean {
    if (!node || part instanceof Node) return part === node;
    if (holds(part, 'text')) return node.nodeType === 3 && node.nodeValue === part.vnode.data;
    if (!(part.flags & HOST) || unhidden(node as Element).localName !== part.type) return false;
    return isMarked
      ? known === EXACT && markOf(node as Element) === elements.get(part)?.mark
      : !!known || !isUsed || isAlike(part, node);
  }

  /** Finds the elements first, and then the texts between them. Unless `isExact`, it then corrects the stretch. */
  function bindOutOfOrder(host: Mounted, parts: Part[], stretch: Stretch, isExact: boolean): void {
    const { pairs, served, taken } = pairElements(adoption, parts, stretch, isExact);
    const cursor = new Cursor(stretch, taken);
    const texts: TextRecord[] = [];
    const shown = parts.map((part) => {
      if (!part || part instanceof Node) return part && cursor.pass(part);
      const found = pairs.get(part);
      if (part.flags & HOST) {
        const known = !found ? UNKNOWN : isExact ? EXACT : isAlike(part, found) ? ALIKE : UNKNOWN;
        bindWithContent(part as ElementRecord, found && cursor.pass(found), known, host === owner);
      } else if (holds(part, 'text')) {
        const node = cursor.takeText(part.vnode.data, isExact || !isMarked);
        // One that has been translated or taken away counts as displaced, as it would had it been mounted.
        bindText(part, node instanceof Text ? node : new Text(part.vnode.data));
        texts.push(part as Mounted as TextRecord);
        return node ?? part.dom;
      } else {
        // A comment or a part of raw HTML, which its driver has made already.
        const ready = part.dom as ChildNode;
        const like = found ?? cursor.takeComment(ready);
        if (like && (isExact || holdsAll(like, ready))) part.dom = cursor.pass(like);
        else unhidden(like)?.remove();
        const scope = ready instanceof Element ? unhidden(ready).getAttribute(SCOPE_ATTRIBUTE) : null;
        if (scope !== null) setScopes(part.dom as Element, scope);
      }
      return part.dom;
    });
    if (isExact) {
      for (const node of nodesIn(stretch))
        if (node.nodeValue === RAW_COMMENT && !taken.has(node)) node.remove();
      return;
    }

    const wrong = texts.filter(({ dom, state }) => dom.data !== state);
    for (const { dom, state } of wrong) dom.data = state;
    const hasPlaced = cursor.insert(shown);
    const stale = findStale(nodesIn(stretch), { parts, shown, served, taken, hasPlaced });
    for (const node of stale) unhidden(node).remove();
    const hasLost = stale.some(
      (node) => node instanceof Element || (node instanceof Text && node.data.trim()),
    );
    // A store's new value explains other text, and says nothing of the rest of the render.
    adoption.hasRewritten ||= hasLost || !wrong.every(readsChangedStore);
    if (hasPlaced || hasLost || wrong.length) noteMismatch(host);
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
    if (found) noteBound(found, record, events.length > 0);
    else made.push(record);
    if (found && known !== EXACT && repairAttributes(record, found, markup)) adoption.hasRewritten = true;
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
      bindChildren(record, { parent: target, before: null, after: null }, stays ? EXACT : known);
    }
    if (!hasEdit) vnode.driver.refresh?.(record);
  }

  // Beside a lone element, whatever changes in the parent is another's.
  if (nodesIn(stretch).length > 1) noteBound(stretch.parent, owner, false);
  if (!(owner.flags & HOST)) owner.target = stretch.parent;
  bindChildren(owner, stretch, isRepeat ? EXACT : UNKNOWN);
  if (moveFields) moveFields(made, (record, field) => bindWithContent(record, field, UNKNOWN, false));
  return missed;
}

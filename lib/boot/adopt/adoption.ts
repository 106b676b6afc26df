// To adopt is to give a view the nodes that a server wrote for it. It takes two steps:
//
// 1. *Build* (this file). The view renders as usual, but its records get no elements or texts. On the way, the
//    adoption works out the digest that the server did, and so learns whether it has repeated the server's render.
// 2. *Bind* (`bind.ts`). Each record gets its node. After a repeat, that is the one with its mark, and nothing in
//    the page is corrected. Otherwise it is the one that looks most like it, and the page is made to fit.
//
// Whatever has changed since the server rendered is then an ordinary update.

import { namespaceInside, namespaceOf } from '../../markup/namespaces.ts';
import { unhidden } from '../../markup/unhidden.ts';
import { mix, slotText, step, trailOf, withElement, withMarkup } from '../../resume/digest.ts';
import { ID_PREFIX } from '../../resume/format.ts';
import { unchangedStores } from '../../signal/subscribable.ts';
import { type Hooks, withHooks } from '../../view/hooks.ts';
import { holds } from '../../view/kinds.ts';
import { loneText } from '../../view/render/element.ts';
import { EDITABLE, FORCED, HOST, NAMESPACE, ROOT } from '../../view/render/flags.ts';
import type { Mounted, Slot } from '../../view/render/mounted.ts';
import { createChildren } from '../../view/render/reconcile.ts';
import { setRef } from '../../view/render/ref.ts';
import { guard, schedule } from '../../view/render/scheduler.ts';
import { type StaticAttributes, staticAttributes } from '../../view/render/static-attributes.ts';
import { followStore } from '../../view/stores/read-store.ts';
import { expanded, type ViewNode } from '../../view/vnode.ts';
import type { AwaitedRecord } from '../../view/waiting/awaited.ts';
import type { Missed } from '../events/missed-events.ts';
import { bind } from './bind.ts';
import { adoptLoad, loadAgain } from './loads.ts';
import { commentsIn, type Stretch } from './stretch.ts';
import type { Built, FindStale, Position, Sent } from './types.ts';

/** Has a record render again, whatever `shouldUpdate` says. */
export function force(record: Mounted): void {
  record.flags |= FORCED;
  schedule(record);
}

/** One render whose records are to get the server's nodes. */
export class Adoption implements Built {
  isRepeat = true;
  isAltered = false;
  hasOwnStore = false;
  isSteady: Built['isSteady'];
  readonly guess: FindStale | undefined;
  readonly elements = new Map<Mounted, StaticAttributes & { mark: string }>();
  readonly kept = new Map<Mounted, readonly ChildNode[]>();
  readonly tops = new Set(['']);
  readonly sent: Sent;
  /** The running hash of what has been built so far, in the nearest sleeper or `awaited`. */
  digest = 0;
  /** The loads that have the server's results, each with whether the page says what all of its `deps` were. */
  readonly loads = new Map<AwaitedRecord, boolean>();
  /** Has the first say on each record, and tells whether it has dealt with it. */
  onRecord: ((record: Mounted, position: Position) => boolean) | undefined;
  /** The records that have read a store which may have changed since the server read it. */
  #movedOn = new Set<Slot>();
  readonly #nodes: readonly ChildNode[];
  /** Where comments and raw HTML are made. */
  readonly #aside = unhidden(document).createDocumentFragment();
  #comments: Comment[] | undefined;
  /** The record whose children are being made, and its position. */
  #parent: Mounted | undefined;
  #position: Position = { top: '', slot: 0, trail: 0 };

  /** `nodes` are those that the server wrote. */
  constructor(sent: Sent, nodes: readonly ChildNode[], guess?: FindStale) {
    this.sent = sent;
    this.#nodes = nodes;
    this.guess = guess;
  }

  /** Another adoption of the same page, for a load that renders by itself. */
  fork(nodes: readonly ChildNode[]): Adoption {
    const fork = new Adoption(this.sent, nodes);
    fork.#movedOn = this.#movedOn;
    return fork;
  }

  /** Builds the records that `render` makes below `parent`. */
  build(parent: Mounted, position: Position, render: () => void): void {
    const readStore: Hooks['readStore'] = (reader, store) => {
      const value = followStore(reader, store);
      const { stores } = this.sent;
      const sent = stores.has(store) ? stores.get(store) : value;
      this.hasOwnStore ||= !stores.has(store);
      if (!stores.has(store) && !unchangedStores.has(store)) this.#movedOn.add(reader);
      if (!Object.is(sent, value)) force(reader);
      return sent;
    };
    withHooks({ adopt: this.#adopter, readStore }, () => this.within(parent, position, render));
  }

  /** Runs `render`, which makes the children of a record at a position. */
  within(parent: Mounted, position: Position, render: () => void): void {
    const outer = this.#parent;
    const outerPosition = this.#position;
    this.#parent = parent;
    this.#position = position;
    try {
      render();
    } finally {
      this.#parent = outer;
      this.#position = outerPosition;
    }
  }

  /** Has a record's driver make its children. */
  create(record: Mounted, position: Position): void {
    record.target = this.#aside;
    this.within(record, position, () => record.vnode.driver.create(record, null));
  }

  /** Takes the second step, and gives the events that the elements have missed. */
  bind(owner: Mounted, records: readonly Slot[], stretch: Stretch): Missed[] {
    const missed = bind(this, owner, records, stretch);
    // Code has no name that both sides know, so a load is known only by its place and its `deps`. Where a render may
    // have taken another branch than the server's, that is not enough.
    for (const [load, hasDeps] of this.loads) {
      let reader: Slot = load;
      while (reader && !this.#movedOn.has(reader)) reader = reader.parent;
      if (reader || this.isAltered || (!hasDeps && (this.hasOwnStore || !this.isRepeat))) loadAgain(load);
    }
    return missed;
  }

  /** Takes the server's comment whose first word is `name`. */
  takeComment(name: string): Comment | undefined {
    this.#comments ??= commentsIn(this.#nodes);
    const index = this.#comments.findIndex(({ data }) => data === name || data.startsWith(`${name} `));
    return index < 0 ? undefined : this.#comments.splice(index, 1)[0];
  }

  readonly #adopter = (record: Mounted): boolean => {
    const { parent, index } = record;
    // What a portal shows, and any tree that a hook mounts meanwhile, is made as usual.
    if (!parent || parent !== this.#parent || (parent.flags & ROOT && parent.parent)) return false;
    let position = this.#position;
    const { kind } = parent.vnode.driver;
    if (kind === 'element' || kind === 'fragment' || kind === 'provider') {
      const { top, slot, trail } = position;
      position = { top, slot: step(slot, index), trail: trailOf(trail, index, parent.children.length) };
    }
    if (!this.onRecord?.(record, position)) this.#adopt(record, position);
    return true;
  };

  #adopt(record: Mounted, position: Position): void {
    const { trail } = position;
    if (holds(record, 'text')) this.digest = mix(this.digest, record.vnode.data);
    else if (holds(record, 'element')) this.#element(record, position);
    else if (holds(record, 'awaited')) adoptLoad(this, record as AwaitedRecord, position);
    else if (holds(record, 'id')) {
      const comment = this.takeComment(ID_PREFIX + trail);
      record.state = comment?.data.split(' ')[1] ?? null;
      comment?.remove();
      this.create(record, { ...position, trail: step(trail, 0) });
    } else {
      if (holds(record, 'raw')) this.digest = withMarkup(this.digest, record.vnode.type);
      else if (holds(record, 'comment')) this.digest = withMarkup(this.digest, record.vnode.data);
      this.create(record, position);
    }
  }

  #element(record: Mounted<ViewNode<string>>, { top, slot, trail }: Position): void {
    const vnode = expanded(record.vnode);
    const { type: tag, props, children } = vnode;
    const { markup, events, scripted } = staticAttributes(vnode, record);
    const inside = namespaceInside(tag, namespaceOf(tag, record.flags & NAMESPACE), props.encoding);
    const isEditable = (markup.get('contenteditable') ?? 'false') !== 'false';
    record.flags = (record.flags & ~NAMESPACE) | HOST | inside | (isEditable ? EDITABLE : 0);
    this.elements.set(record, {
      markup,
      events,
      scripted,
      mark: this.guess ? '' : `${top} ${slotText(slot)}`,
    });
    // Now and not with the other attributes, so that it comes before the `didMount` of those around it.
    if (props.ref) guard(record, () => setRef(record, props.ref));

    // Without marks or loads, the server has sent no digest to compare with.
    if (!this.guess || this.sent.loads.size) this.digest = withElement(this.digest, slot, tag, markup);
    if (!hasOtherContent(vnode)) {
      const text = loneText(record, children);
      record.state = text;
      if (text) this.digest = mix(this.digest, text);
      else this.within(record, { top: '', slot: 0, trail }, () => createChildren(record, children, null));
    }
    this.digest = step(this.digest, 0);
  }
}

/** Whether what the server wrote in an element is not its children: a `textarea` has its value, a `noscript` text. */
const hasOtherContent = ({ type, props }: ViewNode<string>) =>
  type === 'noscript' || (type === 'textarea' && (props.value ?? props['attr:value']) != null);

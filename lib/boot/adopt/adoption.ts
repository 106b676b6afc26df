// To adopt is to give a view the nodes that a server wrote for it. It takes two steps:
//
// 1. *Build* (this file). The view renders as usual, but its records get no elements or texts. On the way, the
//    adoption works out the digest that the server did, and so learns whether it has repeated the server's render.
// 2. *Bind* (`bind.ts`). Each record gets its node. After a repeat, that is the one with its mark, and nothing in
//    the page is corrected. Otherwise it is the one that looks most like it, and the page is made to fit.
//
// Whatever has changed since the server rendered is then an ordinary update.

import { namespaceInside, namespaceOf } from '../../markup/namespaces.ts';
import { mix, slotText, step, trailOf, withElement, withMarkup } from '../../resume/digest.ts';
import { ID_PREFIX, type SentLoad } from '../../resume/format.ts';
import { unchangedStores } from '../../signal/subscribable.ts';
import { type Hooks, withHooks } from '../../view/hooks.ts';
import { holds } from '../../view/kinds.ts';
import { loneText } from '../../view/render/element.ts';
import { EDITABLE, FORCED, HOST, NAMESPACE } from '../../view/render/flags.ts';
import type { Mounted, Slot } from '../../view/render/mounted.ts';
import { createChildren } from '../../view/render/reconcile.ts';
import { setRef } from '../../view/render/ref.ts';
import { guard, schedule } from '../../view/render/scheduler.ts';
import { type StaticAttributes, staticAttributes } from '../../view/render/static-attributes.ts';
import { followStore } from '../../view/stores/read-store.ts';
import { expanded, type Kind, type ViewNode } from '../../view/vnode.ts';
import { commentsIn } from './stretch.ts';

/** Where a record stands, in the terms of `resume/digest.ts`. */
export interface Position {
  /** The name of the sleeper that it is at the top of, or else nothing. */
  readonly top: string;
  readonly slot: number;
  readonly trail: number;
}

/** What a server has sent, with which a render can repeat its own. */
export interface Sent {
  /** By their trails. */
  readonly loads: ReadonlyMap<number, SentLoad>;
  /** The value that each store came with. */
  readonly stores: ReadonlyMap<object, unknown>;
}

/** What takes the place of a driver's `create`, for the kinds of node that need more than that. */
export type Adopters = { [Each in Kind]?: (record: never, position: Position, adoption: Adoption) => void };

/** Has a record render again, whatever `shouldUpdate` says. */
export function force(record: Mounted): void {
  record.flags |= FORCED;
  schedule(record);
}

const changedStoreReaders = /* @__PURE__ */ new WeakSet<Mounted>();

/** Whether a record, or one above it, has read a store that was not sent and may differ from the server's. */
export const readsChangedStore = (record: Slot): boolean =>
  !!record && (changedStoreReaders.has(record) || readsChangedStore(record.parent));

/** One render whose records are to get the server's nodes. */
export class Adoption {
  declare readonly sent: Sent;
  /** Whether the server has marked its elements. */
  declare readonly isMarked: boolean;
  /** The running hash of what has been built so far, in the nearest sleeper or `awaited`. */
  digest = 0;
  /** How often the render has been seen to differ from the server's. */
  mismatches = 0;
  /** Whether binding has rewritten or removed something that the server wrote, and not only added to it. */
  hasRewritten = false;
  /** The attributes of each element, and the mark that it would have. */
  readonly elements = new Map<Mounted, StaticAttributes & { mark: string }>();
  /** The records that have their nodes already: sleepers, those that woke earlier, and loads that wait. */
  readonly kept = new Map<Mounted, readonly ChildNode[]>();
  /** The names of the sleepers that have rendered, and the empty one. */
  readonly tops = new Set(['']);
  readonly #adopters: Adopters;
  readonly #nodes: readonly ChildNode[];
  /** The records whose children are adopted. What a portal shows, or a hook mounts meanwhile, is made as usual. */
  readonly #positions = new Map<Slot, Position>();
  /** Where comments and raw HTML are made. */
  readonly #aside = new DocumentFragment();
  #comments: Comment[] | undefined;

  /** `nodes` are those that the server wrote. */
  constructor(sent: Sent, nodes: readonly ChildNode[], adopters: Adopters, isMarked = true) {
    this.sent = sent;
    this.isMarked = isMarked;
    this.#nodes = nodes;
    this.#adopters = adopters;
  }

  /** Builds the records that `render` makes below `parent`. */
  build(parent: Mounted, render: () => void, position: Position = { top: '', slot: 0, trail: 0 }): void {
    const { stores } = this.sent;
    const readStore: Hooks['readStore'] = (reader, store) => {
      const value = followStore(reader, store);
      const shown = stores.has(store) ? stores.get(store) : value;
      if (!stores.has(store) && !unchangedStores.has(store)) changedStoreReaders.add(reader);
      if (!Object.is(shown, value)) force(reader);
      return shown;
    };
    this.#positions.set(parent, position);
    withHooks({ adopt: (record) => this.#adopt(record), readStore }, render);
  }

  /** Has a record's driver make its children. */
  create(record: Mounted, position: Position): void {
    if (record.vnode.driver.kind !== 'portal') this.#positions.set(record, position);
    record.target = this.#aside;
    record.vnode.driver.create(record, null);
  }

  /** Takes the server's comment whose first word is `name`. */
  takeComment(name: string): Comment | undefined {
    this.#comments ??= commentsIn(this.#nodes);
    const index = this.#comments.findIndex(({ data }) => `${data} `.startsWith(`${name} `));
    return index < 0 ? undefined : this.#comments.splice(index, 1)[0];
  }

  #adopt(record: Mounted): boolean {
    const { parent, index } = record;
    let position = this.#positions.get(parent);
    if (!parent || !position) return false;
    // These have a list of children. Any other kind shows one, in its own position.
    const { kind } = parent.vnode.driver;
    if (kind === 'element' || kind === 'fragment' || kind === 'provider') {
      const { top, slot, trail } = position;
      position = { top, slot: step(slot, index), trail: trailOf(trail, index, parent.children.length) };
    }
    const adopter = this.#adopters[record.vnode.driver.kind];
    if (adopter) adopter(record as never, position, this);
    else if (holds(record, 'text')) this.digest = mix(this.digest, record.vnode.data);
    else if (holds(record, 'element')) this.#element(record, position);
    else if (holds(record, 'id')) {
      const comment = this.takeComment(ID_PREFIX + position.trail);
      record.state = comment?.data.split(' ')[1] ?? null;
      comment?.remove();
      this.create(record, { ...position, trail: step(position.trail, 0) });
    } else {
      if (holds(record, 'raw')) this.digest = withMarkup(this.digest, record.vnode.type);
      else if (holds(record, 'comment')) this.digest = withMarkup(this.digest, record.vnode.data);
      this.create(record, position);
    }
    return true;
  }

  #element(record: Mounted<ViewNode<string>>, { top, slot, trail }: Position): void {
    const vnode = expanded(record.vnode);
    const { type: tag, props, children } = vnode;
    const { markup, events, scripted } = staticAttributes(vnode, record);
    const inside = namespaceInside(tag, namespaceOf(tag, record.flags & NAMESPACE), props.encoding);
    const isEditable = (markup.get('contenteditable') ?? 'false') !== 'false';
    const mark = this.isMarked ? `${top} ${slotText(slot)}` : '';
    record.flags = (record.flags & ~NAMESPACE) | HOST | inside | (isEditable ? EDITABLE : 0);
    this.elements.set(record, { markup, events, scripted, mark });
    // Now and not with the other attributes, so that it comes before the `didMount` of those around it.
    if (props.ref) guard(record, () => setRef(record, props.ref));

    // Without marks or loads, the server has sent no digest to compare with.
    if (this.isMarked || this.sent.loads.size) this.digest = withElement(this.digest, slot, tag, markup);
    if (children.length && !hasOtherContent(vnode)) {
      const text = loneText(record, children);
      record.state = text;
      if (text) this.digest = mix(this.digest, text);
      else {
        this.#positions.set(record, { top: '', slot: 0, trail });
        createChildren(record, children, null);
      }
    }
    this.digest = step(this.digest, 0);
  }
}

/** Whether what the server wrote in an element is not its children: a `textarea` has its value, a `noscript` text. */
const hasOtherContent = ({ type, props }: ViewNode<string>) =>
  type === 'noscript' || (type === 'textarea' && (props.value ?? props['attr:value']) != null);

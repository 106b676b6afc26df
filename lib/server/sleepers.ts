import type { HtmlWriter } from '../markup/html-writer.ts';
import { holdsOnlyText } from '../markup/nesting.ts';
import { mix } from '../resume/digest.ts';
import {
  ALONE,
  EAGER,
  IN_STYLED,
  PROVIDED,
  RANGE_PREFIX,
  RANGED,
  type SentContext,
} from '../resume/format.ts';
import { idOf } from '../resume/registry.ts';
import { contextsLike } from '../view/component/context.ts';
import { likeness, type ProviderNode } from '../view/component/context-types.ts';
import type { Instance } from '../view/component/instance.ts';
import { holds } from '../view/kinds.ts';
import type { Slot } from '../view/render/mounted.ts';
import type { Place } from './html/place.ts';
import type { Renders } from './renders.ts';
import type { ServerRecord } from './server-record.ts';
import type { Sleeper } from './sleeper.ts';

const REMEDY = 'Put it in a Component, and call register() with that class on both sides.';

/** Throws for something that needs a browser, outside every registered component. */
export function lost(what: string, mounted: Slot): never {
  let at = mounted;
  while (at && !holds(at, 'class')) at = at.parent;
  const name = (at?.vnode.type as { name: string } | undefined)?.name;
  throw new Error(`${what} would be lost. ${name ? `Call register({ ${name} }) on both sides.` : REMEDY}`);
}

/** Collects a page's registered components while it is written, with what each needs of a browser. */
export class Sleepers {
  readonly list: Sleeper[] = [];
  /** The events that they have handlers for. */
  readonly events = new Set<string>();
  readonly #html: HtmlWriter;

  constructor(html: HtmlWriter) {
    this.#html = html;
  }

  /** Starts a class component. Only a registered one becomes a sleeper. */
  enter(instance: Instance, mounted: ServerRecord, place: Place): Sleeper | undefined {
    const { state } = this.#html.current;
    const { owner, above } = place;
    const classId = idOf(mounted.vnode.type);
    if (classId === undefined || state.inert || place.isHeld) return undefined;
    if (!owner && above & PROVIDED) {
      throw new Error(
        `${instance.constructor.name} cannot resume, because a context is provided outside every registered component. ${REMEDY}`,
      );
    }
    const isInText = holdsOnlyText(state.htmlTag);
    if (!owner && isInText) {
      throw new Error(
        `${instance.constructor.name} cannot resume directly inside <${state.tag}>. Let it render the <${state.tag}> itself.`,
      );
    }
    // An element that it made at the top of a styled component would have to start that one's scope too.
    const isTied = place.isInSelect || isInText || !!place.scopes?.length;
    const sleeper: Sleeper = {
      index: this.list.length,
      classId,
      instance,
      vnode: mounted.vnode,
      parent: owner,
      depth: owner ? owner.depth + 1 : 0,
      flags: above | (place.isStyled ? IN_STYLED : 0) | (owner && isTied ? 0 : ALONE),
      digest: 0,
      start: this.#html.cut(),
      end: 0,
      tops: [],
      nodes: 0,
      elements: 0,
      sentProps: undefined,
      contexts: undefined,
      beforeError: undefined,
    };
    this.list.push(sleeper);
    return sleeper;
  }

  /** Ends a sleeper that stands at `place`. */
  leave(sleeper: Sleeper, { top }: Place): void {
    sleeper.end = this.#html.cut();
    if (!top) return;
    // One that shows nothing has its two comments.
    top.nodes += sleeper.nodes || 2;
    top.elements += sleeper.elements;
  }

  /** Has the component around something wake at boot, since no event would bring it about. */
  needBrowser({ owner, mounted }: Place, what: string): void {
    if (this.#html.current.state.inert) return;
    if (!owner) lost(what, mounted);
    owner.flags |= EAGER;
  }

  /** Gives a function that forgets the sleepers from now on, and the nodes that `top` gains. */
  mark(top: Sleeper | undefined): () => void {
    const { length } = this.list;
    const { nodes = 0, elements = 0, tops: { length: tops } = [] } = top ?? {};
    return () => {
      this.list.length = length;
      if (top) Object.assign(top, { nodes, elements }).tops.length = tops;
    };
  }

  /** Tells each sleeper of the contexts and stores that were read inside it. */
  takeReads({ contextReads, storeReads }: Renders): void {
    for (const [reader, store, value] of storeReads) {
      const { owner } = reader;
      if (owner) owner.stores = (owner.stores ?? new Map()).set(store, value);
      else if (!reader.isInert) lost('The reading of a store', reader);
    }
    const sent = new Map<ServerRecord<ProviderNode>, SentContext>();
    for (const [reader, provider] of contextReads) {
      let context = sent.get(provider);
      if (!context) {
        const { type, data } = provider.vnode;
        const id = contextsLike.get(type[likeness]) === 1 ? mix(0, type[likeness]) : null;
        context = { at: provider.trail, id, value: data };
        sent.set(provider, context);
      }
      for (
        let at = reader.owner;
        at && at !== provider.owner && !at.contexts?.includes(context);
        at = at.parent
      )
        at.contexts = at.contexts ? [...at.contexts, context] : [context];
    }
  }

  /** Marks the nodes of each sleeper with its number. */
  writeMarks(prefix: string): void {
    const html = this.#html;
    const name = (index: number) => RANGE_PREFIX + prefix + index.toString(36);
    for (const { index, tops, flags, start, end } of this.list) {
      for (const cut of tops) html.add(cut, ` ${prefix}${index.toString(36)}"`);
      if (!(flags & RANGED)) continue;
      html.add(start, `<!--${name(index)}-->`);
      html.add(end, `<!--/${name(index)}-->`);
    }
  }
}

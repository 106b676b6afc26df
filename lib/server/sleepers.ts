import { isLeave } from '../markup/attribute-rules.ts';
import type { HtmlWriter, OpenElement } from '../markup/html-writer.ts';
import { holdsOnlyText } from '../markup/nesting.ts';
import { ALONE, EAGER, IN_STYLED, READS } from '../resume/format.ts';
import { idOf } from '../resume/registry.ts';
import { classDriver } from '../view/component/class-driver.ts';
import type { ReadHook } from '../view/component/context.ts';
import type { Instance } from '../view/component/instance.ts';
import type { ElementNode } from '../view/render/element.ts';
import type { Mounted, Slot } from '../view/render/mounted.ts';
import { isControlled, type StaticAttributes } from '../view/render/static-attributes.ts';
import type { Place } from './place.ts';
import { Sleeper } from './sleeper.ts';

const REMEDY = 'Put it in a Component, and call register() with that class on both sides.';

function lost(what: string, { mounted }: Place): never {
  let at = mounted;
  while (at && at.vnode.driver !== classDriver) at = at.parent;
  const name = (at?.vnode.type as { name: string } | undefined)?.name;
  throw new Error(`${what} would be lost. ${name ? `Call register({ ${name} }) on both sides.` : REMEDY}`);
}

/** Collects a page's registered components while it is written, with what each needs of a browser. */
export class Sleepers {
  readonly list: Sleeper[] = [];
  /** The errors that boundaries have taken. */
  readonly caught = new Map<unknown, Instance>();
  readonly #byRecord = new Map<Mounted, Sleeper>();
  readonly #html: HtmlWriter;

  constructor(html: HtmlWriter) {
    this.#html = html;
  }

  /** Starts a class component. Only a registered one becomes a sleeper. */
  enter(instance: Instance, mounted: Mounted, place: Place): Sleeper | undefined {
    const html = this.#html;
    const { inert, htmlTag } = html.current.state;
    const { owner, path } = place;
    if (idOf(mounted.vnode.type) === undefined || inert || place.held) return undefined;
    const { name } = instance.constructor;
    if (place.orphanContext)
      throw new Error(
        `${name} cannot resume, because a context is provided outside every registered component. ${REMEDY}`,
      );
    if (!owner && holdsOnlyText(htmlTag))
      throw new Error(
        `${name} cannot resume directly inside <${htmlTag}>. Let it render the <${htmlTag}> itself.`,
      );
    const { list } = this;
    const sleeper = new Sleeper(
      list.length,
      instance,
      mounted.vnode,
      owner,
      path,
      html.slot(),
      html.current.count,
    );
    // An element that it made at the top of a styled component would have to start that one's scope too.
    const isTied = place.tied || holdsOnlyText(htmlTag) || !!place.scopes?.length;
    sleeper.flags = place.above | (place.styled ? IN_STYLED : 0) | (owner && isTied ? 0 : ALONE);
    if (owner && place.atTop) owner.wraps = true;
    place.content?.node('#component', `${sleeper.index}`);
    list.push(sleeper);
    this.#byRecord.set(mounted, sleeper);
    return sleeper;
  }

  leave(sleeper: Sleeper): void {
    const { count, lastSlot } = this.#html.current;
    sleeper.isElement = count === sleeper.follows + 1 && lastSlot !== undefined;
    sleeper.end = this.#html.slot();
  }

  /** Notes what an element needs of a browser. */
  noteElement(
    vnode: ElementNode,
    { events, scripted }: StaticAttributes,
    { state: { tag }, slot }: OpenElement,
    place: Place,
  ): void {
    const { owner } = place;
    if (scripted) this.needBrowser(place, `"${scripted}" on <${tag}>`);
    if (events[0] && !owner) lost(`The ${events[0]} handler of <${tag}>`, place);
    if (place.atTop) owner?.tops.push(slot);
    if (place.atTop && owner && isLeave('leave', vnode.props.leave)) owner.lingers = true;
    // Even with no handler, a controlled field has to be put back after an edit.
    const types = isControlled(vnode) ? [...new Set([...events, 'input'])] : events;
    if (types.length > 0) owner?.heard.push([slot, types]);
  }

  noteMountHook(instance: Instance, place: Place): void {
    // Outside a registered component, a `willMount` has done its work on the server.
    if (place.owner || instance.didMount)
      this.needBrowser(place, `The didMount of ${instance.constructor.name}`);
  }

  /** Notes the contexts that a sleeper reads from above it. */
  readonly noteRead: ReadHook = (reader, context, found, defaultValue) => {
    const sleeper = this.#around(reader);
    const provider = found && this.#around(found);
    if (!sleeper || provider === sleeper || sleeper.reads.has(context)) return undefined;
    sleeper.reads.set(context, { provider, value: found?.vnode.data, defaultValue });
    for (let at: Sleeper | undefined = sleeper; provider && at && at !== provider; at = at.parent)
      at.flags |= READS;
    return undefined;
  };

  /** Notes a store that is read at a place, and the value that the page shows. */
  noteStore(store: object, value: unknown, place: Place): void {
    if (place.owner) place.owner.stores.set(store, value);
    else this.needBrowser(place, 'The reading of a store');
  }

  /** Has the component around something wake at boot, since no event would bring it about. */
  needBrowser(place: Place, what: string): void {
    if (this.#html.current.state.inert) return;
    if (!place.owner) lost(what, place);
    place.owner.flags |= EAGER;
  }

  /** Gives a function that forgets the sleepers from now on, and the elements that `owner` gains. */
  mark(owner: Sleeper | undefined): () => void {
    const lists = owner ? [this.list, owner.tops, owner.heard] : [this.list];
    const lengths = lists.map(({ length }) => length);
    return () => {
      for (const [index, list] of lists.entries()) list.splice(lengths[index] ?? 0);
    };
  }

  #around(record: Mounted): Sleeper | undefined {
    let at: Slot = record;
    while (at && !this.#byRecord.has(at)) at = at.parent;
    return at ? this.#byRecord.get(at) : undefined;
  }
}

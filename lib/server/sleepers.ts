import type { HtmlWriter, OpenElement } from '../markup/html-writer.ts';
import { holdsOnlyText } from '../markup/nesting.ts';
import { AT_ATTRIBUTE, KEY_ATTRIBUTE, keyText, ON_ATTRIBUTE, RANGE_PREFIX } from '../resume/format.ts';
import { idOf } from '../resume/registry.ts';
import type { StateWriter } from '../resume/state-writer.ts';
import { classDriver } from '../view/component/class-driver.ts';
import type { Instance } from '../view/component/instance.ts';
import type { ElementNode } from '../view/render/element.ts';
import { isControlled, type StaticAttributes } from '../view/render/static-attributes.ts';
import type { Props, ViewNode } from '../view/vnode.ts';
import type { Place } from './place.ts';

/** A registered component in a page, which will resume asleep. */
export class Sleeper {
  /** It wakes at boot. */
  eager = false;
  /** It can wake without its parent, so its props are sent and its nodes are marked. */
  alone: boolean;
  key: unknown = null;
  /** The slots before and after its nodes, and that of its element if it shows exactly one. */
  end = 0;
  element: number | undefined;
  readonly index: number;
  readonly instance: Instance;
  readonly vnode: ViewNode;
  readonly parent: Sleeper | undefined;
  readonly styled: boolean;
  readonly start: number;
  /** How many nodes the element around it held before it. */
  readonly follows: number;

  constructor(index: number, instance: Instance, vnode: ViewNode, place: Place, html: HtmlWriter) {
    this.index = index;
    this.instance = instance;
    this.vnode = vnode;
    this.parent = place.owner;
    this.styled = place.styled;
    this.start = html.slot();
    this.follows = html.current.count;
    // At its parent's top, it could replace the very element by which the parent is found.
    this.alone = !place.owner || !(place.atTop || place.tied || holdsOnlyText(html.current.state.htmlTag));
  }
}

const REMEDY = 'Put it in a Component, and call register() with that class on both sides.';

function lost(what: string, { mounted }: Place): never {
  let at = mounted;
  while (at && at.vnode.driver !== classDriver) at = at.parent;
  const name = (at?.vnode.type as { name: string } | undefined)?.name;
  throw new Error(`${what} would be lost. ${name ? `Call register({ ${name} }) on both sides.` : REMEDY}`);
}

/** Collects a page's registered components while it is written, and marks their HTML. */
export class Sleepers {
  readonly list: Sleeper[] = [];
  /** Every event that wakes one of them. */
  readonly events = new Set<string>();
  /** The props that go with each of their instances: none for one that gets them from its parent. */
  readonly props = new Map<object, Props | undefined>();
  readonly #html: HtmlWriter;

  constructor(html: HtmlWriter) {
    this.#html = html;
  }

  /** Starts a class component. Only a registered one becomes a sleeper. */
  enter(instance: Instance, vnode: ViewNode, place: Place): Sleeper | undefined {
    const { inert, htmlTag } = this.#html.current.state;
    if (idOf(vnode.type) === undefined || inert) return undefined;
    const { name } = instance.constructor;
    if (place.orphanContext)
      throw new Error(
        `${name} cannot resume, because a context is provided outside every registered component. ${REMEDY}`,
      );
    if (!place.owner && holdsOnlyText(htmlTag))
      throw new Error(
        `${name} cannot resume directly inside <${htmlTag}>. Let it render the <${htmlTag}> itself.`,
      );
    const sleeper = new Sleeper(this.list.length, instance, vnode, place, this.#html);
    this.list.push(sleeper);
    return sleeper;
  }

  leave(sleeper: Sleeper): void {
    const { count, lastSlot } = this.#html.current;
    if (count === sleeper.follows + 1) sleeper.element = lastSlot;
    sleeper.end = this.#html.slot();
  }

  /** Notes what an element needs of a browser. */
  noteElement(
    vnode: ElementNode,
    { events, scripted }: StaticAttributes,
    { state: { tag }, slot }: OpenElement,
    place: Place,
  ): void {
    const key = place.owner ? keyText(place.key) : null;
    if (key !== null) this.#html.add(slot, ` ${KEY_ATTRIBUTE}="${key}"`);
    if (scripted) this.needBrowser(place, `"${scripted}" on <${tag}>`);
    if (events[0] && !place.owner) lost(`The ${events[0]} handler of <${tag}>`, place);
    // Even with no handler, a controlled field has to be put back after an edit.
    const types = isControlled(vnode) ? [...new Set([...events, 'input'])] : events;
    if (types.length === 0 || !place.owner) return;
    for (const type of types) this.events.add(type);
    this.#html.add(
      slot,
      ` ${ON_ATTRIBUTE}="${place.owner.index} ${types.map(encodeURIComponent).join(' ')}"`,
    );
  }

  noteMountHook(instance: Instance, place: Place): void {
    // Outside a registered component, a `willMount` has done its work on the server.
    if (place.owner || instance.didMount)
      this.needBrowser(place, `The didMount of ${instance.constructor.name}`);
  }

  /** Has the components around something wake at boot, since no event would bring it about. */
  needBrowser(place: Place, what: string): void {
    if (this.#html.current.state.inert) return;
    if (!place.owner) lost(what, place);
    for (let at: Sleeper | undefined = place.owner; at && !at.eager; at = at.parent) at.eager = true;
  }

  /** Gives a function that forgets the sleepers from now on. */
  mark(): () => void {
    const { length } = this.list;
    return () => {
      this.list.length = length;
    };
  }

  /** Settles which can wake alone, marks their nodes, and writes their instances. */
  write(state: StateWriter): void {
    // Until its turn has come each counts as sending its props, in case another's props lead to it.
    for (const { instance, vnode } of this.list) this.props.set(instance, vnode.props);
    for (const sleeper of this.list) {
      const { instance, parent, vnode } = sleeper;
      if (parent) {
        sleeper.eager ||= parent.eager;
        // Children that are nodes would be sent twice, and closures cannot be sent. The parent has both.
        const hasNodes = instance.children.some((child) => Object(child) === child);
        sleeper.alone &&= !sleeper.eager && !hasNodes && state.tryWrite(vnode.props);
        if (!sleeper.alone) this.props.set(instance, undefined);
        if (state.tryWrite(vnode.key)) sleeper.key = vnode.key;
      }
      if (sleeper.alone) this.#markNodes(sleeper);
    }
    for (const { instance } of this.list) state.write(instance, instance.constructor.name);
  }

  #markNodes({ index, element, start, end }: Sleeper): void {
    if (element !== undefined) this.#html.add(element, ` ${AT_ATTRIBUTE}="${index}"`);
    else {
      this.#html.add(start, `<!--${RANGE_PREFIX}${index}-->`);
      this.#html.add(end, `<!--/${RANGE_PREFIX}${index}-->`);
    }
  }
}

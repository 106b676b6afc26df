import type { HtmlWriter } from '../markup/html-writer.ts';
import { optionText } from '../markup/option-text.ts';
import { type Context, read } from '../view/component/context.ts';
import { functionDriver } from '../view/component/function-driver.ts';
import {
  childrenIn,
  type Instance,
  ifMounted,
  owned,
  place as placeOf,
  type Rendering,
  type Statics,
  withDefaults,
} from '../view/component/instance.ts';
import { DIRTY, REMOVED } from '../view/render/flags.ts';
import { Mounted } from '../view/render/mounted.ts';
import { isControlled, staticAttributes } from '../view/render/static-attributes.ts';
import { PageStyles } from '../view/styles/page-styles.ts';
import { SCOPE_ATTRIBUTE } from '../view/styles/scope-attribute.ts';
import type { Styles } from '../view/styles/styles.ts';
import { type Child, type ComponentInstance, describe, type Props, ViewNode } from '../view/vnode.ts';
import type { Place } from './place.ts';
import { PlainWriter } from './plain-writer.ts';
import type { Sleepers } from './sleepers.ts';

/** How deeply VNodes of any kind may nest, which keeps well within the stack. */
const MAX_DEPTH = 1500;

/** Writes VNodes as HTML, with no DOM. Of the hooks, only `willMount` and `didCatch` run. */
export class ViewWriter {
  /** The styles of the components met. */
  readonly styles = new PageStyles();
  readonly #html: HtmlWriter;
  readonly #sleepers: Sleepers | undefined;
  readonly #plain: PlainWriter;
  readonly #placed: Instance[] = [];
  #depth = 0;

  /** With `sleepers`, it also notes what the page needs in order to resume. */
  constructor(html: HtmlWriter, sleepers?: Sleepers) {
    this.#html = html;
    this.#sleepers = sleepers;
    this.#plain = new PlainWriter(html, !!sleepers, (child, place) => this.write(child, place));
  }

  write(child: Child, place: Place): void {
    if (child == null || typeof child === 'boolean') return;
    if (typeof child === 'string' || typeof child === 'number' || typeof child === 'bigint') {
      this.#html.text(`${child}`);
      return;
    }
    if (++this.#depth > MAX_DEPTH) {
      throw new RangeError(
        `Components and VNodes are nested more than ${MAX_DEPTH} deep in ${nameOf(place)}. Does one render itself?`,
      );
    }
    if (Array.isArray(child)) for (const each of child) this.write(each, place);
    else this.#node(child instanceof ViewNode ? child : nodeOfInstance(child, place), place);
    this.#depth--;
  }

  /** Ends what the components own, so that nothing of this request lives on. */
  finish(): void {
    for (const instance of this.#placed.splice(0)) {
      (instance[placeOf] as Mounted).flags |= REMOVED;
      for (const link of instance[owned]?.splice(0) ?? []) link.cancel();
    }
  }

  #node(vnode: ViewNode, around: Place): void {
    const { type, key } = vnode;
    const place = key === null || !this.#sleepers ? around : { ...around, key };
    if (vnode.driver.kind === 'element') {
      this.#element(vnode, place);
      return;
    }
    const { props, children } = vnode;
    switch (vnode.driver.kind) {
      case 'component':
        this.#component(vnode, place);
        break;
      case 'comment':
        this.#html.comment(props.content as string);
        break;
      case 'raw':
        this.#html.raw(type as string);
        break;
      case 'lazy':
        this.write((props as unknown as () => Child)(), place);
        break;
      case 'portal':
        this.#sleepers?.needBrowser(place, 'A portal');
        break;
      case 'context': {
        const mounted = standIn(vnode, place);
        if (props.render)
          this.write(
            (props.render as (value: unknown) => Child)((type as Context<unknown>)[read](mounted)),
            place,
          );
        else {
          mounted.state = new Set();
          this.write(children, {
            ...place,
            mounted,
            tied: true,
            orphanContext: place.orphanContext || !place.owner,
          });
        }
        break;
      }
      default:
        for (const child of children) this.write(child, place);
    }
  }

  #element(vnode: ViewNode, place: Place): void {
    const html = this.#html;
    let inside =
      place.scopes || place.atTop || place.key !== null
        ? { ...place, scopes: undefined, key: null, atTop: false }
        : place;
    const isMarked = place.atTop || place.key !== null || (place.styled && place.scopes);
    const { state: parent, depth } = html.current;
    if (!isMarked && parent.isPlain && this.#plain.element(vnode, parent, depth, inside)) return;

    const { value, multiple } = vnode.props;
    const attributes = staticAttributes(vnode);
    if (place.styled && place.scopes) attributes.markup.set(SCOPE_ATTRIBUTE, place.scopes.join(' '));
    const open = html.open(vnode.type as string, attributes.markup);
    const { htmlTag, inert } = open.state;
    if (!inert) this.#sleepers?.noteElement(vnode, attributes, open, place);

    if (htmlTag === 'select') {
      const choices =
        value == null ? undefined : new Set(multiple ? [value].flat().map(String) : [`${value}`]);
      inside = { ...inside, choices, tied: true };
    }
    if (htmlTag === 'textarea' && isControlled(vnode)) html.text(`${value}`);
    else for (const child of vnode.children) this.write(child, inside);

    const { markup } = attributes;
    if (
      htmlTag === 'option' &&
      place.choices?.delete(markup.get('value') ?? optionText(open.text)) &&
      !markup.has('selected')
    ) {
      html.add(open.slot, ' selected=""');
    }
    html.close();
  }

  #component(vnode: ViewNode, place: Place): void {
    const { type, props } = vnode;
    const styles = (type as Statics).styles as Styles | undefined;
    const mounted = standIn(vnode, place);
    if (styles) this.styles.add(styles, mounted);
    const scopes = styles ? [styles.id, ...(place.scopes ?? [])] : (place.scopes ?? []);
    let inside: Place = { ...place, mounted, scopes, styled: place.styled || !!styles };
    if (vnode.driver === functionDriver) {
      this.write((type as (props: Props) => Child)(withDefaults(type, props)), inside);
      return;
    }

    const instance = this.#instantiate(mounted);
    const sleeper = this.#sleepers?.enter(instance, vnode, place);
    if (sleeper) inside = { ...inside, owner: sleeper, atTop: true };
    if (instance.willMount || instance.didMount) this.#sleepers?.noteMountHook(instance, inside);
    instance.willMount?.();
    if (instance.didCatch) this.#guarded(instance, { ...inside, tied: inside.tied || !!inside.owner });
    else this.write(instance.render(), inside);
    if (sleeper) this.#sleepers?.leave(sleeper);
  }

  #instantiate(mounted: Mounted): Instance {
    const { type, props, children } = mounted.vnode;
    const offered = children[0] as Instance | undefined;
    // As in a browser, an instance can be in one place only, and a second place gets a twin.
    const isFree = offered && !ifMounted(offered[placeOf]);
    const instance = isFree ? offered : new (type as new (props: Props) => Instance)(props);
    if (offered) instance.state = offered.state;
    instance.props = withDefaults(type, props);
    instance.children = childrenIn(props);
    instance[placeOf] = mounted;
    mounted.state = { instance, props: instance.props, state: instance.state } satisfies Rendering;
    this.#placed.push(instance);
    return instance;
  }

  /** Writes a boundary's content, or after an error in it, what the boundary shows then. */
  #guarded(boundary: Instance, place: Place): void {
    const content = boundary.render();
    const depth = this.#depth;
    const undo = [this.#html.mark(), this.#sleepers?.mark()];
    try {
      this.write(content, place);
    } catch (error) {
      for (const step of undo) step?.();
      this.#depth = depth;
      boundary.didCatch?.(error);
      this.write(boundary.render(), place);
    }
  }
}

/** A node of the tree that contexts are read through. It counts as queued, so `setState` queues nothing. */
function standIn(vnode: ViewNode, place: Place): Mounted {
  const mounted = new Mounted(vnode, vnode.key, place.mounted, 0, undefined as never);
  mounted.flags = DIRTY;
  return mounted;
}

function nodeOfInstance(child: unknown, place: Place): ViewNode {
  const vnode = (child as Partial<ComponentInstance>)[describe]?.(undefined);
  if (vnode) return vnode as ViewNode;
  const remedy = typeof child === 'function' ? 'Call it, or use comp().' : 'Pass text, an array or a VNode.';
  throw new TypeError(
    `Cannot render ${Object.prototype.toString.call(child)} in ${nameOf(place)}. ${remedy}`,
  );
}

function nameOf({ mounted }: Place): string {
  return (mounted?.vnode.type as { name?: string } | undefined)?.name || 'the page';
}

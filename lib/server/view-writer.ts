import { explain } from '../markup/explain.ts';
import type { HtmlWriter } from '../markup/html-writer.ts';
import { optionText } from '../markup/option-text.ts';
import { Content, keyDigest, keyPath } from '../resume/digest.ts';
import { GUARDED, PROVIDED } from '../resume/format.ts';
import { renderConsumer } from '../view/component/context.ts';
import { renderFunction } from '../view/component/function-driver.ts';
import {
  type ClassNode,
  type ClassRecord,
  type FunctionNode,
  giveProps,
  type Instance,
  instanceFor,
  owned,
} from '../view/component/instance.ts';
import { isKind } from '../view/kinds.ts';
import { describePlace, notePlace } from '../view/render/describe-place.ts';
import type { ElementNode } from '../view/render/element.ts';
import { choicesIn } from '../view/render/field-value.ts';
import { DIRTY, REMOVED } from '../view/render/flags.ts';
import { Mounted } from '../view/render/mounted.ts';
import { MAX_DEPTH } from '../view/render/reconcile.ts';
import { resolveChild } from '../view/render/resolve-child.ts';
import { staticAttributes } from '../view/render/static-attributes.ts';
import { PageStyles } from '../view/styles/page-styles.ts';
import { SCOPE_ATTRIBUTE } from '../view/styles/scope-attribute.ts';
import type { Styles } from '../view/styles/styles.ts';
import { type Child, expanded, ViewNode } from '../view/vnode.ts';
import type { Place } from './place.ts';
import { PlainWriter } from './plain-writer.ts';
import type { Sleepers } from './sleepers.ts';
import { markAttribute, startMark } from './view-marks.ts';

/** Writes VNodes as HTML, with no DOM. Of the hooks, only `willMount` and `didCatch` run. */
export class ViewWriter {
  /** The styles of the components met. */
  readonly styles = new PageStyles();
  readonly #html: HtmlWriter;
  readonly #sleepers: Sleepers | undefined;
  readonly #plain: PlainWriter;
  readonly #placed: ClassRecord[] = [];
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
      place.content?.text(`${child}`);
      return;
    }
    if (++this.#depth > MAX_DEPTH)
      throw new RangeError(explain('depth', MAX_DEPTH, describePlace(place.mounted)));
    const item =
      child instanceof ViewNode || Array.isArray(child)
        ? child
        : resolveChild(child, place.mounted, this.#html.current.state.tag);
    if (item instanceof ViewNode) this.#node(item, place);
    else for (const each of item) this.write(each, place);
    this.#depth--;
  }

  /** Ends what the components own, so that nothing of this request lives on. */
  finish(): void {
    for (const mounted of this.#placed.splice(0)) {
      mounted.flags |= REMOVED;
      for (const link of mounted.state?.[owned]?.splice(0) ?? []) link.cancel();
    }
  }

  #node(vnode: ViewNode, around: Place): void {
    const { key } = vnode;
    const place =
      key === null || !around.content
        ? around
        : { ...around, key: keyDigest(key) || around.key, path: keyPath(around.path, key) };
    if (isKind(vnode, 'element')) this.#element(vnode, place);
    else if (isKind(vnode, 'class') || isKind(vnode, 'function')) this.#component(vnode, place);
    else if (isKind(vnode, 'comment')) {
      this.#html.comment(vnode.data);
      place.content?.node('#comment', vnode.data);
    } else if (isKind(vnode, 'raw')) {
      this.#html.raw(vnode.type);
      place.content?.raw(vnode.type);
    } else if (isKind(vnode, 'lazy')) this.write(vnode.data.render.call(undefined), place);
    else if (isKind(vnode, 'portal')) this.#sleepers?.needBrowser(place, 'A portal');
    else if (isKind(vnode, 'consumer')) this.write(renderConsumer(standIn(vnode, place)), place);
    else if (isKind(vnode, 'provider')) {
      const orphanContext = place.orphanContext || !place.owner;
      const above = place.above | PROVIDED;
      this.write(vnode.children, { ...place, mounted: standIn(vnode, place), above, orphanContext });
    } else for (const child of vnode.children) this.write(child, place);
  }

  #element(vnode: ElementNode, place: Place): void {
    const html = this.#html;
    const content = place.content && new Content();
    let inside =
      place.scopes || content ? { ...place, scopes: undefined, key: '', atTop: false, content } : place;
    const isMarked = content || (place.styled && place.scopes);
    const { state: parent, depth } = html.current;
    if (!isMarked && parent.isPlain && this.#plain.element(vnode, parent, depth, inside)) return;

    const { props, children } = expanded(vnode);
    const value = props.value ?? props['attr:value'];
    const attributes = staticAttributes(vnode, place.mounted);
    const mark = place.content && startMark(vnode.type, attributes.markup, place.key, place.content);
    if (place.styled && place.scopes) attributes.markup.set(SCOPE_ATTRIBUTE, place.scopes.join(' '));
    const open = html.open(vnode.type, attributes.markup);
    const { htmlTag, inert } = open.state;
    if (!inert) this.#sleepers?.noteElement(vnode, attributes, open, place);

    if (htmlTag === 'select') {
      const choices = value == null ? undefined : new Set(props.multiple ? choicesIn(value) : [`${value}`]);
      inside = { ...inside, choices, tied: true };
    }
    if (htmlTag === 'textarea' && value != null) html.text(`${value}`);
    else for (const child of children) this.write(child, inside);

    const { markup } = attributes;
    if (
      htmlTag === 'option' &&
      place.choices?.delete(markup.get('value') ?? optionText(open.text)) &&
      !markup.has('selected')
    ) {
      html.add(open.slot, ' selected=""');
    }
    if (mark && content && !inert) html.add(open.slot, markAttribute(mark, content));
    html.close();
  }

  #component(vnode: ClassNode | FunctionNode, place: Place): void {
    const styles = vnode.type.styles as Styles | undefined;
    const mounted = standIn(vnode, place);
    if (styles) this.styles.add(styles, mounted);
    const scopes = styles ? [styles.id, ...(place.scopes ?? [])] : (place.scopes ?? []);
    const inside: Place = { ...place, mounted, scopes, styled: place.styled || !!styles };
    try {
      if (isKind(vnode, 'function')) this.write(renderFunction(vnode), inside);
      else this.#instance(mounted as ClassRecord, place, inside);
    } catch (error) {
      notePlace(error, mounted);
      throw error;
    }
  }

  #instance(mounted: ClassRecord, place: Place, within: Place): void {
    const { vnode } = mounted;
    const instance = instanceFor(mounted);
    giveProps(instance, vnode.type, vnode.props);
    this.#placed.push(mounted);
    const sleeper = this.#sleepers?.enter(instance, mounted, place);
    const inside = sleeper
      ? { ...within, owner: sleeper, atTop: true, key: '', path: '', content: sleeper.content }
      : within;
    if (instance.willMount || instance.didMount) this.#sleepers?.noteMountHook(instance, inside);
    instance.willMount?.();
    if (instance.didCatch)
      this.#guarded(instance, { ...inside, above: inside.above | (inside.owner ? GUARDED : 0) });
    else this.write(instance.render(), inside);
    if (sleeper) this.#sleepers?.leave(sleeper);
  }

  /** Writes a boundary's content, or after an error in it, what the boundary shows then. */
  #guarded(boundary: Instance, place: Place): void {
    const content = boundary.render();
    const depth = this.#depth;
    const undo = [this.#html.mark(), this.#sleepers?.mark(place.owner)];
    const digests = { ...place.content };
    try {
      this.write(content, place);
    } catch (error) {
      for (const step of undo) step?.();
      if (place.content) Object.assign(place.content, digests);
      this.#depth = depth;
      this.#sleepers?.caught.set(error, boundary);
      boundary.didCatch?.(error);
      this.write(boundary.render(), place);
    }
  }
}

/** A node of the tree that contexts are read through. It counts as queued, so `setState` queues nothing. */
function standIn<Source extends ViewNode>(vnode: Source, place: Place): Mounted<Source> {
  const mounted = new Mounted(vnode, place.mounted, 0, undefined as never);
  mounted.flags = DIRTY;
  return mounted;
}

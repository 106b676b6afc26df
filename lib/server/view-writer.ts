import { explain } from '../markup/explain.ts';
import { HtmlWriter } from '../markup/html-writer.ts';
import { holdsOnlyText } from '../markup/nesting.ts';
import { optionText } from '../markup/option-text.ts';
import { Content, keyDigest, keyPath } from '../resume/digest.ts';
import { GUARDED, ID_PREFIX, PROVIDED } from '../resume/format.ts';
import { renderConsumer } from '../view/component/context.ts';
import { renderFunction } from '../view/component/function-driver.ts';
import type { ClassNode, ClassRecord, FunctionNode, Instance } from '../view/component/instance.ts';
import { isKind } from '../view/kinds.ts';
import { type IdNode, type IdRecord, idFor } from '../view/nodes/with-id.ts';
import { describePlace, notePlace } from '../view/render/describe-place.ts';
import type { ElementNode } from '../view/render/element.ts';
import { choicesIn } from '../view/render/field-value.ts';
import type { Mounted } from '../view/render/mounted.ts';
import { MAX_DEPTH } from '../view/render/reconcile.ts';
import { resolveChild } from '../view/render/resolve-child.ts';
import { staticAttributes } from '../view/render/static-attributes.ts';
import { renderObserver } from '../view/stores/observe.ts';
import { PageStyles } from '../view/styles/page-styles.ts';
import { SCOPE_ATTRIBUTE } from '../view/styles/scope-attribute.ts';
import type { Styles } from '../view/styles/styles.ts';
import { type Child, expanded, ViewNode } from '../view/vnode.ts';
import { type AwaitedNode, type AwaitedRecord, renderAwaited } from '../view/waiting/awaited.ts';
import { type Place, TOP } from './place.ts';
import { PlainWriter } from './plain-writer.ts';
import type { Renders } from './renders.ts';
import type { Sleepers } from './sleepers.ts';
import { markAttribute, startMark } from './view-marks.ts';
import type { WaitMarks } from './wait-marks.ts';

/** What a page notes while it is written, beside its HTML. */
export interface Notes {
  /** Its registered components, if it is to resume. */
  readonly sleepers?: Sleepers;
  /** Its `awaited` nodes, if a browser is to take them over. */
  readonly waits?: WaitMarks;
}

/** Writes VNodes as HTML, with no DOM. Of the hooks, only `willMount` and `didCatch` run. */
export class ViewWriter {
  /** The styles of the components met. */
  readonly styles = new PageStyles();
  readonly #html: HtmlWriter;
  readonly #renders: Renders;
  readonly #sleepers: Sleepers | undefined;
  readonly #waits: WaitMarks | undefined;
  readonly #plain: PlainWriter;
  #depth = 0;

  constructor(html: HtmlWriter, renders: Renders, { sleepers, waits }: Notes) {
    this.#html = html;
    this.#renders = renders;
    this.#sleepers = sleepers;
    this.#waits = waits;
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
    } else if (isKind(vnode, 'portal')) this.#sleepers?.needBrowser(place, 'A portal');
    else if (isKind(vnode, 'provider')) {
      const orphanContext = place.orphanContext || !place.owner;
      const mounted = this.#renders.recordFor(vnode, place);
      this.write(vnode.children, { ...place, mounted, above: place.above | PROVIDED, orphanContext });
    } else if (isKind(vnode, 'lazy')) this.#computed(vnode, place, () => vnode.data.render.call(undefined));
    else if (isKind(vnode, 'consumer')) this.#computed(vnode, place, renderConsumer);
    else if (isKind(vnode, 'observer')) this.#computed(vnode, place, renderObserver);
    else if (isKind(vnode, 'id')) this.#withId(vnode, place);
    else if (isKind(vnode, 'awaited')) this.#awaited(vnode, place);
    else for (const child of vnode.children) this.write(child, place);
  }

  /** Calls the user's code for the record of a place, and notes what that reads. */
  #render(place: Place, render: () => Child, isFallback = false): Child {
    return this.#renders.render(place, render, this.#sleepers, isFallback);
  }

  /** Writes a node whose content a function gives. */
  #computed<Source extends ViewNode>(
    vnode: Source,
    place: Place,
    render: (mounted: Mounted<Source>) => Child,
  ): void {
    const mounted = this.#renders.recordFor(vnode, place);
    const inside = { ...place, mounted };
    this.write(
      this.#render(inside, () => render(mounted)),
      inside,
    );
  }

  #withId(vnode: IdNode, place: Place): void {
    const mounted = this.#renders.recordFor(vnode, place) as IdRecord;
    const inside = { ...place, mounted };
    const id = idFor(mounted);
    if (this.#isAdopted(place)) this.#html.comment(ID_PREFIX + id);
    this.write(
      this.#render(inside, () => vnode.data.call(undefined, id)),
      inside,
    );
  }

  #awaited(vnode: AwaitedNode, place: Place): void {
    const mounted = this.#renders.recordFor(vnode, place) as AwaitedRecord;
    const result = this.#renders.resultFor(mounted);
    const writeTo = (writer: ViewWriter, inside: Place) =>
      writer.write(
        writer.#render(inside, () => renderAwaited(mounted)),
        inside,
      );
    const inside = { ...place, mounted };
    if (!result && this.#renders.defer(mounted, this.#scout(inside, writeTo))) return;

    const waits = this.#isAdopted(place) ? this.#waits : undefined;
    const range = waits?.open(vnode, result, inside);
    if (!result || (range?.isHeld && place.owner))
      this.#sleepers?.needBrowser(place, 'What awaited() is waiting for');
    writeTo(this, range?.place ?? inside);
    range?.close();
  }

  /** Gives a function that writes at this point into HTML that nobody reads, to start what that waits for. */
  #scout(place: Place, writeTo: (writer: ViewWriter, place: Place) => void): () => void {
    const { state, depth } = this.#html.current;
    const nesting = this.#depth;
    return () => {
      const html = new HtmlWriter();
      html.enter(state, depth);
      const writer = new ViewWriter(html, this.#renders, {});
      writer.#depth = nesting;
      writeTo(writer, { ...TOP, mounted: place.mounted });
    };
  }

  /** Whether a browser may render this place again, and a comment can tell it of the server's work. */
  #isAdopted({ owner }: Place): boolean {
    const { inert, htmlTag } = this.#html.current.state;
    return (!this.#sleepers || !!owner) && !inert && !holdsOnlyText(htmlTag);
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
    const mounted = this.#renders.recordFor(vnode, place);
    if (styles) this.styles.add(styles, mounted);
    const scopes = styles ? [styles.id, ...(place.scopes ?? [])] : (place.scopes ?? []);
    const inside: Place = { ...place, mounted, scopes, styled: place.styled || !!styles };
    try {
      if (isKind(vnode, 'function'))
        this.write(
          this.#render(inside, () => renderFunction(vnode)),
          inside,
        );
      else this.#instance(mounted as ClassRecord, place, inside);
    } catch (error) {
      notePlace(error, mounted);
      throw error;
    }
  }

  #instance(mounted: ClassRecord, place: Place, within: Place): void {
    const instance = this.#renders.instanceFor(mounted);
    const sleeper = this.#sleepers?.enter(instance, mounted, place);
    const inside = sleeper
      ? { ...within, owner: sleeper, atTop: true, key: '', path: '', content: sleeper.content }
      : within;
    if (instance.willMount || instance.didMount) this.#sleepers?.noteMountHook(instance, inside);
    const content = this.#render(inside, () => {
      instance.willMount?.();
      return instance.render();
    });
    if (instance.didCatch)
      this.#guarded(instance, content, { ...inside, above: inside.above | (inside.owner ? GUARDED : 0) });
    else this.write(content, inside);
    if (sleeper) this.#sleepers?.leave(sleeper);
  }

  /** Writes a boundary's content, or after an error in it, what the boundary shows then. */
  #guarded(boundary: Instance, content: Child, place: Place): void {
    const depth = this.#depth;
    const undo = [this.#html.mark(), this.#sleepers?.mark(place.owner), this.#waits?.mark()];
    const digests = { ...place.content };
    try {
      this.write(content, place);
    } catch (error) {
      for (const step of undo) step?.();
      if (place.content) Object.assign(place.content, digests);
      this.#depth = depth;
      this.#sleepers?.caught.set(error, boundary);
      const recover = () => {
        boundary.didCatch?.(error);
        return boundary.render();
      };
      this.write(this.#render(place, recover, true), place);
    }
  }
}

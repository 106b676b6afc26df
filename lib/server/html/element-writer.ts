import { isLeave } from '../../markup/attribute-rules.ts';
import { isOneDeclaration } from '../../markup/declarations.ts';
import { escapeAttribute, escapeText } from '../../markup/escape.ts';
import { type HtmlWriter, MAX_DEPTH } from '../../markup/html-writer.ts';
import { optionText } from '../../markup/option-text.ts';
import { attributeDigest, firstTrace, mix, step, trailOf, withElement } from '../../resume/digest.ts';
import { type ElementNode, elementDriver } from '../../view/render/element.ts';
import { choicesIn } from '../../view/render/field-value.ts';
import { isControlled, staticAttributes } from '../../view/render/static-attributes.ts';
import { scopeMarks } from '../../view/styles/scope-attribute.ts';
import type { TemplateNode } from '../../view/template/layout.ts';
import { isTemplateNode } from '../../view/template/template.ts';
import { type Child, expanded, ViewNode } from '../../view/vnode.ts';
import { addTop } from '../sleeper.ts';
import { lost, type Sleepers } from '../sleepers.ts';
import { writerFor } from './attribute-writer.ts';
import { elementMark, isUsualMark, wordsFor } from './marks.ts';
import { Place } from './place.ts';
import { planFor, type Step } from './template-plan.ts';

/** Writes what is inside an element. `slot` and `trail` say where a child stands, as in `resume/digest.ts`. */
export interface ChildWriter {
  /** The running hash of the marked content so far, in the nearest sleeper or `awaited`. */
  digest: number;
  write(child: Child, place: Place, slot: number, trail: number): void;
  list(children: readonly Child[], place: Place, slot: number, trail: number): void;
}

const CLASS_DIGEST = /* @__PURE__ */ attributeDigest('class', '');

const isPlainNode = (child: Child): child is ElementNode =>
  child instanceof ViewNode && child.driver === elementDriver;

/** Writes elements and their marks. `#any` can write every one, and the other two ways are quicker where they apply. */
export class ElementWriter {
  readonly #html: HtmlWriter;
  readonly #view: ChildWriter;
  readonly #sleepers: Sleepers | undefined;

  constructor(html: HtmlWriter, view: ChildWriter, sleepers: Sleepers | undefined) {
    this.#html = html;
    this.#view = view;
    this.#sleepers = sleepers;
  }

  write(vnode: ElementNode, place: Place, slot: number, trail: number): void {
    if (this.#html.current.state.isPlain && !place.scopes) {
      if (vnode.driver === elementDriver || (vnode.type === 'input' && expanded(vnode))) {
        if (this.#plain(vnode, place, slot, trail)) return;
      } else if (isTemplateNode(vnode)) {
        if (
          place.isMarked
            ? this.#plain(expanded(vnode), place, slot, trail)
            : this.#template(vnode, place, trail)
        )
          return;
      }
    }
    this.#any(expanded(vnode), place, slot, trail);
  }

  #any(vnode: ElementNode, place: Place, slot: number, trail: number): void {
    const [html, view, sleepers] = [this.#html, this.#view, this.#sleepers];
    const { type, props, children } = vnode;
    const { owner, top } = place;
    const isInert = html.current.state.inert;
    const value = props.value ?? props['attr:value'];
    const { markup, events, scripted } = staticAttributes(vnode, place.mounted, isOneDeclaration);
    if (place.isMarked) view.digest = withElement(view.digest, slot, type, markup);
    if (place.scopes) for (const [name, text] of scopeMarks(place.scopes.join(' '))) markup.set(name, text);
    const open = html.open(type, markup);
    const { tag, htmlTag, inert } = open.state;

    let inside = place.insideElement();
    if (htmlTag === 'select' || inert) {
      inside = new Place(inside);
      inside.isMarked &&= !inert;
      inside.isInSelect = true;
      inside.choices = value == null ? undefined : new Set(props.multiple ? choicesIn(value) : [`${value}`]);
    }
    if (htmlTag === 'textarea' && value != null) html.text(`${value}`);
    else view.list(children, inside, 0, trail);
    const isChosen =
      htmlTag === 'option' && place.choices?.delete(markup.get('value') ?? optionText(open.text));
    if (isChosen && !markup.has('selected')) html.add(open.cut, ' selected=""');
    html.close();

    if (isInert) return;
    if (scripted) sleepers?.needBrowser(place, `"${scripted}" on <${tag}>`);
    if (events[0] && sleepers && !owner) lost(`The ${events[0]} handler of <${tag}>`, place.mounted);
    if (!place.isMarked) return;
    view.digest = step(view.digest, 0);
    // Even with no handler, a controlled field has to be put back after an edit.
    const types = isControlled(vnode) && !events.includes('input') ? [...events, 'input'] : events;
    for (const event of types) sleepers?.events.add(event);
    const trace = firstTrace(markup, events, children);
    const start = elementMark(slot, markup.get('class')?.length ?? 0, true);
    html.add(open.cut, start + wordsFor(types) + (trace ? ` ${trace}` : '') + (top ? '' : '"'));
    if (top) addTop(top, open.cut);
    if (top && isLeave('leave', props.leave)) top.hasLeave = true;
  }

  /** Writes an element to which no special rule applies, as most are, or else tells that it is none. */
  #plain(vnode: ElementNode, place: Place, slot: number, trail: number): boolean {
    const html = this.#html;
    const view = this.#view;
    const { current } = html;
    const { isMarked, top } = place;
    const { type: tag, props, children } = vnode;
    if (current.depth === MAX_DEPTH) return false;
    const parent = current.state;
    const state = parent.child(tag);
    if (!state.isPlain || (isMarked && state.inert)) return false;

    let start = state.start;
    let rest = '';
    let own = 0;
    let classLength = 0;
    let heard = '';
    for (const name in props) {
      const value = props[name];
      if (name === 'class' && typeof value === 'string' && rest === '') {
        start = state.startWithClass(value);
        classLength = value.length;
        if (isMarked && value) own = (own + mix(CLASS_DIGEST, value)) | 0;
        continue;
      }
      const writer = writerFor(name);
      if (isMarked ? writer.isUnusual : writer.needsOthers || (this.#sleepers && writer.isLive)) return false;
      const text = writer.text(value, tag, place.mounted);
      if (text !== null) {
        rest += `${writer.start}${escapeAttribute(text)}"`;
        if (isMarked) own = (own + mix(writer.digest, text)) | 0;
        if (name === 'class') classLength = text.length;
      } else if (isMarked && value && writer.isLive) {
        heard += writer.word;
        this.#sleepers?.events.add(writer.rule.target);
      }
    }
    if (isMarked && tag === 'input' && props.value != null && !props.oninput) return false;

    html.repeat(start);
    if (rest !== '') html.append(rest);
    if (isMarked) {
      // This is `withElement`, without a map of the attributes.
      view.digest = step(step(view.digest, slot), (own + mix(0, tag)) | 0);
      const mark = elementMark(slot, classLength, heard !== '' || !!top);
      if (isUsualMark(slot, classLength)) html.repeat(mark);
      else html.append(mark);
      if (heard !== '') html.repeat(heard);
      if (top) addTop(top, html.cut());
      else if (heard !== '') html.repeat('"');
    }
    html.repeat('>');
    current.state = state;
    current.depth++;
    const inside = place.insideElement();
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      const way = trailOf(trail, index, children.length);
      // Most children are elements and texts that need nothing of the view.
      if (typeof child === 'string' && !isMarked) html.text(child);
      else if (!(isPlainNode(child) && this.#plain(child, inside, index + 1, way)))
        view.write(child, inside, index + 1, way);
    }
    current.state = parent;
    current.depth--;
    if (isMarked) view.digest = step(view.digest, 0);
    html.repeat(state.end);
    return true;
  }

  /** Writes a compiled template that needs no marks from its plan, or else tells that it has none. */
  #template(vnode: TemplateNode, place: Place, trail: number): boolean {
    const html = this.#html;
    const { current } = html;
    const { state: parent, depth } = current;
    const plan = planFor(vnode.driver, parent);
    if (!plan || depth + plan.height > MAX_DEPTH || (this.#sleepers && plan.isLive)) return false;
    const { steps } = plan;
    const values = vnode.data;
    // A plan's pieces are whole runs already, so they are joined here, as hand-written code would join them.
    let markup = '';
    for (let position = 0; position < steps.length; position++) {
      const hole = steps[position] as Step;
      const { writer, state } = hole;
      const value = values[hole.index];
      markup += hole.before;
      if (writer !== undefined) markup += writer.markup(value, state.tag, place.mounted);
      else if (typeof value === 'string' && state.takesText) markup += escapeText(value);
      else if (typeof value === 'number' && state.takesText) markup += value;
      else {
        html.append(markup);
        markup = '';
        let own = trail;
        for (const [index, count] of hole.way) own = trailOf(own, index, count);
        current.state = state;
        current.depth = depth + hole.way.length;
        this.#view.write(value as Child, place.insideElement(), 0, own);
        current.state = parent;
        current.depth = depth;
      }
    }
    html.append(markup + plan.end);
    return true;
  }
}

import { escapeText } from '../markup/escape.ts';
import { type HtmlWriter, MAX_DEPTH } from '../markup/html-writer.ts';
import type { ParserState } from '../markup/parser-state.ts';
import { type ElementNode, elementDriver } from '../view/render/element.ts';
import type { TemplateNode } from '../view/template/layout.ts';
import { isTemplateNode } from '../view/template/template.ts';
import { type Child, ViewNode } from '../view/vnode.ts';
import { writerFor } from './attribute-writer.ts';
import type { Place } from './place.ts';
import { EMPTY_RUN } from './run.ts';
import { planFor, type Step } from './template-plan.ts';

/**
 * The quick way to write most of any page: elements that get no mark, and to which no special rule of the
 * parser applies. It joins strings, and hands every other child to `writeOther`.
 */
export class PlainWriter {
  readonly #html: HtmlWriter;
  readonly #resumes: boolean;
  readonly #writeOther: (child: Child, place: Place) => void;
  /** What has been written and not yet handed on. */
  #run = EMPTY_RUN;

  /** In a page that `resumes`, handlers and refs are not plain. */
  constructor(html: HtmlWriter, resumes: boolean, writeOther: (child: Child, place: Place) => void) {
    this.#html = html;
    this.#resumes = resumes;
    this.#writeOther = writeOther;
  }

  /** Writes an element in a plain parent, if it is plain too, and tells whether it was. */
  element(vnode: ElementNode, parent: ParserState, depth: number, place: Place): boolean {
    // An error that a boundary took may have left one.
    this.#run = EMPTY_RUN;
    const isWritten = this.#element(vnode, parent, depth, place);
    this.#append('');
    return isWritten;
  }

  #element(vnode: ViewNode, parent: ParserState, depth: number, place: Place): boolean {
    if (depth === MAX_DEPTH) return false;
    if (vnode.driver !== elementDriver)
      return isTemplateNode(vnode) && this.#template(vnode, parent, depth, place);
    const { type: tag, props, children } = vnode as ElementNode;
    const state = parent.child(tag);
    if (!state.isPlain) return false;

    let start = state.start;
    let rest = '';
    for (const name in props) {
      const value = props[name];
      if (name === 'class' && typeof value === 'string' && rest === '') start = state.startWithClass(value);
      else {
        const writer = writerFor(name);
        if (writer.isTangled || (this.#resumes && writer.isLive)) return false;
        rest += writer.markup(value, tag, place.mounted);
      }
    }
    this.#repeat(start);
    if (rest !== '') this.#append(rest);
    this.#repeat('>');
    for (let index = 0; index < children.length; index++)
      this.#child(children[index], state, depth + 1, place);
    this.#repeat(state.end);
    return true;
  }

  #template(vnode: TemplateNode, parent: ParserState, depth: number, place: Place): boolean {
    const plan = planFor(vnode.driver, parent);
    if (!plan || depth + plan.height > MAX_DEPTH || (this.#resumes && plan.isLive)) return false;
    const { steps } = plan;
    const values = vnode.data;
    // A plan's pieces are whole runs already, so they are joined here, as hand-written code would join them.
    let markup = this.#run.markup;
    this.#run = EMPTY_RUN;
    for (let position = 0; position < steps.length; position++) {
      const step = steps[position] as Step;
      const { writer, state } = step;
      const value = values[step.index];
      markup += step.before;
      if (writer !== undefined) markup += writer.markup(value, state.tag, place.mounted);
      else if (typeof value === 'string' && state.takesText) markup += escapeText(value);
      else if (typeof value === 'number' && state.takesText) markup += value;
      else {
        this.#append(markup);
        this.#child(value as Child, state, depth + step.depth, place);
        markup = this.#run.markup;
        this.#run = EMPTY_RUN;
      }
    }
    this.#html.append(markup + plan.end);
    return true;
  }

  #child(child: Child, state: ParserState, depth: number, place: Place): void {
    if (typeof child === 'string' && state.takesText) this.#append(escapeText(child));
    else if (typeof child === 'number' && state.takesText) this.#append(`${child}`);
    else if (child == null || typeof child === 'boolean') return;
    else if (child instanceof ViewNode) {
      if (!this.#element(child, state, depth, place)) this.#other(child, state, depth, place);
    } else if (Array.isArray(child) && !child.some(Array.isArray)) {
      // Deeper arrays are counted against the limit on nesting.
      for (const each of child) this.#child(each, state, depth, place);
    } else this.#other(child, state, depth, place);
  }

  #other(child: Child, state: ParserState, depth: number, place: Place): void {
    const html = this.#html;
    const outer = html.current;
    this.#append('');
    html.enter(state, depth);
    this.#writeOther(child, place);
    html.current = outer;
  }

  /** Writes markup that other elements are likely to have too. */
  #repeat(piece: string): void {
    const longer = this.#run.followedBy(piece);
    if (longer) this.#run = longer;
    else this.#append(piece);
  }

  /** Writes the run so far, and then `markup`. */
  #append(markup: string): void {
    this.#html.append(this.#run.markup + markup);
    this.#run = EMPTY_RUN;
  }
}

import { ruleFor } from '../markup/attribute-rules.ts';
import { escapeText } from '../markup/escape.ts';
import { type HtmlWriter, MAX_DEPTH } from '../markup/html-writer.ts';
import type { ParserState } from '../markup/parser-state.ts';
import { isKind } from '../view/kinds.ts';
import { type ElementNode, elementDriver } from '../view/render/element.ts';
import type { TemplateNode } from '../view/template/layout.ts';
import { isTemplateNode } from '../view/template/template.ts';
import { type Child, ViewNode } from '../view/vnode.ts';
import { attributeMarkup, isLive, isTangled } from './attribute-markup.ts';
import type { Place } from './place.ts';
import { planFor, type Step } from './template-plan.ts';

/**
 * The quick way to write most of any page: elements that get no mark, and to which no special rule of the
 * parser applies. It joins strings, and hands every other child to `writeOther`.
 */
export class PlainWriter {
  readonly #html: HtmlWriter;
  readonly #resumes: boolean;
  readonly #writeOther: (child: Child, place: Place) => void;

  /** In a page that `resumes`, keys, handlers and refs are marked. */
  constructor(html: HtmlWriter, resumes: boolean, writeOther: (child: Child, place: Place) => void) {
    this.#html = html;
    this.#resumes = resumes;
    this.#writeOther = writeOther;
  }

  /** Writes an element in a plain parent, if it is plain too, and tells whether it was. */
  element(vnode: ElementNode, parent: ParserState, depth: number, place: Place): boolean {
    if (depth === MAX_DEPTH || (this.#resumes && vnode.key !== null)) return false;
    if (isTemplateNode(vnode)) return this.#template(vnode, parent, depth, place);
    if (vnode.driver !== elementDriver) return false;
    const { type: tag, props, children } = vnode;
    const state = parent.child(tag);
    if (!state.isPlain) return false;

    let start = state.start;
    for (const name in props) {
      const value = props[name];
      if (name === 'class' && typeof value === 'string' && start === state.start) {
        start = state.startWithClass(value);
        continue;
      }
      const rule = ruleFor(name);
      if (isTangled(rule) || (this.#resumes && isLive(rule))) return false;
      start += attributeMarkup(rule, value, tag, place.mounted);
    }
    this.#html.append(start);
    this.#html.append('>');
    for (let index = 0; index < children.length; index++)
      this.#child(children[index], state, depth + 1, place);
    this.#html.append(state.end);
    return true;
  }

  #template(
    { driver: template, data: values }: TemplateNode,
    parent: ParserState,
    depth: number,
    place: Place,
  ): boolean {
    const plan = planFor(template, parent);
    if (!plan || depth + plan.height > MAX_DEPTH || (this.#resumes && plan.isLive)) return false;
    const { steps } = plan;
    for (let position = 0; position < steps.length; position++) {
      const step = steps[position] as Step;
      const value = values[step.index];
      this.#html.append(step.before);
      if (step.rule) this.#html.append(attributeMarkup(step.rule, value, step.state.tag, place.mounted));
      else this.#child(value as Child, step.state, depth + step.depth, place);
    }
    this.#html.append(plan.end);
    return true;
  }

  #child(child: Child, state: ParserState, depth: number, place: Place): void {
    const html = this.#html;
    if (typeof child === 'string' && state.takesText) html.append(escapeText(child));
    else if (typeof child === 'number' && state.takesText) html.append(`${child}`);
    else if (
      child == null ||
      (child instanceof ViewNode && isKind(child, 'element') && this.element(child, state, depth, place))
    )
      return;
    else {
      const outer = html.current;
      html.enter(state, depth);
      this.#writeOther(child, place);
      html.current = outer;
    }
  }
}

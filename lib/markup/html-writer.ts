import { attributesMarkup, escapeComment, escapeRawText, escapeText } from './escape.ts';
import { checkComment, checkText } from './nesting.ts';
import { ParserState } from './parser-state.ts';
import { EMPTY_RUN } from './run.ts';
import { scriptText } from './script-text.ts';

/** How deeply elements may nest. Browsers flatten what they parse past about 512. */
export const MAX_DEPTH = 500;

/** An element whose children are being written. A plain one inside it may borrow its `state` and `depth` meanwhile. */
export interface OpenElement {
  state: ParserState;
  readonly parent: OpenElement | undefined;
  depth: number;
  /** The cut at the end of its start tag, where attributes can be added. */
  readonly cut: number;
  /** Its text so far, if its state is not plain. */
  text: string;
  /** Its `type`, if it is a `script`. */
  type: string | undefined;
}

const isRawText = (tag: string) => tag === 'style' || tag === 'script';
const dropsLineBreak = (tag: string) => tag === 'pre' || tag === 'textarea' || tag === 'listing';

const openElement = (
  state: ParserState,
  parent: OpenElement | undefined,
  depth: number,
  cut: number,
): OpenElement => ({
  state,
  parent,
  depth,
  cut,
  text: '',
  type: undefined,
});

let top: ParserState | undefined;

/**
 * Writes HTML that a browser parses back to the same tree, or throws. A cut is a place in the output
 * that can still be added to, for what is only known later.
 */
export class HtmlWriter {
  current: OpenElement;
  /** The cuts at the ends of these elements, for a whole page. */
  readonly ends: { html?: number; head?: number; body?: number } = {};
  /** The cut just inside `html`, if there is one. */
  insideHtml: number | undefined;
  /** What has been written up to each cut, with what has been added there, and what since the last. */
  readonly #pieces = [''];
  #output = '';
  /** What has been repeated since that. */
  #run = EMPTY_RUN;

  /** It starts at the top of a fragment, or inside an element that it does not write. */
  constructor(state?: ParserState, depth = 0) {
    top ??= new ParserState();
    this.current = openElement(state ?? top, undefined, depth, 0);
  }

  /** Starts an element, whose tag and attribute names have been checked. */
  open(name: string, attributes: ReadonlyMap<string, string>): OpenElement {
    const parent = this.current;
    if (parent.depth === MAX_DEPTH) {
      throw new RangeError(
        `<${name}> is nested more than ${MAX_DEPTH} deep, which browsers do not parse. Flatten the tree.`,
      );
    }
    const state = parent.state.child(name, attributes.get('encoding'));
    this.append(state.start + attributesMarkup(attributes));
    const cut = this.cut();
    this.append('>');
    // The cut after the element's own is the one just inside it.
    if (!state.isPlain) this.cut();
    if (state.htmlTag === 'html') this.insideHtml = cut + 1;
    // What follows an element is not at the start of a `pre`.
    if (dropsLineBreak(parent.state.htmlTag)) parent.text ||= '<';
    this.current = openElement(state, parent, parent.depth + 1, cut);
    this.current.type = attributes.get('type');
    return this.current;
  }

  /** Ends the element that was opened last. */
  close(): void {
    const { state, parent, cut, text, type } = this.current;
    const { htmlTag } = state;
    // Written whole, because two harmless texts can spell an end tag together.
    if (htmlTag === 'script') this.append(scriptText(text, type, state.wary));
    else if (htmlTag === 'style') this.append(escapeRawText(htmlTag, text, state.wary));
    else if (htmlTag === 'html' || htmlTag === 'head' || htmlTag === 'body') this.ends[htmlTag] = this.cut();
    // A parser drops the first line break in these, so it gets one to drop.
    else if (text.startsWith('\n') && dropsLineBreak(htmlTag)) this.add(cut + 1, '\n');
    this.append(state.end);
    this.current = parent as OpenElement;
  }

  text(text: string): void {
    if (text === '') return;
    const { state } = this.current;
    if (!state.takesText) checkText(text, state.htmlTag);
    if (state.isPlain) this.append(escapeText(text));
    else this.#content(text, escapeText(text));
  }

  comment(text: string): void {
    checkComment(this.current.state.htmlTag);
    this.raw(`<!--${escapeComment(text)}-->`);
  }

  /** Writes HTML as it is. */
  raw(html: string): void {
    this.#content(html, html);
  }

  /**
   * Writes markup of plain elements that the caller has checked and will close itself, which is quicker
   * than `open` and `close` and makes no cuts.
   */
  append(markup: string): void {
    this.#output += this.#run.markup + markup;
    this.#run = EMPTY_RUN;
  }

  /** The same, for markup that other elements are likely to have too. */
  repeat(markup: string): void {
    const longer = this.#run.followedBy(markup);
    if (longer) this.#run = longer;
    else this.append(markup);
  }

  /** Makes a cut at this point. Cut 0 is at the very start. */
  cut(): number {
    this.append('');
    const cut = this.#pieces.push(this.#output) - 1;
    this.#output = '';
    return cut;
  }

  /** Adds markup at the end of a cut. */
  add(cut: number, markup: string): void {
    this.#pieces[cut] += markup;
  }

  /** What stands between two cuts. */
  between(start: number, end: number): string {
    return this.#pieces.slice(start + 1, end + 1).join('');
  }

  /** How much has been written. */
  get length(): number {
    this.append('');
    return this.#pieces.reduce((sum, piece) => sum + piece.length, this.#output.length);
  }

  /** Gives a function that takes back all that is written from now on. */
  mark(): () => void {
    this.append('');
    const { current } = this;
    const saved = { ...current };
    const output = this.#output;
    const { length } = this.#pieces;
    return () => {
      this.current = Object.assign(current, saved);
      this.#output = output;
      this.#run = EMPTY_RUN;
      this.#pieces.length = length;
      for (const tag of ['html', 'head', 'body'] as const)
        if ((this.ends[tag] ?? 0) >= length) delete this.ends[tag];
    };
  }

  toString(): string {
    let html = '';
    for (const piece of this.#pieces) html += piece;
    return html + this.#output + this.#run.markup;
  }

  #content(text: string, markup: string): void {
    const { current } = this;
    if (!current.state.isPlain) current.text += text;
    if (!isRawText(current.state.htmlTag)) this.append(markup);
  }
}

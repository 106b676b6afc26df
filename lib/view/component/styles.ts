import { GUEST, HOST, STYLED } from '../render/flags.ts';
import type { Mounted } from '../render/mounted.ts';
import { onStyledElement } from '../render/scope.ts';
import { applyStyles, type Statics } from './instance.ts';

/** Marks the top elements of components. Its value lists the ids of the styles that start there. */
export const SCOPE_ATTRIBUTE = 'data-heddle';

/** Two rounds of FNV-1a. The id comes from the text alone, so a server and a browser agree on it. */
function hash(text: string): string {
  let first = 0x811c9dc5;
  let second = text.length;
  for (let index = 0; index < text.length; index++) {
    first = Math.imul(first ^ text.charCodeAt(index), 0x01000193);
    second = Math.imul(second ^ first, 0x01000193) ^ (second >>> 15);
  }
  return (first >>> 0).toString(36) + (second >>> 0).toString(36);
}

/** If an element is at the top of one or more components, starts their scopes and ends the outer one. */
export function markTopElement(element: Mounted): void {
  let ids: string[] | undefined;
  for (let at = element.parent as Mounted; !(at.flags & HOST); at = at.parent as Mounted) {
    if (typeof at.vnode.type !== 'function') continue;
    ids ??= [];
    const { styles } = at.vnode.type as Statics;
    if (styles) ids.push((styles as Styles).id);
  }
  if (ids) (element.dom as Element).setAttribute(SCOPE_ATTRIBUTE, ids.join(' '));
}

/** The whole text of the sheet for some styles. */
export function scoped({ id, text }: Styles): string {
  const start = `[${SCOPE_ATTRIBUTE}~="${id}"]`;
  const end = `[${SCOPE_ATTRIBUTE}]`;
  // Firefox lets elements share computed styles if they differ only in what `@scope` selects by.
  // Ordinary rules with the same selectors, even empty ones, make it tell them apart.
  return `${start} {} ${end} {} @scope (${start}) to (${end}) {${text}\n}`;
}

/** The CSS of a component, made by {@link css}. */
export class Styles {
  /** The CSS as it was written. */
  readonly text: string;
  /** @internal */
  readonly id: string;
  /** A constructed sheet belongs to one document, but serves all of its shadow roots. */
  readonly #sheets = new WeakMap<Document, CSSStyleSheet>();

  constructor(text: string) {
    this.text = text;
    this.id = hash(text);
  }

  /** Constructed sheets are not inline styles, so a strict CSP allows them. */
  #adopt(container: Node): void {
    const owner = container.ownerDocument ?? (container as Document);
    const top = container.getRootNode();
    const root = 'adoptedStyleSheets' in top ? (top as ShadowRoot) : owner;
    let sheet = this.#sheets.get(owner);
    if (!sheet) {
      // A document without a window shows nothing.
      if (!owner.defaultView) return;
      sheet = new owner.defaultView.CSSStyleSheet();
      sheet.replaceSync(scoped(this));
      this.#sheets.set(owner, sheet);
    }
    if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets.push(sheet);
  }

  /** @internal */
  [applyStyles](component: unknown): void {
    let guest = component as Mounted;
    guest.flags |= STYLED;
    onStyledElement(markTopElement);
    // The component's own parent may still be under construction, and in no document.
    while (!(guest.flags & GUEST)) guest = guest.parent as Mounted;
    const container = guest.target;
    this.#adopt(container);
    // A detached container is often put into a shadow root right after mounting.
    if (!container.isConnected) queueMicrotask(() => this.#adopt(container));
  }
}

/** Whether text stays inside one declaration: no separator, comment or escape, and nothing left open. */
function isPlainValue(text: string): boolean {
  if (/[{};\\]|\/\*/.test(text)) return false;
  const closed = /"[^"'()[\]\n\r\f]*"|'[^"'()[\]\n\r\f]*'|\([^"'()[\]]*\)|\[[^"'()[\]]*\]/g;
  const rest = text.replace(closed, '');
  return rest === text ? !/["'()[\]]/.test(text) : isPlainValue(rest);
}

function interpolate(value: unknown): string {
  if (value instanceof Styles) return value.text;
  const text = `${value}`;
  if ((typeof value !== 'string' && typeof value !== 'number') || !isPlainValue(text)) {
    throw new TypeError(
      `css cannot take ${JSON.stringify(text)} as a value, because it could end the rule. Pass a plain value or another css\`…\`.`,
    );
  }
  return text;
}

/**
 * CSS for a component's `static styles`. `:scope` is the component's top element; other selectors match
 * below it and stop at nested components. It takes numbers, plain values and other `css` in `${}`.
 *
 * @example
 * static styles = css`:scope { display: flex } p { margin: 0 }`;
 */
export function css(strings: TemplateStringsArray, ...values: (string | number | Styles)[]): Styles {
  // The raw text keeps CSS escapes such as \2014.
  return new Styles(String.raw(strings, ...values.map(interpolate)));
}

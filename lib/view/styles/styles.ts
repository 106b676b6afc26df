import { unhidden } from '../../markup/unhidden.ts';
import { applyStyles } from '../component/instance.ts';
import { nestingOf, type ScopeRoot, startScope } from './mounted-tree.ts';
import { Sheets } from './sheets.ts';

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

/**
 * The CSS of a component, made by {@link css}.
 *
 * Heddle makes no `style` element, and sets `style` attributes through the CSSOM. When a component first
 * mounts, Heddle adds its style sheet to the `adoptedStyleSheets` of its document or shadow root. The sheet
 * is never removed.
 *
 * Where sheets cannot be adopted, as in jsdom, Heddle adds a `style` element instead. Components also mount
 * in happy-dom, but its `getComputedStyle` lets their rules into nested components.
 *
 * If you mount into a detached container that is meant for a shadow root, attach it before the next
 * microtask, so that the styles go to that root.
 *
 * Firefox before 146 has no `@scope`. In WebKit, a rule in `@scope` does not match form fields, and does not
 * follow a change of class. So Heddle writes each rule twice: in `@scope`, and as a fallback with ordinary
 * selectors. The fallback differs in these ways:
 *
 * - It covers 32 levels of a component that is nested in itself, 8 in a server's HTML and 4 under
 *   `collectStyles`. The part of a selector before `:deep()` has these limits in every browser.
 * - When a page's rule has the same specificity, the later of the two wins. In `@scope`, the component's
 *   always does.
 * - It leaves out any `@scope` block that you write yourself.
 * - A selector that names `:scope` inside a pseudo-class, such as `:is(:scope, .a) + p` or
 *   `:has(> :scope) p`, can mistake a neighbouring instance for this one. This can happen in every browser.
 */
export class Styles {
  /** The CSS as it was written. */
  readonly text: string;
  /** @internal */
  readonly id: string;
  readonly #sheets: Sheets = new Sheets(this);
  /** The roots and portals that have had the sheet in this task, each with the deepest nesting that it was for. */
  readonly #attached = new Map<ScopeRoot, number>();

  constructor(text: string) {
    this.text = text;
    this.id = hash(text);
  }

  /** @internal */
  [applyStyles](component: unknown): void {
    const root = startScope(component);
    const nesting = nestingOf(component, this.id);
    // Finding where the sheet belongs costs more than rendering a small component, so a list does it once.
    if (nesting <= (this.#attached.get(root) ?? -1)) return;
    this.#attached.set(root, nesting);
    const { target: container } = root;
    const wasDetached = !unhidden(container).isConnected;
    this.#sheets.attach(container, nesting);
    queueMicrotask(() => {
      this.#attached.delete(root);
      // A detached container is often put into a shadow root right after mounting.
      if (wasDetached) this.#sheets.attach(container, nesting);
    });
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
 * below it and stop at nested components, unless they are in `:deep()`.
 * It takes numbers, plain values and other `css` in `${}`.
 *
 * A string that could break out of its declaration, such as one with `;`, `}` or an unclosed quote, is an
 * error.
 *
 * - Selectors mean what they do in CSS `@scope`.
 *   Scoping adds no specificity. `:scope` and `:deep()` each count as a class, so your `:deep(p)` wins over a
 *   card's `p`. Outside any rule, `&` is `:scope` with no specificity.
 * - Write `:deep()` once in a selector, and not inside `:is()`, `:not()` or `:has()`. A rule nested in a
 *   `:deep()` rule can have `&` only at its start.
 * - Heddle marks the top elements with attributes whose names start with `data-heddle`.
 * - In `.summary :deep(.total)`, the `.summary` is scoped as usual. A part that you call as a plain function,
 *   without `comp`, counts as your own markup.
 *
 * @example
 * class Card extends Component {
 *   static styles = css`:scope { display: flex } p { margin: 0 }`;
 *   render() { return div(p('Hello')); }
 * }
 */
export function css(strings: TemplateStringsArray, ...values: (string | number | Styles)[]): Styles {
  // The raw text keeps CSS escapes such as \2014.
  return new Styles(String.raw(strings, ...values.map(interpolate)));
}

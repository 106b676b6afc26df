import { nestingOf } from './mounted-tree.ts';
import { type Source, scoped } from './scoped.ts';

/** Every visitor downloads these levels, needed or not. A browser adds deeper ones as it hydrates. */
const MAX_LEVELS = 8;

/** The sheets already written, by levels, as a server writes the same ones for each request. */
const written = /* @__PURE__ */ new WeakMap<Source, string[]>();

function sheetOf(styles: Source, levels: number): string {
  const sheets = written.get(styles) ?? [];
  written.set(styles, sheets);
  sheets[levels] ??= scoped(styles, levels);
  return sheets[levels];
}

/** The styles that a server meets in one page, each with the deepest that it is nested in itself. */
export class PageStyles {
  readonly #met = new Map<string, { styles: Source; levels: number }>();

  /** Notes a component that has `styles`. */
  add(styles: Source, component: unknown): void {
    // The compiler has collected these into a file, and left only their id.
    if (styles.text.length < 24 && /^\/\*\w+\*\/$/.test(styles.text)) return;
    const levels = Math.min(nestingOf(component, styles.id), MAX_LEVELS);
    if (levels > (this.#met.get(styles.id)?.levels ?? 0)) this.#met.set(styles.id, { styles, levels });
  }

  /** The CSS for the page. */
  text(): string {
    return Array.from(this.#met.values(), ({ styles, levels }) => sheetOf(styles, levels)).join('\n');
  }
}

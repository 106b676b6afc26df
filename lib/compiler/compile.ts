import { type ExpandOptions, type Expansion, expand, type Macro } from '../macro/index.ts';
import { arrowFieldsMacro } from './arrow-fields.ts';
import { clientMacro } from './client.ts';
import { registerMacro } from './register.ts';
import { elMacro } from './selectors/el.ts';
import { queryMacro } from './selectors/query.ts';
import { sfuncMacro } from './sfunc.ts';
import { stylesMacro } from './styles.ts';
import { templateMacros } from './templates/template-macro.ts';

/** How to compile a file. */
export interface CompileOptions extends Omit<ExpandOptions, 'macros'> {
  /** Your own macros. They run before Heddle's, and their results may use Heddle's. */
  macros?: readonly Macro[] | undefined;
  /** Moves the styles of components out of the code, into `css`. Set it alike for both targets. */
  collectStyles?: boolean | undefined;
  /** Set it to `false` to leave trees of elements as they are written, which makes a small app smaller. */
  templates?: boolean | undefined;
}

/** A compiled file. */
export interface Compilation extends Expansion {
  /** The styles that were collected, which the page must load. */
  css: string;
}

/** Heddle's own macros. Templates come before `el`, which gets the calls that they leave. */
export function ownMacros(templates = true): Macro[] {
  return [
    sfuncMacro,
    clientMacro,
    registerMacro,
    arrowFieldsMacro,
    queryMacro,
    ...(templates ? templateMacros : []),
    elMacro,
  ];
}

/**
 * Compiles one TypeScript or JavaScript file with Heddle's macros and your own. Types and JSX stay, for
 * the bundler. Faults in the file become diagnostics. It reads no tsconfig.json, so pass it `jsxImportSource`.
 *
 * These elements stay out of templates, though the trees inside them can be templates again:
 *
 * - Forms and their fields, `option`, custom elements, and one with `is`.
 * - `html`, `head` and what goes in it, `body`, `script`, `template`, media, frames, MathML, and SVG's images,
 *   animations and `foreignObject`.
 * - One with a spread, a computed name or a getter among its attributes or children, or with an `attr:` or
 *   `prop:` name.
 * - One with a `key`, unless it is the top of its template.
 * - One whose tag function comes through a variable, or through a file of yours.
 * - JSX with a line break in a quoted attribute, or with an unusual space in text of several lines. Write such
 *   text as `{'…'}`.
 *
 * A query's selector is checked if the query starts from Heddle's `document` or `X(…)`: directly, or through a
 * constant, a field of `this`, or a name declared as `Wrapped`, `Collection` or `OnSource`. A malformed part of
 * an `:is()` is only a warning, since browsers ignore it. Like `el` itself, the check of its shorthand accepts
 * a little more than CSS, such as `.w-1/2` and `[max=10]`.
 *
 * An arrow-function field can resume if its file imports Heddle's view, tags, elements or `register`. A
 * function that is assigned in the constructor, or wrapped as in `debounce(() => …)`, cannot.
 *
 * A class that its own file registers gets a warning for a `#private` member or an `accessor` field. So does a
 * field that holds a function, a symbol, a weak collection, a signal, an emitter, a browser object such as a
 * `WebSocket`, or an instance of a class that the file neither registers nor exports.
 *
 * If a `namespace` is declared in two blocks, and one exports a name that the file also imports, that name in
 * the other block is taken for the import.
 *
 * @example
 * const { code, map, diagnostics } = compile(source, { filename: 'src/app.ts', target: 'server' });
 */
export function compile(source: string, options: CompileOptions = {}): Compilation {
  const { macros = [], collectStyles, templates, ...rest } = options;
  if (!Array.isArray(macros)) throw new TypeError('Give the option "macros" as an array of macros.');
  const sheets = new Set<string>();
  const all = [...macros, ...ownMacros(templates), ...(collectStyles ? [stylesMacro(sheets)] : [])];
  const expansion = expand(source, { ...rest, macros: all });
  return { ...expansion, css: expansion.map ? [...sheets].join('\n') : '' };
}

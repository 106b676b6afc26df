import { checkMacro } from '../../macro/expand/define-macro.ts';
import type { Macro } from '../../macro/index.ts';

/** Where code will run. */
export type Target = 'client' | 'server';

/** The options of the Vite and esbuild plugins. */
export interface PluginOptions {
  /** Your own macros and resolvers. A relative `module` starts from the project's root. */
  macros?: readonly Macro[] | undefined;
  /** Lets macros ask for types, which the project's own TypeScript then works out. */
  types?: boolean | undefined;
  /** Where the code will run. By default the bundler's own settings tell. */
  target?: Target | undefined;
  /**
   * Moves the styles of components into the bundler's CSS file. Set it alike for both targets.
   *
   * It is off by default. Styles stay in the script if they have a relative `url()`, an `@import` or an
   * unclosed bracket, or if a `${}` holds anything but a literal or a constant of the same file.
   * `${Other.styles}` is an error: put the shared rules in a constant.
   */
  collectStyles?: boolean | undefined;
  /**
   * Set it to `false` to leave trees of elements as they are written, which makes a small app smaller. JSX
   * becomes templates only where `jsxImportSource` is `heddle`: in tsconfig.json, in the bundler's settings,
   * or in a comment at the top of the file. The tsconfig.json is the one that `tsc -b` uses for the file.
   * Without the comment, JSX stays as it is if that has `"jsx": "react"`, or another source than the bundler.
   */
  templates?: boolean | undefined;
  /** Chooses the files to compile, by path. The default is all outside `node_modules`. */
  include?: ((path: string) => boolean) | undefined;
}

/** The options of the Vite plugin. */
export interface VitePluginOptions extends PluginOptions {
  /**
   * Set it to `false` to have the dev server reload the page after an edit, and not swap components in place.
   *
   * With hot reload on, the page still reloads when you edit:
   *
   * - A file with side effects: it mounts, adds a listener, or has a top-level `await`, `var` or exported
   *   `let`. `register`, `console.log` and `Card.styles = …` are fine.
   * - A top-level value made by a call or `new`, such as a context or a store, or code that the value uses.
   * - A file that has state, and imports neither Heddle's view nor a component.
   * - A class that is not a component, such as an element class, in a file with components.
   * - A component class with `#private` members or your own decorators. TypeScript's `private` is fine.
   * - The `extends` clause of a class, or a `@client` method.
   * - A file without components that is loaded by `import()`.
   * - Code that only the server has run: a file that this page has not loaded, the constructor of a resumed
   *   component, or a function that renders `html`, `head` or `body`.
   *
   * A file that uses `import.meta.hot` handles its own updates.
   */
  hot?: boolean | undefined;
}

/** Throws unless these are options that both plugins take. */
export function checkOptions(options: PluginOptions): void {
  const { macros = [], types = false, target, collectStyles, templates, include, ...unknown } = options;
  const [stray] = Object.keys(unknown);
  if (stray) {
    throw new TypeError(
      `Heddle's plugin has no option "${stray}". Call it with any of macros, types, target, collectStyles, templates and include. Vite's also takes hot.`,
    );
  }
  if (!Array.isArray(macros)) throw new TypeError('Give the option "macros" as an array of macros.');
  if (typeof types !== 'boolean') throw new TypeError('Give the option "types" as true or false.');
  if (include && typeof include !== 'function')
    throw new TypeError('Give the option "include" as a function of a path.');
  macros.forEach(checkMacro);
}

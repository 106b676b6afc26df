// What the bundler makes and a preview runs. Both import it, and neither imports the other.
import type { Markup } from './change-tags.ts';
import type { Files, Place } from './project/files.ts';

/** The bundled library: the code of each module, by the bare specifier that an import map gives it. */
export type Library = Record<string, string>;

/** Whether two records, such as libraries, have the same names and texts. */
export const isSame = (a: Record<string, string>, b: Record<string, string>): boolean =>
  Object.keys({ ...a, ...b }).every((name) => a[name] === b[name]);

/** Something wrong with the code, and where, if that is known. */
export interface Problem {
  message: string;
  place?: Place & { length: number };
  /** A warning does not stop the run. */
  isWarning?: boolean;
}

/** Code for a browser, with its source map. */
export interface Script {
  code: string;
  map: string;
}

/** One of the reader's files, as an ES module. It imports the others by their `moduleSpecifier`. */
export interface Module extends Script {
  /** The names of the modules that it imports, at once or on demand. */
  imports: string[];
  /** What runs again after an edit of it. Without this, the whole program does. */
  reruns?: 'itself' | 'importers';
}

/** The bundle of server.ts. */
export interface Server extends Script {
  /** Each of the reader's files in it, with those that it imports. */
  inputs: Record<string, string[]>;
  /** The stylesheets that its scripts import, in order. */
  stylesheets: string[];
}

/** The reader's files, built. The library stays outside, behind its specifiers. */
export interface App {
  modules: Record<string, Module>;
  /** The modules that the page runs, in order. */
  entries: string[];
  /** The CSS that scripts import, in order, by the name of its file. */
  styles: Files;
  /** The name of the HTML file that is the page, whether or not the project has it. */
  page: string;
  markup: Markup;
  /** Whether the page gets the preview's base stylesheet. */
  hasBaseStyles: boolean;
  /** The files that the page can ask for by their URL. */
  assets: Files;
  /** The classic scripts that the page can load. */
  scripts: Files;
  /** If the project has a server.ts: what makes the HTML, in the place of `markup`. */
  server?: Server;
  /** The packages of the project's import map. */
  imports: Record<string, string>;
  /** Whether it needs the toolkit beside the library. */
  usesToolkit: boolean;
  /** The bundled packages that it needs. */
  packages: string[];
  /** What the compiler warns of. */
  warnings: Problem[];
}

/** Everything that a frame needs to run a project. */
export interface Program {
  app: App;
  library: Library;
}

/** The esbuild namespace of our files, which it puts before their names in messages and maps. */
export const NAMESPACE = 'project';

/** The page that a project opens at. */
export const FIRST_PAGE = 'index.html';

/** The file name of the inline script that starts at an offset of a page. */
export const inlineScriptName = (page: string, offset: number): string => `${page}.${offset}.js`;

/**
 * The path that esbuild knows a file by. It names a CSS module's classes after the last part of that, and
 * stylesheets are built one at a time. So there the folders are in that part, between tabs, which no name has.
 */
export const inputOf = (file: string): string =>
  file.endsWith('.module.css') ? file.replaceAll('/', '\t') : file;

/** The reader's file that one of esbuild's inputs is, or is inside. */
export const fileOfInput = (path: string): string =>
  path.replaceAll('\t', '/').replace(/(\.html)\.\d+\.js$/, '$1');

/** What the specifiers of the project's modules start with. */
export const PROJECT_MODULES = 'heddle-project/';

/** The specifier that the frame's import map gives one of the project's modules. */
export const moduleSpecifier = (name: string): string => PROJECT_MODULES + encodeURIComponent(name);

/** The specifier of lib/hot. */
export const HOT_RUNTIME = 'heddle/vite/runtime';

/** The name of find-tags.ts in a library, as a classic script for the server's worker. Only a project with a server has it. */
export const TAG_FINDER = 'heddle-internal/find-tags';

/** The global that gives a module what `import.meta.hot` is under Vite. */
export const HOT_CONTEXT = 'heddleHotContext';

/** The global that guarded loops call. */
export const LOOP_GUARD = 'heddleLoopGuard';

/** The global that is told what a bundle throws after a top-level `await`. */
export const LATE_THROW = 'heddleLateThrow';

/** The global through which the library's bundle reaches the frame's probes. */
export const PROBES = 'heddleProbes';

/** The global that a bundled server.ts puts its exports in. */
export const SERVER_EXPORTS = 'serverExports';

/** The same for the script of `TAG_FINDER`. */
export const FINDER_EXPORTS = 'tagFinderExports';

/** The global that bundled code reads in the place of `location`. */
export const PREVIEW_LOCATION = '__previewLocation';

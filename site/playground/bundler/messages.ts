import type { App, Library, Problem } from '../program.ts';
import type { Files } from '../project/files.ts';
import type { SiteData } from '../site-data.ts';

/** What to build. */
export interface BuildRequest {
  files: Files;
  /** Whether the Heddle compiler has a part. It has unless this is false. */
  compiles?: boolean;
  /** The HTML file to show, if that is not the first page. */
  page?: string | undefined;
  /** Given if a running server is to go on, and so needs no bundle: the stylesheets that it imports. */
  keptServer?: string[] | undefined;
  /** Whether the code is only to be read. Then it is one module, with nothing added for the preview. */
  isForReading?: boolean;
}

/** What a build gives. */
export type BuildResult = { ok: true; app: App; library: Library } | { ok: false; problems: Problem[] };

/** The share of `fraction` that the download takes; starting esbuild takes the rest. */
export const DOWNLOAD_SHARE = 0.9;

/** How far the bundler is from being able to build. */
export type BundlerStatus =
  { state: 'loading'; fraction: number } | { state: 'ready' } | { state: 'failed'; reason: string };

/** From the site to the worker. `library` may come again, with a newer one. */
export type ToWorker =
  | { type: 'load'; site: SiteData }
  | { type: 'library'; library: Library }
  | { type: 'build'; id: number; request: BuildRequest };

/**
 * From the worker to the site. It answers `load` with the wasm, once that is compiled. For a
 * build with macros it asks for their sandbox, since only the site can make a frame.
 */
export type FromWorker =
  | { type: 'status'; status: BundlerStatus }
  | { type: 'wasm'; wasm: WebAssembly.Module }
  | { type: 'open-macros'; id: number; script: string; port: MessagePort }
  | { type: 'close-macros'; id: number }
  /** The library is large and seldom changes, so it comes ahead of a result only when it has. */
  | { type: 'library'; library: Library }
  | { type: 'built'; id: number; result: { ok: true; app: App } | { ok: false; problems: Problem[] } };

/** From the site to the worker that bundles the library. It answers with a `Library`. */
export interface LibraryRequest {
  wasm: WebAssembly.Module;
  /** The URL of a `LibrarySources` file. */
  sources: string;
}

/** How much of the wasm has come, and who wants to know. */
export interface Download {
  bytes: number;
  onProgress?: () => void;
}

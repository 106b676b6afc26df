import type { App, Library } from './program.ts';
import type { Files } from './project/files.ts';

/** The event that new-version.ts listens for. */
export const FAILED_LOAD = 'heddle:failed-load';

/** Where a page finds what the site build prepared. Each URL holds a hash of its content. */
export interface SiteData {
  /** The library's version. */
  version: string;
  /** The playground page. */
  playground: string;
  /** The library's tarball. */
  tarball: string;
  /** A `SandboxData` file. */
  sandbox: string;
  /** A `LibrarySources` file. */
  sources: string;
  /** A `Library` file of heddle/macro, heddle/compiler and their parsers. */
  toolkit: string;
  /** A `Library` file of find-tags.ts, with its HTML parser. */
  tagFinder: string;
  /** A file whose `script` is the worker that runs a project's own macros. */
  macroWorker: string;
  /** Each bundled package: its version, a `Library` file of its code, and a `Files` file of its types. */
  packages: Record<string, { version: string; code: string; types: string }>;
  /** A `PackageExports` file. */
  packageExports: string;
  /** The unpacked size of esbuild's wasm, for progress: a compressing host does not tell it. */
  wasmBytes: number;
}

/** What it takes to run a prebuilt example. */
export interface SandboxData {
  /** The document of an empty preview frame. */
  document: string;
  library: Library;
}

/** An example's sources, and the same prebuilt. */
export interface ExampleData {
  id: string;
  title: string;
  files: Files;
  app: App;
}

/** An example as the playground's menu lists it. */
export interface ExampleEntry {
  id: string;
  title: string;
  group: string;
  /** An `ExampleData` file. */
  url: string;
}

/** Reads the data that the layout wrote into the page. */
export function siteData(): SiteData {
  return JSON.parse(document.documentElement.dataset.site ?? '');
}

/** Has the page look for a newer version of the site, whose deploy may have taken a file away. */
export function tellOfFailedLoad(): void {
  dispatchEvent(new Event(FAILED_LOAD));
}

const requests = new Map<string, Promise<unknown>>();

/** Fetches one of the site's data files, once. After a failure the next call tries again. */
export function fetchData<T>(url: string): Promise<T> {
  let request = requests.get(url);
  if (!request) {
    request = fetch(url).then((response) => {
      if (!response.ok) throw new Error(`The server answered ${response.status}.`);
      return response.json();
    });
    requests.set(url, request);
    request.catch(() => {
      requests.delete(url);
      tellOfFailedLoad();
    });
  }
  return request as Promise<T>;
}

import * as esbuild from 'esbuild-wasm';
import { fetchPackages } from '../fetch-packages.ts';
import { portRunner } from '../macros/port-runner.ts';
import type { MacroRunner } from '../macros/protocol.ts';
import { isSame, type Library } from '../program.ts';
import { type Files, serverEntryOf } from '../project/files.ts';
import { libraryFilesOf } from '../project/library-files.ts';
import { fetchData, type SiteData } from '../site-data.ts';
import { BuildCache } from './build-cache.ts';
import { buildProject } from './build-project.ts';
import { bundleLibrary, bundleToolkit, type LibrarySources } from './bundle-library.ts';
import { makeSwappable } from './compile-module.ts';
import {
  type BuildRequest,
  DOWNLOAD_SHARE,
  type Download,
  type FromWorker,
  type ToWorker,
} from './messages.ts';
import { packagesOf } from './packages.ts';
import { problemsOf } from './problems.ts';
import { ProjectCompiler } from './project-compiler.ts';
import { readModule } from './read-module.ts';
import { startEsbuild } from './start-esbuild.ts';
import { usesToolkit } from './toolkit.ts';

/** How many times the progress bar moves. */
const STEPS = 20;

let site: SiteData;
let library: Library;
let altered: { key: string; library: Promise<Library> } | undefined;
let sentLibrary: Library = {};
let shownSteps = 0;
const cache = new BuildCache();

const send = (message: FromWorker) => postMessage(message);

/** Starts esbuild, and gives the function that answers the site. That rejects if esbuild did not start. */
export function serveBuilds(
  wasm: Promise<WebAssembly.Module>,
  download: Download,
): (message: ToWorker) => Promise<void> {
  const started = wasm.then(startEsbuild);
  started.catch(() => {});
  return async (message) => {
    if (message.type === 'build') {
      await build(message.id, message.request);
    } else if (message.type === 'load') {
      site = message.site;
      download.onProgress = () => showProgress(download.bytes);
      download.onProgress();
      send({ type: 'wasm', wasm: await wasm });
    } else {
      const isFirst = !library;
      library = message.library;
      await started;
      if (isFirst) send({ type: 'status', status: { state: 'ready' } });
    }
  };
}

function showProgress(bytes: number): void {
  const steps = Math.floor(Math.min(1, bytes / site.wasmBytes) * STEPS);
  if (steps > shownSteps)
    send({ type: 'status', status: { state: 'loading', fraction: (steps / STEPS) * DOWNLOAD_SHARE } });
  shownSteps = steps;
}

// The wasm is still on its way, and the first run of the compiler and of the steps after it is their slowest.
void new ProjectCompiler(cache)
  .compile(
    'main.ts',
    "import { p } from 'heddle/html';\nimport { mount } from 'heddle/view';\nmount(p({ id: 'a' }, document.title), document.body);",
    'client',
  )
  .then((compiled) => makeSwappable('main.ts', compiled))
  .then(({ code }) => readModule(code));

/** The library is bundled again only for a project that replaces some of its sources, when those change. */
async function libraryFor(files: Files): Promise<Library> {
  const candidates = libraryFilesOf(files).map((name) => [name, files[name] ?? ''] as const);
  const [sources, toolkit] = await Promise.all([
    candidates.length > 0 ? fetchPart<LibrarySources>(site.sources, 'The source of the library') : undefined,
    usesToolkit(files) ? fetchPart<Library>(site.toolkit, 'heddle/macro') : undefined,
  ]);
  const replacements = candidates.filter(([name, text]) => text !== sources?.files[name]);
  if (!sources || replacements.length === 0) return { ...library, ...toolkit };
  const key = JSON.stringify([replacements, Boolean(toolkit)]);
  if (altered?.key !== key) {
    const merged = {
      ...sources,
      files: { ...sources.files, ...Object.fromEntries(replacements) },
      isEdited: true,
    };
    const parts = [bundleLibrary(esbuild.build, merged), toolkit && bundleToolkit(esbuild.build, merged)];
    altered = { key, library: Promise.all(parts).then((bundled) => Object.assign({}, toolkit, ...bundled)) };
  }
  return altered.library;
}

function fetchPart<Part>(url: string, name: string): Promise<Part> {
  return fetchData<Part>(url).catch((error: Error) => {
    throw new Error(`${name} did not load: ${error.message} Check your connection, and run the code again.`);
  });
}

/** This worker has the site's origin, so a project's macros never run in it. */
async function openMacros(id: number): Promise<MacroRunner> {
  const { script } = await fetchPart<{ script: string }>(site.macroWorker, 'The sandbox for macros');
  const { port1, port2: port } = new MessageChannel();
  postMessage({ type: 'open-macros', id, script, port } satisfies FromWorker, { transfer: [port] });
  return portRunner(port1, () => send({ type: 'close-macros', id }));
}

async function build(id: number, request: BuildRequest): Promise<void> {
  const { files } = request;
  try {
    const parts = await Promise.all([
      libraryFor(files),
      serverEntryOf(files) ? fetchPart<Library>(site.tagFinder, 'The HTML parser') : undefined,
      fetchPackages(site.packages, packagesOf(files), 'code'),
    ]);
    const used = { ...parts[0], ...parts[1], ...parts[2] };
    const app = await buildProject(esbuild, request, used, { cache, openRunner: () => openMacros(id) });
    if (!isSame(used, sentLibrary)) send({ type: 'library', library: used });
    sentLibrary = used;
    send({ type: 'built', id, result: { ok: true, app } });
  } catch (error) {
    send({ type: 'built', id, result: { ok: false, problems: problemsOf(error) } });
  }
}

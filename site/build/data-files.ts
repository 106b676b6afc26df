import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { build, transform } from 'esbuild';
import { version } from '../../scripts/entry-points.ts';
import { tarballName } from '../../scripts/pack-library.ts';
import { buildProject } from '../playground/bundler/build-project.ts';
import { bundleLibrary } from '../playground/bundler/bundle-library.ts';
import { BUNDLED, packagesOf } from '../playground/bundler/packages.ts';
import { checkProbes } from '../playground/bundler/probes.ts';
import { usesToolkit } from '../playground/bundler/toolkit.ts';
import type { App, Library } from '../playground/program.ts';
import type { Files } from '../playground/project/files.ts';
import type { ExampleData, SandboxData, SiteData } from '../playground/site-data.ts';
import { buildPackage, readDeclarations, versionOf } from './bundled-packages.ts';
import { exampleIds, readExample } from './examples.ts';
import { buildFrameDocument, buildTagFinder } from './frame-document.ts';
import { href } from './href.ts';
import { readLibrarySources } from './library-sources.ts';
import { buildMacroWorker, trustedRunner } from './macro-sandbox.ts';
import { readPackageExports } from './package-exports.ts';
import { buildToolkitLibrary } from './toolkit-library.ts';
import { readSteps } from './tutorial-steps.ts';

const EXAMPLE = 'example-';
const STEP = 'step-';
const packageFile = (part: 'code' | 'types', name: string) =>
  `${part}-${name.replace('@', '').replace('/', '-')}`;
const PACKAGE_FILES = new Map(
  Object.keys(BUNDLED).flatMap((name): [string, () => object][] => [
    [packageFile('code', name), () => buildPackage(name)],
    [packageFile('types', name), () => readDeclarations(name)],
  ]),
);
const built = new Map<string, Promise<string>>();

/** The names of the JSON files that the site serves under /data/. */
export function dataNames(): string[] {
  return [
    'sources',
    'sandbox',
    'toolkit',
    'tag-finder',
    'exports',
    'macro-worker',
    ...PACKAGE_FILES.keys(),
    ...exampleIds().map((id) => EXAMPLE + id),
    ...readSteps().map(({ id }) => STEP + id),
  ];
}

/** A data file's text. The dev server makes it anew for each request. */
export function dataJson(name: string): Promise<string> {
  const json = built.get(name) ?? createData(name).then((data) => JSON.stringify(data));
  if (import.meta.env.PROD) built.set(name, json);
  return json;
}

/** A data file's name with a hash of its content, so that no cache can serve an old one. */
export async function dataSlug(name: string): Promise<string> {
  if (import.meta.env.DEV) return name;
  const json = await dataJson(name);
  return `${name}.${createHash('sha256').update(json).digest('hex').slice(0, 10)}`;
}

/** Where an example's sources and prebuilt code are served. */
export function exampleUrl(id: string): Promise<string> {
  return dataUrl(EXAMPLE + id);
}

/** Where the prebuilt start of a tutorial's step is served. */
export function stepUrl(id: string): Promise<string> {
  return dataUrl(STEP + id);
}

/** What the layout tells each page's scripts. */
export async function createSiteData(): Promise<SiteData> {
  return {
    version,
    playground: href('/playground/'),
    tarball: href(`/${tarballName}.tgz`),
    sandbox: await dataUrl('sandbox'),
    sources: await dataUrl('sources'),
    toolkit: await dataUrl('toolkit'),
    tagFinder: await dataUrl('tag-finder'),
    macroWorker: await dataUrl('macro-worker'),
    packages: Object.fromEntries(await Promise.all(Object.keys(BUNDLED).map(packageEntry))),
    packageExports: await dataUrl('exports'),
    wasmBytes: statSync('node_modules/esbuild-wasm/esbuild.wasm').size,
  };
}

async function packageEntry(name: string) {
  const [code, types] = [await dataUrl(packageFile('code', name)), await dataUrl(packageFile('types', name))];
  return [name, { version: versionOf(name), code, types }] as const;
}

async function dataUrl(name: string): Promise<string> {
  return href(`/data/${await dataSlug(name)}.json`);
}

/** Native esbuild runs the very steps that esbuild-wasm runs in the browser. */
async function createData(name: string): Promise<object> {
  const createPackageFile = PACKAGE_FILES.get(name);
  if (createPackageFile) return createPackageFile();
  if (name === 'sources') return readLibrarySources();
  if (name === 'exports') return readPackageExports();
  if (name === 'toolkit') return buildToolkitLibrary();
  if (name === 'tag-finder') return buildTagFinder();
  if (name === 'macro-worker') return { script: await buildMacroWorker() };
  if (name === 'sandbox') {
    const sources = readLibrarySources();
    checkProbes(sources.files);
    const library = await bundleLibrary(build, sources).catch((error: Error) => {
      // Astro prints nothing of an error in esbuild's own form.
      throw new Error(`The library does not build for the playground. ${error.message}`);
    });
    return { document: await buildFrameDocument(), library } satisfies SandboxData;
  }
  const step = name.startsWith(STEP) && readSteps().find(({ id }) => STEP + id === name);
  if (step) return prebuild(`The start of the step "${step.id}"`, step.start);

  const { id, title, files } = readExample(name.slice(EXAMPLE.length));
  const app = await prebuild(`The example "${id}"`, files);
  const [warning] = app.warnings;
  if (warning) throw new Error(`The example "${id}" has a warning: ${warning.message}`);
  return { id, title, files, app } satisfies ExampleData;
}

async function prebuild(what: string, files: Files): Promise<App> {
  const { library }: SandboxData = JSON.parse(await dataJson('sandbox'));
  const toolkit: Library = usesToolkit(files) ? JSON.parse(await dataJson('toolkit')) : {};
  for (const used of packagesOf(files))
    Object.assign(library, JSON.parse(await dataJson(packageFile('code', used))));
  return buildProject(
    { build, transform },
    { files },
    { ...library, ...toolkit },
    { openRunner: trustedRunner },
  ).catch((error: Error) => {
    throw new Error(`${what} does not build. ${error.message}`);
  });
}

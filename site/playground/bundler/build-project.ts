import { bundleMacros } from '../macros/bundle-macros.ts';
import { macrosFileOf } from '../macros/macros-file.ts';
import type { MacroRunner } from '../macros/protocol.ts';
import { type App, FIRST_PAGE, fileOfInput, type Library, type Problem, type Server } from '../program.ts';
import { entryOf, type Files, serverEntryOf } from '../project/files.ts';
import { importMapOf } from '../project/import-map.ts';
import { BuildCache } from './build-cache.ts';
import type { BuildContext } from './build-context.ts';
import { bundle } from './bundle.ts';
import { compileModule } from './compile-module.ts';
import { guardLoops } from './guard-loops.ts';
import { linkModules } from './link-modules.ts';
import type { Esbuild } from './memory-files.ts';
import type { BuildRequest } from './messages.ts';
import { packagesOf } from './packages.ts';
import { BuildError, problemsOf } from './problems.ts';
import { ProjectCompiler } from './project-compiler.ts';
import { readHtmlFile } from './read-html-file.ts';
import { usesToolkit } from './toolkit.ts';
import { lackingIn, withOwnUrl } from './vite-features.ts';

/** The name of the one module of a project that is bundled. No file can have it. */
const BUNDLE = '/bundle';

interface Options {
  /** What earlier builds have made. */
  cache?: BuildCache;
  /** If the project has macros of its own, they run in what this gives, and nowhere else. */
  openRunner?: () => MacroRunner | Promise<MacroRunner>;
}

/** Builds a project. It can import its own files, the library, bundled packages and what its import map names. */
export async function buildProject(
  esbuild: Esbuild,
  request: BuildRequest,
  library: Library,
  { cache = new BuildCache(), openRunner }: Options = {},
): Promise<App> {
  const { files, compiles = true } = request;
  const build = (compiler?: ProjectCompiler) => buildApp(request, { esbuild, cache, library, compiler });
  const macrosFile = macrosFileOf(files);
  if (!compiles) {
    return build().catch((error: unknown) => {
      const message = `The macros of ${macrosFile} have not run. Turn Compiler on if the code needs them.`;
      throw macrosFile ? new BuildError([...problemsOf(error), { message }]) : error;
    });
  }
  if (!macrosFile) return withProblemsOf(new ProjectCompiler(cache), build);

  const runner = await openRunner?.();
  if (!runner) throw new Error(`There is nowhere to run ${macrosFile}.`);
  try {
    const compiler = new ProjectCompiler(cache, runner);
    await compiler.load(macrosFile, await bundleMacros(esbuild.build, files, macrosFile, library), files);
    if (compiler.problems('error').length) throw new BuildError(compiler.problems('error'));
    return await withProblemsOf(compiler, build);
  } finally {
    runner.close();
  }
}

async function withProblemsOf(
  compiler: ProjectCompiler,
  build: (compiler: ProjectCompiler) => Promise<App>,
): Promise<App> {
  const app = await build(compiler).catch((error: unknown) => {
    // A macro that has failed leaves its call, and esbuild would only say that there is no such export.
    const causes = compiler.hasMacros ? compiler.problems('error') : [];
    throw new BuildError(causes.length ? causes : problemsOf(error, compiler.toSource));
  });
  const errors = compiler.problems('error');
  const warnings = [...app.warnings, ...compiler.problems('warning')];
  if (errors.length) throw new BuildError([...errors, ...warnings]);
  return { ...app, warnings };
}

async function buildApp(
  { files, page = FIRST_PAGE, keptServer, isForReading }: BuildRequest,
  tools: Pick<BuildContext, 'esbuild' | 'cache' | 'library' | 'compiler'>,
): Promise<App> {
  const { cache, compiler } = tools;
  const html = readHtmlFile(files, page);
  const lacking = new Map<string, Problem[]>();
  const context: BuildContext = {
    ...tools,
    files: { ...files, ...html.inline },
    imports: { ...html.imports, ...importMapOf(files) },
    async prepare(file, target) {
      const text = context.files[file] ?? '';
      const { code, warnings } = cache.get('vite', file, [text], () => ({
        code: withOwnUrl(file, text),
        warnings: lackingIn(fileOfInput(file), text),
      }));
      if (target === 'client') lacking.set(file, warnings);
      return compiler?.compile(file, code, target) ?? { code, mappings: undefined };
    },
  };
  cache.keepOnly(
    (file) => !file || [context.files, tools.library, html.scripts].some((each) => Object.hasOwn(each, file)),
  );

  const linked = isForReading ? undefined : await linkModules(context, html.modules);
  const client = linked
    ? { ...linked, entries: html.modules }
    : await bundleClient(context, html.modules, isForReading);
  const server = keptServer || isForReading ? undefined : await bundleServer(context);
  const serverStyles = await Promise.all(
    (keptServer ?? server?.stylesheets ?? [])
      .filter((file) => !Object.hasOwn(client.styles, file))
      .map(async (file) => [file, (await compileModule(context, file, '')).css ?? '']),
  );
  const guarded = ([file, code]: [string, string]) => [
    file,
    cache.get('classic', file, [code], () => guardLoops(code)),
  ];
  const entry = entryOf(files);
  return {
    ...client,
    styles: { ...Object.fromEntries(serverStyles), ...client.styles },
    page,
    markup: html.markup,
    hasBaseStyles: html.hasBaseStyles,
    assets: Object.fromEntries(
      Object.entries(files).filter(([name]) => name !== entry && !/\.(tsx?|jsx)$/.test(name)),
    ),
    scripts: Object.fromEntries(Object.entries(html.scripts).map(guarded)),
    server,
    imports: context.imports,
    usesToolkit: usesToolkit(files),
    packages: packagesOf(files),
    warnings: [...html.warnings, ...[...lacking.values()].flat()],
  };
}

async function bundleClient(
  context: BuildContext,
  entries: string[],
  isForReading = false,
): Promise<Pick<App, 'modules' | 'entries' | 'styles'>> {
  const importAll = entries.map((name) => `import ${JSON.stringify(`/${name}`)};`).join('');
  const { code, map, css } = await bundle(context, { code: importAll }, 'client');
  return {
    modules: { [BUNDLE]: { code: isForReading ? code : guardLoops(code), map, imports: [] } },
    entries: [BUNDLE],
    styles: { [BUNDLE]: css },
  };
}

/** A server's bundle holds the library, which takes long, so it is kept for as long as its own files stay. */
async function bundleServer(context: BuildContext): Promise<Server | undefined> {
  const { cache, compiler, files, imports, library } = context;
  const file = serverEntryOf(files);
  if (file === undefined) return undefined;
  const setting = [!compiler, JSON.stringify([Object.keys(files), imports]), ...Object.values(library)];
  const kept = cache.get('server', '', setting, (): { last?: { server: Server; files: Files } } => ({}));
  const { last } = kept;
  const own = Object.keys(last?.server.inputs ?? {});
  if (last && !compiler?.hasMacros && own.every((name) => files[name] === last.files[name])) {
    // For what the compiler has to say of them.
    for (const name of own) if (/\.m?[jt]sx?$/.test(name)) await context.prepare(name, 'server');
    return last.server;
  }
  const { code, map, inputs, stylesheets } = await bundle(context, { file }, 'server');
  kept.last = { server: { code: guardLoops(code), map, inputs, stylesheets }, files };
  return kept.last.server;
}

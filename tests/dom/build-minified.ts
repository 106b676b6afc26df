import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { TestProject } from 'vitest/node';
import { entryPoints } from '../../scripts/entry-points.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));
const outdir = `${root}node_modules/.cache/heddle-minified`;
const names = ['view', 'html', 'svg', 'jsx-runtime', 'signal', 'resume', 'server', 'boot'];

/** Sends the tests' imports of the view and of resuming to their minified build. */
export const minifiedAliases = [
  ...names.map((name) => ({ find: new RegExp(`^heddle/${name}$`), replacement: `${outdir}/${name}.js` })),
  // How lib/view/testing reaches the entry point.
  { find: /^\.\.\/index\.ts$/, replacement: `${outdir}/view.js` },
];

/** Builds those as an app ships them: bundled, minified, and without the warnings. */
export async function setup(project: TestProject): Promise<void> {
  await build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(names.map((name) => [name, entryPoints[`heddle/${name}`] as string])),
    outdir,
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    define: { 'process.env.NODE_ENV': '"production"' },
  });

  // The neutral platform leaves `process.env.NODE_ENV` as the published files have it.
  const { outputFiles } = await build({
    stdin: { contents: `export * from './lib/view/index.ts'`, resolveDir: root },
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    write: false,
  });
  project.provide('published', outputFiles[0]?.text);
}

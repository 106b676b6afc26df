import {
  cpSync,
  existsSync,
  globSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';

import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { entryPoints, version } from '../../scripts/entry-points.ts';
import { astroCases } from './astro-cases.ts';
import { pluginCases } from './plugin-cases.ts';
import { install, node20, run, scratch, tarball } from './scratch.ts';
import { serverStarterCases } from './server-starter-cases.ts';
import { starterCases } from './starter-cases.ts';

const specifiers = Object.keys(entryPoints);

/** A repository of the working tree, so that changes are tested before they are committed. */
async function gitUrl() {
  const repository = join(scratch, 'repository');
  const listed = await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0').filter(existsSync)) cpSync(file, join(repository, file));
  // npm installs every development tool before it builds a clone, which is mostly the site's and takes minutes.
  const devDependencies = Object.fromEntries(
    ['typescript', '@types/node', '@types/ws'].map((name) => [name, manifest.devDependencies[name]]),
  );
  writeFileSync(join(repository, 'package.json'), JSON.stringify({ ...manifest, devDependencies }));
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(
    repository,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.org',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'All',
  );
  return `git+${pathToFileURL(repository)}`;
}

beforeAll(() => Promise.all([install('node-20', 'node@20'), tarball()]));
afterAll(() => rmSync(scratch, { recursive: true, force: true }), 120_000);

describe('installed from a tarball', () => {
  let project;
  beforeAll(async () => {
    project = await install('tarball', await tarball());
  });

  test("it brings only the compiler's parsers, and no tests or site", async () => {
    const { heddle } = JSON.parse(await run(project, 'npm', 'ls', '--all', '--json')).dependencies;
    const installed = Object.keys(heddle.dependencies).filter((name) => heddle.dependencies[name].version);
    expect(installed).toEqual([
      '@babel/parser',
      '@babel/types',
      '@jridgewell/trace-mapping',
      'css-tree',
      'get-tsconfig',
      'magic-string',
      'vitefu',
    ]);
    const files = readdirSync(join(project, 'node_modules/heddle'), { recursive: true });
    expect(files).toContain('LICENSE');
    expect(files.filter((file) => /\.test|testing|^site|^content/.test(file))).toEqual([]);
  });

  test('every entry point imports on Node 20, and a message goes through', async () => {
    writeFileSync(
      join(project, 'main.js'),
      `import { definePubSub, json, Local } from 'heddle';
      const empty = [];
      for (const name of ${JSON.stringify(specifiers)}) if (!Object.keys(await import(name)).length) empty.push(name);
      const { serialize, unserialize } = json();
      const bus = new Local(definePubSub({
        publishers: { out: { serialize, local: { to: 'q' } } },
        subscribers: { in: { unserialize, local: { to: 'q' } } },
      }));
      await bus.publishers.out.publish('hello');
      bus.subscribers.in.subscribe((envelope) => {
        envelope.ack();
        console.log(JSON.stringify([process.versions.node.split('.')[0], empty, envelope.content.value]));
      });`,
    );
    expect(JSON.parse(await run(project, node20, 'main.js'))).toEqual(['20', [], 'hello']);
  });

  test('only the toolkit, the compiler and the plugins import another package', async () => {
    const reaching = [];
    for (const specifier of specifiers) {
      const { metafile } = await build({
        stdin: { contents: `export * from '${specifier}';`, resolveDir: project },
        bundle: true,
        write: false,
        metafile: true,
        format: 'esm',
        platform: 'node',
        external: Object.keys(manifest.peerDependencies),
      });
      const isOther = (path) => /node_modules\/(?!heddle\/)/.test(path);
      if (Object.keys(metafile.inputs).some(isOther)) reaching.push(specifier);
    }
    expect(reaching).toEqual([
      'heddle/macro',
      'heddle/compiler',
      'heddle/vite',
      'heddle/esbuild',
      'heddle/astro',
    ]);
  });

  test('every entry point has its types', async () => {
    const lines = [
      ...specifiers.map((specifier, index) => `export * as entry${index} from '${specifier}';`),
      "import { document, EventEmitter } from 'heddle';",
      "export const value: string = document.one('form input').value;",
      '// @ts-expect-error',
      "new EventEmitter<{ done: [count: number] }>().emit('done', 'three');",
      'export const view = <button disabled>Go</button>;',
      '// @ts-expect-error',
      'export const misspelt = <button disbled />;',
    ];
    writeFileSync(join(project, 'types.tsx'), lines.join('\n'));
    const options =
      '--noEmit --strict --module nodenext --target es2022 --lib es2022,dom --jsx react-jsx --jsxImportSource heddle';
    const tsc = resolve('node_modules/typescript/bin/tsc');
    expect(await run(project, node20, tsc, ...options.split(' '), 'types.tsx')).toBe('');
  });
});

/** The text of each file of the installed library, by its path. */
function filesOf(project) {
  const cwd = join(project, 'node_modules/heddle');
  const names = globSync('**', { cwd }).filter((name) => statSync(join(cwd, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(cwd, name), 'utf8')]));
}

test('a git URL installs the very files of the tarball', async () => {
  const fromGit = filesOf(await install('git-url', await gitUrl()));
  const fromTarball = filesOf(await install('same-tarball', await tarball()));
  // The tarball's manifest leaves out what only builds the library.
  const { scripts, allowScripts, devDependencies, ...kept } = JSON.parse(fromGit['package.json']);
  expect(kept).toEqual(JSON.parse(fromTarball['package.json']));
  const names = Object.keys({ ...fromGit, ...fromTarball });
  expect(names.filter((name) => fromGit[name] !== fromTarball[name])).toEqual(['package.json']);
});

describe('the plugins of the tarball', () => pluginCases(join(scratch, `heddle-${version}.tgz`)));

describe('Getting started', starterCases);

describe('the server starter', serverStarterCases);

describe('an Astro project', astroCases);

test('publint finds nothing wrong with the tarball', async () => {
  const report = await run('.', 'publint', 'run', join(scratch, `heddle-${version}.tgz`), '--strict');
  expect(report).not.toMatch(/Errors|Warnings/);
});

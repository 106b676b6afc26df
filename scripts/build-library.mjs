// Compiles lib/ to esm/. Plain JavaScript, because a git install runs it on the user's own Node.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);
const STAMP = '.cache/library-build';
const SETTINGS = ['package.json', 'tsconfig.base.json', 'tsconfig.build.json', 'scripts/build-library.mjs'];

const filesIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true }) : [])
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .sort();

function hashOf(paths) {
  const hash = createHash('sha256');
  for (const path of paths) hash.update(`\0${path}\0`).update(readFileSync(path));
  return hash.digest('hex');
}

// Every `npm pack` comes here, and the tests pack three times while others of them read esm/.
const inputs = hashOf([...SETTINGS, require.resolve('typescript/package.json'), ...filesIn('lib')]);
const stamp = () => `${inputs} ${hashOf(filesIn('esm'))}`;

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== stamp()) {
  rmSync('esm', { recursive: true, force: true });
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
  mkdirSync('.cache', { recursive: true });
  writeFileSync(STAMP, stamp());
}

import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packLibrary, tarballName } from '../../scripts/pack-library.ts';

/** A folder for projects that install the library. */
export const scratch = mkdtempSync(join(tmpdir(), 'heddle-package-'));

/** The oldest Node that the library supports, once `install('node-20', 'node@20')` has run. */
export const node20 = join(scratch, 'node-20/node_modules/node/bin/node');

// npm's own variables would point the installs below back at this checkout.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|config_local|lifecycle)/.test(name)),
);

export async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

export async function install(name, ...what) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "allowScripts": { "node": true } }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', ...what);
  return folder;
}

/** The tarball that the site serves. */
export async function tarball() {
  const path = join(scratch, `${tarballName}.tgz`);
  if (!existsSync(path)) writeFileSync(path, await packLibrary());
  return path;
}

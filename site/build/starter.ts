import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { archive, packLibrary, tarballName } from '../../scripts/pack-library.ts';

/** The name of the starter's folder, and of its archive without `.tgz`. */
export const starterName = 'heddle-app';

const FOLDER = 'content/starter';
// In the project, so that it installs again wherever this site may have gone.
const VENDORED = `vendor/${tarballName}.tgz`;

const tools = manifest.devDependencies;
const project = {
  name: starterName,
  private: true,
  type: 'module',
  scripts: { dev: 'vite', build: 'tsc && vite build', preview: 'vite preview', test: 'vitest run' },
  dependencies: { heddle: `file:${VENDORED}` },
  devDependencies: {
    '@testing-library/dom': tools['@testing-library/dom'],
    '@testing-library/user-event': tools['@testing-library/user-event'],
    jsdom: tools.jsdom,
    typescript: tools.typescript,
    vite: tools.vite,
    // The last that runs on Node 20, as Heddle does.
    vitest: '^4.1.0',
  },
};

/** The starter as a `.tgz` of one folder: content/starter/, a package.json, and the library's tarball. */
export async function packStarter(): Promise<Uint8Array<ArrayBuffer>> {
  const paths = readdirSync(FOLDER, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(FOLDER, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort();
  const files: (readonly [string, Uint8Array | string])[] = [
    ...paths.map((path) => [path, readFileSync(join(FOLDER, path))] as const),
    ['package.json', `${JSON.stringify(project, null, 2)}\n`],
    [VENDORED, await packLibrary()],
  ];
  return archive(Object.fromEntries(files.map(([path, body]) => [`${starterName}/${path}`, body])));
}

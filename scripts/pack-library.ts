import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { packTar, unpackTar } from 'modern-tar';
import { version } from './entry-points.ts';

/** The tarball's name, without `.tgz`. */
export const tarballName = `heddle-${version}`;

/** Everything that decides the tarball's content. The first has the hashes of lib/, esm/ and package.json. */
const INPUTS = ['.cache/library-build', 'README.md', 'LICENSE', 'scripts/pack-library.ts'];
const TARBALL = `.cache/${tarballName}.tgz`;
const STAMP = '.cache/library-pack';

/** Makes a `.tgz` of some files, by path. The same files give the same bytes. */
export async function archive(files: Record<string, Uint8Array | string>): Promise<Uint8Array<ArrayBuffer>> {
  const mtime = new Date('2000-01-01');
  const entries = Object.entries(files).map(([name, body]) => ({
    header: { name, size: Buffer.byteLength(body), mode: 0o644, mtime },
    body,
  }));
  return new Uint8Array(gzipSync(await packTar(entries)));
}

/** Only a git install needs the `prepare` script, but npm warns of it to whoever installs the tarball. */
async function withoutScripts(packed: Uint8Array): Promise<Uint8Array> {
  const entries = await unpackTar(gunzipSync(packed));
  const files = Object.fromEntries(entries.map(({ header, data = '' }) => [header.name, data]));
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const field of ['scripts', 'allowScripts', 'devDependencies']) delete manifest[field];
  return archive({ ...files, 'package/package.json': `${JSON.stringify(manifest, null, 2)}\n` });
}

/** Builds and packs the library, unless that has been done for the same sources. */
export async function packLibrary(): Promise<Uint8Array<ArrayBuffer>> {
  execFileSync(process.execPath, ['scripts/build-library.mjs']);
  const stamp = INPUTS.reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256')).digest(
    'hex',
  );
  if (![STAMP, TARBALL].every(existsSync) || readFileSync(STAMP, 'utf8') !== stamp) {
    // In a folder of its own, since the site's build and the tests may both be here.
    const folder = mkdtempSync('.cache/pack-');
    const path = `${folder}/${tarballName}.tgz`;
    execSync(`npm pack --silent --pack-destination ${folder}`, { stdio: 'pipe' });
    writeFileSync(path, await withoutScripts(readFileSync(path)));
    renameSync(path, TARBALL);
    rmSync(folder, { recursive: true });
    writeFileSync(STAMP, stamp);
  }
  return new Uint8Array(readFileSync(TARBALL));
}

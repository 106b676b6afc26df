import { strToU8, zipSync } from 'fflate';
import { packagesOf } from '../bundler/packages.ts';
import type { Files } from './files.ts';
import viteConfig from './vite-config.txt?raw';

const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

type Versions = Record<string, { version: string }>;

function manifestOf(files: Files, versions: Versions): string {
  const packages = packagesOf(files).map((name) => [name, `^${versions[name]?.version}`]);
  return json({
    private: true,
    type: 'module',
    scripts: { dev: 'vite' },
    dependencies: { heddle: 'file:heddle.tgz', ...Object.fromEntries(packages) },
    devDependencies: { typescript: '^6.0.0', vite: '^8.0.0' },
  });
}

const SCAFFOLD = {
  'tsconfig.json': json({
    compilerOptions: {
      target: 'ES2022',
      module: 'ESNext',
      moduleResolution: 'bundler',
      lib: ['ESNext', 'DOM'],
      types: ['vite/client'],
      jsx: 'react-jsx',
      jsxImportSource: 'heddle',
      strict: true,
      allowImportingTsExtensions: true,
      noEmit: true,
    },
    include: ['src'],
  }),
  'vite.config.js': viteConfig,
  'README.md':
    '```sh\nnpm install\nnpm run dev\n```\n\nYour code is in `src/`. `preview.css` is the stylesheet of the playground’s preview.\n',
};

/** A project as a zip that runs on Vite, with the library's tarball and the preview's stylesheet. */
export function exportZip(
  files: Files,
  tarball: Uint8Array,
  previewCss: string,
  versions: Versions,
): Uint8Array<ArrayBuffer> {
  const own = Object.entries(files).map(([name, text]) => [`src/${name}`, text] as const);
  const texts = [
    ...Object.entries({
      ...SCAFFOLD,
      'package.json': manifestOf(files, versions),
      'preview.css': previewCss,
    }),
    ...own,
  ];
  const zip = zipSync({
    ...Object.fromEntries(texts.map(([name, text]) => [name, strToU8(text)])),
    'heddle.tgz': [tarball, { level: 0 }],
  });
  return new Uint8Array(zip);
}

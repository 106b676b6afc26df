import { strToU8, zipSync } from 'fflate';
import { packagesOf } from '../bundler/packages.ts';
import findTags from '../find-tags.ts?raw';
import { macrosFileOf } from '../macros/macros-file.ts';
import library from './download/setup/library.js?raw';
import page from './download/setup/page.js?raw';
import sources from './download/setup/sources.js?raw';
import { type DownloadPart, serverPartOf } from './export-server.ts';
import { bytesOf, type Files } from './files.ts';
import { pinnedBy } from './import-map.ts';
import { libraryFilesOf } from './library-files.ts';
import { versionsOf } from './server-manifest.ts';

const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

type Versions = Record<string, { version: string }>;

const README = `\`\`\`sh
npm install
npm run dev      # serves the project as you edit it
npm run build    # writes dist/
npm run preview  # serves that build
\`\`\`

Your code is in \`src/\`. \`preview.css\` is the stylesheet of the playground’s preview, and \`setup/\` has the Vite plugins that run your code as the playground does.`;

const PLAIN_PAGE: DownloadPart = {
  files: { 'setup/page.js': page, 'setup/find-tags.ts': findTags },
  devDependencies: versionsOf('parse5'),
  plugin: { statement: "import { page } from './setup/page.js';", call: 'page()' },
  readme: 'Any static host can serve `dist/`.',
};

function libraryPartOf(edits: string[]): DownloadPart {
  return {
    files: { 'setup/library.js': library },
    plugin: {
      statement: "import { editedLibrary } from './setup/library.js';",
      call: `editedLibrary(${JSON.stringify(edits)})`,
    },
    readme: 'Your edits of the library are in `src/lib/`, and `vite.config.js` lists them.',
  };
}

function manifestOf(files: Files, versions: Versions, parts: DownloadPart[]): string {
  const packages = packagesOf(files).map((name) => [name, `^${versions[name]?.version}`]);
  const scripts = { dev: 'vite', build: 'vite build', preview: 'vite preview' };
  return json({
    private: true,
    type: 'module',
    scripts: Object.assign(scripts, ...parts.map((part) => part.scripts)),
    dependencies: Object.assign(
      { heddle: 'file:heddle.tgz' },
      Object.fromEntries(packages),
      pinnedBy(files),
      ...parts.map((part) => part.dependencies),
    ),
    devDependencies: Object.assign(
      { typescript: '^6.0.0', vite: '^8.0.0' },
      ...parts.map((part) => part.devDependencies),
    ),
  });
}

function tsconfigOf(edits: string[], hasServer: boolean): string {
  return json({
    compilerOptions: {
      target: 'ES2022',
      module: 'ESNext',
      moduleResolution: 'bundler',
      lib: ['ESNext', 'DOM'],
      types: hasServer ? ['vite/client', 'node'] : ['vite/client'],
      jsx: 'react-jsx',
      jsxImportSource: 'heddle',
      strict: true,
      allowJs: true,
      allowImportingTsExtensions: true,
      skipLibCheck: true,
      noEmit: true,
    },
    include: ['src'],
    // Their imports lead into the package, where only the plugin can follow them.
    ...(edits.length > 0 && { exclude: edits.map((path) => `src/${path}`) }),
  });
}

function viteConfigOf(parts: DownloadPart[], macrosFile: string | undefined): string {
  const macros = macrosFile ? `\nimport macros from './src/${macrosFile}';` : '';
  const external = parts.flatMap((part) => part.external ?? []);
  return `import heddle from 'heddle/vite';
import { defineConfig } from 'vite';
import { sources } from './setup/sources.js';
${parts.map(({ plugin }) => plugin.statement).join('\n')}${macros}

export default defineConfig({
  plugins: [heddle(${macrosFile ? '{ macros }' : ''}), sources(), ${parts.map(({ plugin }) => plugin.call).join(', ')}],
${external.length > 0 ? `  ssr: { external: ${JSON.stringify(external)} },\n` : ''}});
`;
}

/** A project as a zip that runs and builds with Vite, with the library's tarball and the preview's stylesheet. */
export function exportZip(
  files: Files,
  tarball: Uint8Array,
  previewCss: string,
  versions: Versions,
): Uint8Array<ArrayBuffer> {
  const edits = libraryFilesOf(files);
  const server = serverPartOf(files);
  const parts = [server ?? PLAIN_PAGE, ...(edits.length > 0 ? [libraryPartOf(edits)] : [])];
  const scaffold: Files = {
    'README.md': `${[README, ...parts.map(({ readme }) => readme)].join('\n\n')}\n`,
    'package.json': manifestOf(files, versions, parts),
    'tsconfig.json': tsconfigOf(edits, server !== undefined),
    'vite.config.js': viteConfigOf(parts, macrosFileOf(files)),
    'preview.css': previewCss,
    '.gitignore': 'node_modules\ndist\ndata\n',
    'setup/sources.js': sources,
    ...Object.assign({}, ...parts.map((part) => part.files)),
  };
  const zip = zipSync({
    ...Object.fromEntries(Object.entries(scaffold).map(([name, text]) => [name, strToU8(text)])),
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, bytesOf(name, text)])),
    'heddle.tgz': [tarball, { level: 0 }],
  });
  return new Uint8Array(zip);
}

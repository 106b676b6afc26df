import mdx from '@astrojs/mdx';
import { defineConfig } from 'astro/config';
import { sourceAliases } from './scripts/entry-points.ts';
import { base, port } from './scripts/hosting.ts';
import { changelogPage } from './site/build/changelog-page.ts';
import { checkLinks } from './site/build/check-links.ts';
import { monacoStyles } from './site/build/monaco-styles.ts';
import { monacoTrim } from './site/build/monaco-trim.ts';
import { offlineWorker } from './site/build/offline-worker.ts';
import { reloadExamples } from './site/build/reload-examples.ts';
import { searchIndex } from './site/build/search-index.ts';

export default defineConfig({
  site: process.env.SITE_URL || undefined,
  base,
  srcDir: './site',
  server: { port },
  devToolbar: { enabled: false },
  integrations: [mdx(), checkLinks(), searchIndex(), offlineWorker(), reloadExamples()],
  // Code blocks are highlighted by a component, which adds their types.
  markdown: { syntaxHighlight: false },
  vite: {
    plugins: [changelogPage(), monacoStyles(), monacoTrim()],
    resolve: { alias: sourceAliases },
    worker: { format: 'es', plugins: () => [monacoTrim()] },
    build: {
      // Monaco is one large chunk on purpose, fetched only for editing.
      chunkSizeWarningLimit: 8000,
      // Nesting and `light-dark()` are rewritten, so that the manual reads wherever the library runs.
      cssTarget: ['safari16.4', 'firefox115', 'chrome110'],
    },
    // Found late, these would make the dev server reload the page at the first Edit.
    optimizeDeps: {
      include: [
        'esbuild-wasm',
        'fflate',
        'jschardet',
        'parse5',
        '@zip.js/zip.js/lib/zip-core-reader.js',
        'fastest-levenshtein',
        'shiki/core',
        'shiki/engine/javascript',
        'shiki/langs/css.mjs',
        'shiki/langs/tsx.mjs',
        '@jridgewell/trace-mapping',
        '@babel/parser',
        'magic-string',
        'css-tree/selector-parser',
      ],
      exclude: ['monaco-editor'],
    },
  },
});

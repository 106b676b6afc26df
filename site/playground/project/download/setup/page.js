import { existsSync, readFileSync } from 'node:fs';
import { findTags } from './find-tags.ts';
import { inSource, read } from './sources.js';

const DOCTYPE = /^\s*<!doctype[^>]*>/i;

/** Whether a request is for the page. A router's paths get it too. */
function wantsPage({ url, headers }) {
  const [path] = url.split('?');
  // That is how Vite names the page's inline scripts.
  if (url.includes('?html-proxy')) return false;
  if (path === '/' || path === '/index.html') return true;
  return Boolean(headers.accept?.includes('text/html')) && !existsSync(`src${path}`);
}

/** The page as Vite reads it: some markup, with the playground's stylesheet and the entry. */
function pageOf(source) {
  const entry = ['main.ts', 'main.tsx', 'main.js', 'main.jsx'].find((name) => existsSync(inSource(name)));
  // A whole document that names its own scripts brings its own styles too.
  const isComplete = !entry && DOCTYPE.test(source);
  const markup = source.replace(DOCTYPE, '');
  const tags = findTags(markup);
  const isNamed = tags.some(
    ({ name, attributes, isInert }) =>
      name === 'script' && !isInert && attributes.src?.replace(/^\.?\//, '') === entry,
  );
  const script = entry && !isNamed ? `<script type="module" src="/${entry}"></script>` : '';
  const style = isComplete ? '' : `<style>${readFileSync('preview.css', 'utf8')}</style>`;
  const opening = tags.find(({ name }) => name === 'head') ?? tags.find(({ name }) => name === 'html');
  const [start, rest] = [markup.slice(0, opening?.end ?? 0), markup.slice(opening?.end)];
  return `<!doctype html>${start}<meta charset="utf-8">${style}${rest}${script}`;
}

/** Makes the page as the playground does, from src/index.html if there is one. */
export function page() {
  const index = inSource('index.html');
  const html = () => pageOf(read('index.html') ?? '<div id="app"></div>');
  return {
    name: 'page',
    enforce: 'pre',

    config: () => ({
      optimizeDeps: { entries: ['index.html', 'main.*'] },
      build: { outDir: '../dist', emptyOutDir: true, rolldownOptions: { input: index } },
    }),

    resolveId: (id) => (id === index ? index : undefined),
    load: (id) => (id === index ? html() : undefined),

    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        if (!wantsPage(request)) return next();
        server.transformIndexHtml('/index.html', html(), request.url).then((text) => {
          response.setHeader('Content-Type', 'text/html; charset=utf-8');
          response.end(text);
        }, next);
      });
    },
  };
}

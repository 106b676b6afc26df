import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';

const server = createServer();

async function inDevelopment() {
  const { createServer } = await import('vite');
  const vite = await createServer({
    appType: 'custom',
    server: { middlewareMode: true, ws: { server } },
  });
  let hasFailed = false;
  vite.watcher.on('change', (file) => {
    if (!hasFailed || !vite.moduleGraph.getModulesByFile(file)) return;
    hasFailed = false;
    vite.ws.send({ type: 'full-reload' });
  });
  return {
    assets: vite.middlewares,
    // Both are read for each request, so the next one sees an edit.
    template(path: string) {
      const html = readFileSync('index.html', 'utf8');
      return vite.transformIndexHtml(path, html);
    },
    load: () => vite.ssrLoadModule('/src/render.ts', { fixStacktrace: true }),
    errorPage() {
      hasFailed = true;
      return '<script type="module" src="/@vite/client"></script>See the terminal.';
    },
  };
}

function inProduction() {
  const template = readFileSync('dist/client/index.html', 'utf8');
  return {
    // With no extensions, / is not answered with index.html.
    assets: sirv('dist/client', { extensions: [], etag: true }),
    template: () => template,
    load: () => import(new URL('dist/server/render.js', import.meta.url).href),
    errorPage: () => 'Something went wrong.',
  };
}

const app = process.env.NODE_ENV === 'production' ? inProduction() : await inDevelopment();

server.on('request', (request, response) => {
  // The template is never sent bare.
  request.url = request.url?.replace(/^\/index\.html\b/, '/');
  app.assets(request, response, async () => {
    // A script that is missing, or has an error, gets no page in its place.
    if (request.headers['sec-fetch-dest'] === 'script') {
      response.writeHead(404).end();
      return;
    }
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    try {
      const url = new URL(request.url ?? '/', 'http://localhost');
      const { render } = await app.load();
      const { status, ...parts } = await render(url);
      const template = await app.template('/index.html');
      const html = template.replace(/<!--(head|page)-->/g, (_, name) => parts[name]);
      response.writeHead(status).end(html);
    } catch (error) {
      console.error(error);
      response.writeHead(500).end(app.errorPage());
    }
  });
});

server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log('Listening on', server.address());
});

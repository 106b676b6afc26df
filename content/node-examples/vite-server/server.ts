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
  return {
    assets: vite.middlewares,
    // Both are read for each request, so the next one sees an edit.
    template(path: string) {
      const html = readFileSync('index.html', 'utf8');
      return vite.transformIndexHtml(path, html);
    },
    load: () => vite.ssrLoadModule('/src/render.ts', { fixStacktrace: true }),
    errorPage() {
      vite.watcher.once('change', () => vite.ws.send({ type: 'full-reload' }));
      return '<script type="module" src="/@vite/client"></script>See the terminal.';
    },
  };
}

function inProduction() {
  const template = readFileSync('dist/client/index.html', 'utf8');
  return {
    // With no extensions, / is not answered with the bare template.
    assets: sirv('dist/client', { extensions: [], etag: true }),
    template: () => template,
    load: () => import(new URL('dist/server/render.js', import.meta.url).href),
    errorPage: () => 'Something went wrong.',
  };
}

const app = process.env.NODE_ENV === 'production' ? inProduction() : await inDevelopment();

server.on('request', (request, response) => {
  app.assets(request, response, async () => {
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    try {
      const url = new URL(request.url ?? '/', 'http://localhost');
      const { render } = await app.load();
      const page: string | undefined = await render(url);
      if (page === undefined) {
        response.writeHead(404).end('Not found.');
        return;
      }
      const template = await app.template(url.pathname);
      // A function, or a $& in the page would be read as a pattern.
      response.end(template.replace('<!--page-->', () => page));
    } catch (error) {
      console.error(error);
      response.writeHead(500).end(app.errorPage());
    }
  });
});

server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log('Listening on', server.address());
});

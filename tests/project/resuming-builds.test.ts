import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { JSDOM } from 'jsdom';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import heddle from '../../lib/compiler/plugins/esbuild.ts';
import { sourceAliases } from '../../scripts/entry-points.ts';

/** Writes some files into a folder from which `heddle` can be imported. */
function project(files) {
  const cache = fileURLToPath(new URL('../../.cache/', import.meta.url));
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'resuming-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

async function bundle(file, compiled) {
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    minify: true,
    write: false,
    conditions: ['heddle-source'],
    plugins: compiled ? [heddle({ include: (path) => path.includes('resuming-') })] : [],
  });
  return outputFiles[0].text;
}

const ARROWS = {
  'base.ts': `
    import { button } from 'heddle/html';
    import { Component } from 'heddle/view';
    export class Base extends Component {
      state = { count: 0 };
      made = log.push('constructor');
      raise = (by: number) => this.setState({ count: this.state.count + by });
      add = (by: number) => this.raise(by);
    }
    export class Plus extends Component {
      render() { log.push('plus'); return button({ onclick: () => this.props.onAdd(1) }); }
    }`,
  'app.ts': `
    import { div } from 'heddle/html';
    import { register } from 'heddle/resume';
    import { comp } from 'heddle/view';
    import { Base, Plus } from './base.ts';
    export class App extends Base {
      add = (by: number) => { log.push('add'); this.raise(by * 2); };
      render() { return div(this.state.count, comp(Plus, { onAdd: this.add })); }
    }
    register({ App, Plus });`,
  'server.ts': `import { serialize } from 'heddle/server'; import { App } from './app.ts'; send(serialize(new App({})));`,
  'main.ts': `import { bootComponents } from 'heddle/boot'; import { App } from './app.ts'; bootComponents(App);`,
};

async function serve(folder, compiled) {
  let html;
  runInNewContext(await bundle(join(folder, 'server.ts'), compiled), {
    log: [],
    URL,
    send: (text) => (html = text),
  });
  return html;
}

test('with the compiler, arrow-function fields resume with no constructor, inherited and as props too', async () => {
  const folder = project(ARROWS);
  const { window } = new JSDOM(await serve(folder, true), { runScripts: 'outside-only' });
  window.log = [];
  window.eval(await bundle(join(folder, 'main.ts'), true));
  window.document.querySelector('button').click();
  await expect.poll(() => window.document.body.textContent).toBe('2');
  expect(window.log).toEqual(['plus', 'add', 'plus']);
});

test('a side that is built without the compiler says that it needs it', async () => {
  const folder = project(ARROWS);
  await expect(serve(folder, false)).rejects.toThrow("needs only Heddle's compiler");
  const { window } = new JSDOM(await serve(folder, true), { runScripts: 'outside-only' });
  const client = await bundle(join(folder, 'main.ts'), false);
  expect(() => window.eval(client)).toThrow('Heddle error bad-state | arrow');
});

test.each(['', '<title>Shop</title>'])('a page with no body tag resumes, after %j', async (head) => {
  const folder = project({
    'app.ts': `
      import { button } from 'heddle/html';
      import { register } from 'heddle/resume';
      import { Component, withId } from 'heddle/view';
      export class App extends Component {
        render() { return withId((id) => [button({ id, onclick: () => this.setState({ n: 1 }) }), this.state.n]); }
      }
      register({ App });`,
    'server.ts': ARROWS['server.ts'],
    'main.ts': ARROWS['main.ts'],
  });
  const { window } = new JSDOM(`<!doctype html>${head}${await serve(folder)}`, {
    runScripts: 'outside-only',
  });
  const { id } = window.document.querySelector('button');
  window.eval(await bundle(join(folder, 'main.ts')));
  window.document.querySelector('button').click();
  await expect.poll(() => window.document.body.innerHTML).toBe(`<button id="${id}"></button>1`);
});

test('bootComponents leaves the element classes out of a bundle, and boot does not', async () => {
  const folder = project({
    'lean.ts': `import { bootComponents } from 'heddle/boot'; bootComponents();`,
    'full.ts': `import { boot } from 'heddle/boot'; boot();`,
  });
  expect(await bundle(join(folder, 'lean.ts'))).not.toMatch(/setHtml/);
  const full = await bundle(join(folder, 'full.ts'));
  expect(full).toMatch(/setHtml/);
  expect(full).not.toMatch(/blockquote/);
});

test.each([
  ['bootComponents', 'register({ App }); bootComponents(App);', 30.9],
  ['boot', 'register({ App }); boot(App);', 36.8],
  ['hydrate', "hydrate(comp(App), '#app');", 21.5],
])(
  'an app that calls %s has nothing that it does not use, and keeps within its size',
  async (name, start, limit) => {
    const folder = project({
      'main.ts': `
      import { ${name} } from 'heddle/boot';
      import { button } from 'heddle/html';
      import { register } from 'heddle/resume';
      import { Component, comp } from 'heddle/view';
      class App extends Component {
        render() { return button({ onclick: () => this.setState({ on: true }) }, this.state.on); }
      }
      ${start}`,
    });
    const code = await bundle(join(folder, 'main.ts'));
    // The downloads of registerLazy, the server's checks of nesting and of secrets, and the texts of errors.
    expect(code).not.toMatch(
      /did not load|another tree|credential|[Tt]his page|The page|Call register|must be/,
    );
    expect(gzipSync(code, { level: 9 }).length / 1024).toBeLessThanOrEqual(limit);
  },
);

test('under a dev server an edited class replaces the old one, and another under its id is still an error', async () => {
  const page = (text, above = '') => `
    import { register } from 'heddle/resume';
    import { serialize } from 'heddle/server';
    import { Component } from 'heddle/view';${above}
    class Page extends Component { render() { return '${text}'; } }
    register({ Page });
    export const html = () => serialize(new Page({}));`;
  const root = project({ 'page.js': page('one'), 'other.js': page('other') });
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    resolve: { alias: sourceAliases },
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  const old = await server.ssrLoadModule('/page.js');
  for (const [text, above] of [
    ['two', '\n\n'],
    ['three', ''],
  ]) {
    writeFileSync(join(root, 'page.js'), page(text, above));
    server.moduleGraph.onFileChange(join(root, 'page.js'));
    expect((await server.ssrLoadModule('/page.js')).html()).toContain(text);
  }
  // A request that began before the edit can still end.
  expect(old.html()).toContain('one');
  await expect(server.ssrLoadModule('/other.js')).rejects.toThrow('already registered as "Page"');
});

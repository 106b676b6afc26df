import * as esbuild from 'esbuild';
import { expect, test, vi } from 'vitest';
import { locate } from '../runner/locate.ts';
import { BuildCache } from './build-cache.ts';
import { buildProject } from './build-project.ts';
import { problemsOf } from './problems.ts';

const RUNTIME = { 'heddle/vite/runtime': '' };
/** With all of its code and CSS as two texts. */
const joined = (app) => ({
  ...app,
  script: Object.values(app.modules)
    .map(({ code }) => code)
    .join(''),
  css: Object.values(app.styles).join(''),
});
const bundle = (files) => buildProject(esbuild, { files }, { 'heddle/view': '', ...RUNTIME }).then(joined);
const problems = (files) => bundle(files).then(() => [], problemsOf);

test.each([
  './parts/row.ts',
  './parts/row',
  './parts/row.js',
  '/parts/row.ts',
  './parts',
  './parts/../parts/row',
])('a file is found as %s', async (path) => {
  const { script } = await bundle({
    'main.ts': `import '${path}';`,
    'parts/index.ts': "import './row';",
    'parts/row.ts': "console.log('found');",
  });
  expect(script).toContain('found');
});

test('CSS is collected, with its imports and URLs', async () => {
  const { css } = await bundle({
    'main.ts': "import './a.css';",
    'a.css': '@import "b.css"; a { fill: url(#dots) }',
    'b.css': 'b { color: red }',
  });
  expect(css).toMatch(/color: red.*url\(#dots\)/s);
});

test.each([
  ['./missing.ts', 'There is no file "./missing.ts"'],
  ['../main.ts', 'There is no file "../main.ts"'],
  ['lodash', 'Unknown import "lodash"'],
  ['heddle/veiw', 'These are: heddle/view'],
])('importing %s is an error in place', async (path, message) => {
  expect(await problems({ 'main.ts': `\nimport '${path}';` })).toEqual([
    {
      message: expect.stringContaining(message),
      place: { file: 'main.ts', line: 2, column: 8, length: path.length + 2 },
    },
  ]);
});

test('a column counts characters as the editor does, not bytes', async () => {
  const line = "const a = 'é🧵'; const = 1;";
  const [{ place }] = await problems({ 'main.ts': line });
  expect(place.column).toBe(line.lastIndexOf('=') + 1);
});

test('a project with no entry says what to add', async () => {
  expect(await problems({ 'a.ts': '' })).toEqual([
    { message: expect.stringContaining('no main.ts or main.tsx') },
  ]);
});

test.each(['b.ts', 'café 100%.ts', 'deep/b.ts'])('a place in a module leads back to %s', async (file) => {
  const { modules } = await bundle({
    'main.ts': `import './${file}';`,
    [file]: '\uFEFF\r\n\r\n  alert(1);',
  });
  const { code: script, map } = modules[file];
  const line = script.split('\n').findIndex((text) => text.startsWith('alert')) + 1;
  expect(locate(map, line, 1)).toEqual({ file, line: 3, column: 3 });
});

const LIBRARY = {
  'heddle/view': '',
  'heddle/compiler/runtime': '',
  'heddle/resume': 'export let client, register;',
};
const compiled = (files, compiles) =>
  buildProject(esbuild, { files, compiles }, { ...LIBRARY, ...RUNTIME }).then(joined);
const EL = "import { el } from 'heddle/view';\n";

test.each(['b.ts', 'café 100%.ts', 'deep/b.ts'])(
  'a place in compiled code leads back to %s',
  async (file) => {
    const { modules } = await compiled({
      'main.ts': `import './${file}';`,
      [file]: `${EL}el('p.a', alert(1));`,
    });
    const { code: script, map } = modules[file];
    const lines = script.split('\n');
    const line = lines.findIndex((text) => text.includes('alert'));
    expect(lines[line]).toContain('tagWith');
    expect(locate(map, line + 1, lines[line].indexOf('alert') + 1)).toEqual({ file, line: 2, column: 11 });
  },
);

test("the compiler's errors stop a build, unless it is off", async () => {
  const files = { 'main.ts': `${EL}el('a b');` };
  expect(await compiled(files).catch(problemsOf)).toEqual([
    {
      message: expect.stringContaining("cannot read 'a b'"),
      place: { file: 'main.ts', line: 2, column: 4, length: 5 },
    },
  ]);
  expect((await compiled(files, false)).script).toContain('a b');
});

test("esbuild's errors in a compiled file are at the reader's lines", async () => {
  const [{ place }] = await compiled({ 'main.ts': `${EL}el('p.a');\nimport './missing';` }).catch(problemsOf);
  expect(place.line).toBe(3);
});

test('each side is compiled for its target, and a warning is given once', async () => {
  const { script, server, warnings } = await compiled({
    'main.ts': "import './app.ts';",
    'server.ts': "import './app.ts';",
    'app.ts': `import { client, register } from 'heddle/resume';
      class A { #a; @client start() { alert('browser'); } }
      register({ A });`,
  });
  expect([script.includes('browser'), server.code.includes('browser')]).toEqual([true, false]);
  expect(warnings).toMatchObject([{ isWarning: true, place: { file: 'app.ts', line: 2 } }]);
});

test('URLs of other hosts stay, and those in CSS are written from the root', async () => {
  const { css, script } = await bundle({
    'main.ts': "import 'https://example.org/a.js'; import './deep/a.css';",
    'deep/a.css': '@import url("https://example.org/a.css"); a { background: url(../img/b.svg#c) }',
  });
  expect(script).toContain('import "https://example.org/a.js"');
  expect(css).toMatch(/^@import "https:\/\/example.org\/a.css";.*url\(\/img\/b.svg#c\)/s);
});

test('the modules of index.html run in its order, each once, and then an entry that it does not name', async () => {
  const { script } = await bundle({
    'index.html':
      '<script type=module src="b.ts"></script><script type=module>alert("inline")</script><script src="/b.ts"></script>',
    'b.ts': 'alert("b")',
    'main.ts': 'alert("main")',
  });
  expect(script.match(/(?<=alert\(")\w+/g)).toEqual(['b', 'inline', 'main']);
});

test('a page with no script runs', async () => {
  expect(await bundle({ 'index.html': '<p>Text' })).toMatchObject({
    markup: { html: '<p>Text' },
    script: '',
  });
});

test('faults in index.html are at their places there', async () => {
  const missing = '\n <script type="module" src="/src/main.ts"></script>';
  const place = { file: 'index.html', line: 2, column: 2 };
  expect(await problems({ 'index.html': missing })).toMatchObject([{ place }]);
  expect((await bundle({ 'index.html': missing, 'main.ts': '' })).warnings).toMatchObject([{ place }]);
  expect(await problems({ 'index.html': '<p>é\n<script type=module>const = 1</script>' })).toMatchObject([
    { place: { file: 'index.html', line: 2, column: 27 } },
  ]);
});

test('what only Vite has is said', async () => {
  const { warnings } = await bundle({
    'main.ts': "import.meta.glob('./*.ts');\nnew Worker(new URL('./w.ts', import.meta.url));",
  });
  expect(warnings).toMatchObject(
    [1, 2].map((line) => ({ message: expect.stringContaining('under Vite'), place: { line } })),
  );
  expect(await problems({ 'main.ts': "import './w.ts?worker';", 'w.ts': '' })).toMatchObject([
    { message: expect.stringContaining('no "?worker"') },
  ]);
});

test('an edit compiles only its own file again, and so does a new file', async () => {
  const counted = { build: vi.fn(esbuild.build), transform: vi.fn(esbuild.transform) };
  const cache = new BuildCache();
  const callsFor = async (files) => {
    vi.clearAllMocks();
    await buildProject(counted, { files }, {}, { cache });
    return [counted.transform.mock.calls.length, counted.build.mock.calls.length];
  };
  const files = {
    'main.ts': "import './a.ts'; import './a.css'; import './a.json';",
    'a.ts': "import './b.ts';",
    'b.ts': 'alert(1);',
    'a.css': 'a { order: 1 }',
    'a.json': '1',
  };
  expect(await callsFor(files)).toEqual([4, 1]);
  expect(await callsFor({ ...files, 'b.ts': 'alert(2);' })).toEqual([1, 0]);
  expect(await callsFor({ ...files, 'b.ts': "import './c.ts';", 'c.ts': '' })).toEqual([2, 0]);
});

test('a server is bundled again only when one of its own files changes', async () => {
  const cache = new BuildCache();
  const files = { 'main.ts': '', 'server.ts': "import './a.ts';", 'a.ts': 'alert(1);' };
  const serverOf = async (changes) =>
    (await buildProject(esbuild, { files: { ...files, ...changes } }, {}, { cache })).server;
  const first = await serverOf({});
  expect(await serverOf({ 'main.ts': 'alert(2);' })).toBe(first);
  expect((await serverOf({ 'a.ts': 'alert(3);' })).code).toContain('alert(3)');
});

test('what is kept follows the files that it draws on', async () => {
  const cache = new BuildCache();
  const build = (files) => buildProject(esbuild, { files }, {}, { cache }).then(joined);
  const files = {
    'main.ts': "import './a'; import './a.css';",
    'a/index.ts': '',
    'a.css': '@import "b.css";',
  };
  await expect(build(files)).rejects.toThrow('no file "b.css"');
  await build({ ...files, 'b.css': 'b { order: 1 }' });
  const { modules, css } = await build({ ...files, 'b.css': 'b { order: 2 }', 'a.ts': '' });
  expect([modules['main.ts'].imports, css]).toEqual([['a.ts', 'a.css'], expect.stringContaining('order: 2')]);
});

test.each([
  ['CommonJS', "import { a } from './a.js'; alert(a);", { 'a.js': 'exports.a = "found";' }],
  [
    'a type that is exported as a value',
    "export { A } from './a.ts'; alert('found');",
    { 'a.ts': 'export type A = 1;' },
  ],
])('a project with %s runs as one bundle', async (_, main, others) => {
  const { entries, script } = await bundle({ 'main.ts': main, ...others });
  expect([entries.length, script]).toEqual([1, expect.not.stringContaining('heddle-project/')]);
  expect(script).toContain('found');
});

test('each kind of export is found, and a missing one is an error at its name', async () => {
  const files = {
    'index.ts':
      "export * from './a.ts'; export * as all from './a.ts'; export { default as json } from './a.json' with { type: 'json' };",
    'a.ts': 'export const { a = 1, b: [b], ...c } = window; export class D {}',
    'a.json': '1',
  };
  const using = (names) => ({ ...files, 'main.ts': `import { ${names} } from './';\nalert([${names}]);` });
  const { modules, script } = await bundle(using('a, b, c, D, all, json'));
  expect(Object.keys(modules)).toEqual(['main.ts', 'index.ts', 'a.ts', 'a.json']);
  expect(script).not.toContain('type: "json"');
  expect(await problems(using('e'))).toMatchObject([
    { message: expect.stringContaining('No matching export'), place: { file: 'main.ts', column: 10 } },
  ]);
});

test('CSS modules of one name in two folders have their own classes, the same on both sides', async () => {
  const main = "import a from './a/s.module.css'; import b from './b/s.module.css'; alert([a, b]);";
  const { css, server } = await bundle({
    'main.ts': main,
    'server.ts': main,
    'a/s.module.css': '.row { background: url(x.png) }',
    'b/s.module.css': '.row { order: 2 }',
  });
  expect(css).toMatch(/\.a_s_row.*url\(\/a\/x.png\).*\.b_s_row/s);
  expect(server.code).toMatch(/"a_s_row".*"b_s_row"/s);
});

test('a stylesheet of a mapped package is loaded from there', async () => {
  const { css } = await bundle({
    'main.ts': "import 'dial/a.css';",
    'importmap.json': '{ "imports": { "dial/": "https://example.org/dial@1/" } }',
  });
  expect(css).toContain('@import "https://example.org/dial@1/a.css"');
});

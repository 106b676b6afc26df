import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import heddle from '../plugins/vite.ts';
import { prepareForHotReload } from './prepare.ts';

const IMPORTS = `import { Component, mount } from 'heddle/view';\nimport type { Shape } from './shape';\nimport { Kind, other } from './other';\n`;

async function prepare(source) {
  const surroundings = { file: '/app.tsx', hasJsx: false, usesView: async () => false };
  return (await prepareForHotReload(source, surroundings)).code;
}

test.each([
  'export default class extends Component {}',
  'export default abstract class\nA<T> extends Component<T> implements Shape { abstract a(): Kind; b?: Kind; declare c: Kind }',
  'class A extends Component { a = (1, 2); b = ((() => 1))\n c = (1) as Kind\n static d = { e: this }\n "f-g" = 1 }',
  'export const A = class extends Component { a = 1 }, b = () => <A />;',
  'export default async function () {}',
  'export default () => 1',
  'export function a(b: Kind): void;\nexport function a() {}',
  'export const { a, b: [c = 1] } = other(), d = <T,>(e: T) => e as Kind;',
  'let a: Kind, b = 1, c!: Shape;\nconst d = () => { ({ a, b = 2 } = other()); return { a, c: typeof c }; };',
  'export enum A { B }\nexport type { Shape };\nexport interface C { d: typeof Kind }\nexport * from "./more";',
  'const A = Object.assign(() => 1, { defaults: {} });\nA.defaults = { b: 1 };\nexport { A as "a b" };',
])('keeps valid, on its lines, and free of imported types: %s', async (source) => {
  const code = await prepare(`${IMPORTS}${source}\n// end`);
  expect(code).toContain('import.meta.hot.accept(');
  expect(code.split('\n').indexOf('// end')).toBe(`${IMPORTS}${source}`.split('\n').length);
  expect(transformSync(code, { loader: 'tsx' }).code).not.toMatch(/Kind|Shape/);
});

test.each([
  'mount(1, "#app");',
  'export const root = mount(1, "#app");',
  'const a = await other();',
  'export let a = 1;',
  'let a = 1; export { a };',
  'var a;',
  'class A { static { other(); } }',
  'other.a = 1;',
  'import.meta.hot?.dispose(other);',
])('does not accept updates of a file with %s', async (source) => {
  expect(await prepare(IMPORTS + source)).not.toContain('accept(');
});

test("gives a file that is none of Heddle's business no import", async () => {
  const source = `import { Signal } from 'heddle';\nimport { useState } from 'react';\nexport const A = () => <p>{useState(Signal)}</p>;`;
  const code = await prepare(source);
  expect(code.slice(0, source.length)).toBe(source);
  expect(code.slice(source.length)).not.toContain('import');
});

test.each([
  ['a dev server', true, {}],
  ['a build', false, { command: 'build' }],
  ['Vitest', false, { plugins: [{ name: 'vitest:config' }] }],
  ['a server without HMR', false, { server: { hmr: false } }],
  ['the server side', false, {}, {}, { ssr: true }],
  ['hot: false', false, {}, { hot: false }],
])('for %s, the plugin prepares files: %s', async (_, isHot, config, options = {}, hook = {}) => {
  const plugin = heddle(options);
  await plugin.configResolved({ root: '/', command: 'serve', ...config });
  const result = await plugin.transform(`${IMPORTS}export class A extends Component {}`, '/a.ts', hook);
  expect(/hot/.test(result?.code ?? '')).toBe(isHot);
});

test('refuses a "hot" that is no boolean', () => {
  expect(() => heddle({ hot: 'no' })).toThrow('Give the option "hot" as true or false.');
});

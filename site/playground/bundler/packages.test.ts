import { expect, test } from 'vitest';
import { packagesOf } from './packages.ts';

test.each([
  ["import * as v from 'valibot';", ['valibot']],
  ['await import(\n"valibot")', ['valibot']],
  ["import 'nouislider/dist/nouislider.css';", ['nouislider']],
  ["export * from '@nanostores/router';", ['@nanostores/router', 'nanostores']],
  ["import 'valibot-extras'; console.log('valibot');", []],
])('%s needs %j', (text, names) => {
  expect(packagesOf({ 'main.ts': text })).toEqual(names);
});

test('a package that the import map names is not the built-in one', () => {
  const withMap = (map) => packagesOf({ 'main.ts': "import '@nanostores/router';", 'importmap.json': map });
  const naming = (name) => JSON.stringify({ imports: { [name]: 'https://example.com/a.js' } });
  expect(withMap(naming('@nanostores/router'))).toEqual([]);
  expect(withMap(naming('nanostores'))).toEqual(['@nanostores/router']);
  expect(withMap('{')).toHaveLength(2);
});

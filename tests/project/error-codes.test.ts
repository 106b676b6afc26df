import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { errorTexts } from '../../lib/markup/error-texts.ts';

test('the manual explains each error code, and no other', () => {
  const page = readFileSync(new URL('../../content/docs/errors.mdx', import.meta.url), 'utf8');
  const explained = Array.from(page.matchAll(/^### (.*)$/gm), ([, code]) => code);
  expect(explained.sort()).toEqual(Object.keys(errorTexts).sort());
});

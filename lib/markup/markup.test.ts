import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ruleFor } from './attribute-rules.ts';
import { attributeText, isScriptUrl } from './attributes.ts';
import { cssPropertyName } from './style.ts';
import { checkTagName } from './tags.ts';

test('isScriptUrl agrees with the URL parser', async () => {
  const noise = fc.constantFrom('', '', '', '', '', '', '\t', '\n', '\r');
  const lead = fc.constantFrom('', ' ', '\0', '\x1f', '\u00a0', '/', '#', 'x');
  const letters = [...'javascript:'].map((letter) =>
    fc.tuple(noise, fc.constantFrom(letter, letter.toUpperCase())).map((pair) => pair.join('')),
  );
  await fc.assert(
    fc.property(fc.tuple(lead, lead, ...letters), (parts) => {
      const url = parts.join('');
      expect(isScriptUrl('href', url)).toBe(new URL(url, 'https://example.com').protocol === 'javascript:');
    }),
    { seed: 3, numRuns: 1000 },
  );
});

test.each([...' \t\n\f\r\0"\'<>/='])('no name may hold %j', (character) => {
  expect(() => checkTagName(`a${character}`)).toThrow('not a tag name');
  expect(ruleFor(`a${character}`).kind).toBe('refused');
  expect(ruleFor(`attr:a${character}`).kind).toBe('refused');
});

test('an attribute takes no object or function', () => {
  for (const value of [{}, [], () => {}, Symbol()])
    expect(() => attributeText('title', value)).toThrow('prop:');
});

test.each([
  ['fontSize', 'font-size'],
  ['font-size', 'font-size'],
  ['webkitLineClamp', '-webkit-line-clamp'],
  ['WebkitLineClamp', '-webkit-line-clamp'],
  ['--myGap', '--myGap'],
])('the style key %s is the property %s', (key, name) => {
  expect(cssPropertyName(key)).toBe(name);
});

import { expect, test } from 'vitest';
import { scripted } from '../testing/scripted-bus.ts';

test.each([
  [{ id: '' }, 'publish(options).id must be a string of 1 to 255 bytes'],
  [{ id: 7 }, 'publish(options).id must be a string'],
  [{ id: 'é'.repeat(128) }, 'publish(options).id must be a string'],
  [{ headers: { n: 1 } }, 'publish(options).headers["n"] must be a string, but it is 1.'],
  [{ headers: new Map([['a', 'b']]) }, 'headers must be a plain object of strings'],
  [{ headers: new Headers({ a: 'b' }) }, 'headers must be a plain object of strings'],
  [{ headers: { 'heddle-id': 'x' } }, 'has a name that cannot be used'],
  [{ headers: JSON.parse('{"__proto__":"x"}') }, 'has a name that cannot be used'],
  [{ headers: { a: '\ud800' } }, 'half of a surrogate pair'],
])('%o is refused, and nothing is sent', async (options, words) => {
  const { publish, sent } = scripted();
  await expect(publish(1, options)).rejects.toThrow(words);
  expect(sent).toEqual([]);
});

test('headers count towards the bytes that may wait', async () => {
  const { bus, publish } = scripted({ maxPendingBytes: 10 });
  bus.errors.handle(() => {});
  publish(1, { timeout: Infinity });
  await expect(publish(2, { headers: { long: 'enough' } })).rejects.toMatchObject({ code: 'buffer-full' });
});

import * as fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { json } from '../index.ts';

const utf8 = (text: string) => new TextEncoder().encode(text);

test('any JSON value comes back equal, from plain UTF-8', async () => {
  const { serialize, unserialize } = json();
  await fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      const text = JSON.stringify(value);
      expect(serialize(value)).toEqual(utf8(text));
      expect(unserialize(serialize(value))).toEqual({ ok: true, value: JSON.parse(text) });
    }),
    { seed: 5 },
  );
});

test('half of a surrogate pair survives, and a byte order mark is skipped', () => {
  const { serialize, unserialize } = json();
  expect(unserialize(serialize('\ud83e')).value).toBe('\ud83e');
  expect(unserialize(utf8('\ufeff[1]')).value).toEqual([1]);
});

test.each([
  ['no bytes', utf8('')],
  ['text that is cut short', utf8('{"a":')],
  ['a string that is not UTF-8', Uint8Array.of(0x22, 0xe9, 0x22)],
])('%s gives a failure', (_, bytes) => {
  expect(json().unserialize(bytes).error.message).toMatch(/^The message is not JSON in UTF-8: ./);
});

test('a value that JSON cannot hold throws', () => {
  const cycle = {};
  cycle.self = cycle;
  expect(() => json().serialize(undefined)).toThrow('JSON cannot hold undefined. Publish null instead.');
  expect(() => json().serialize(() => {})).toThrow('JSON cannot hold a function.');
  expect(() => json().serialize(cycle)).toThrow(/circular/);
});

test("a subscriber gets the schema's output", () => {
  const { serialize, unserialize } = json(
    v.object({
      at: v.pipe(
        v.string(),
        v.transform((at) => new Date(at)),
      ),
    }),
  );
  expect(unserialize(serialize({ at: '2026-01-02T00:00:00Z' })).value).toEqual({
    at: new Date('2026-01-02'),
  });
});

test('a failure names the path of each of the first five issues, and keeps them all as its cause', () => {
  const { unserialize } = json(v.object({ items: v.array(v.number('not a number')) }));
  const { error } = unserialize(utf8('{"items":[1,"a","b","c","d","e","f","g"]}'));
  const listed = [1, 2, 3, 4, 5].map((index) => `items.${index}: not a number`).join('; ');
  expect(error.message).toBe(`The message does not fit its schema: ${listed}; and 2 more`);
  expect(error.cause).toHaveLength(7);
});

test('a schema may be a function, and may give a path as plain keys', () => {
  const validate = () => ({ issues: [{ message: 'no', path: ['a', 0, Symbol('b')] }] });
  const schema = Object.assign(() => {}, { '~standard': { version: 1, validate } });
  expect(json(schema).unserialize(utf8('1')).error.message).toMatch(/a\.0\.Symbol\(b\): no$/);
});

test('a schema that throws gives a failure', () => {
  const schema = v.pipe(v.string(), v.transform(BigInt));
  expect(json(schema).unserialize(utf8('"x"')).error).toBeInstanceOf(SyntaxError);
});

test('a direct caller is told that an asynchronous schema needs waiting for', () => {
  const schema = v.pipeAsync(
    v.number(),
    v.checkAsync(() => Promise.reject(new Error('offline'))),
  );
  expect(json(schema).unserialize(utf8('1')).error.message).toMatch(/The schema is asynchronous/);
});

test.each([[{}], [null], [() => true]])('%o is refused as a schema', (schema) => {
  expect(() => json(schema)).toThrow(/^json\(\) takes a Standard Schema/);
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../testing/inbox.ts';
import { TextReader, TextWriter, textFrame } from './text.ts';

test('any frames arrive whole and in order, in well-formed messages within the limit', async () => {
  const text = fc.string({
    unit: fc.constantFrom('a', '\n', 'é', '語', '🧵', '\ud83e', '\u2028', '\ufeff', '\\'),
    maxLength: 300,
    size: 'max',
  });
  const property = fc.property(
    fc.array(fc.tuple(text, fc.boolean())),
    fc.integer({ min: 6, max: 900 }),
    (items, maxBytes) => {
      const [reader, read] = [new TextReader(), []];
      const writer = new TextWriter((message) => {
        expect([message.isWellFormed(), Buffer.byteLength(message) <= maxBytes]).toEqual([true, true]);
        reader.read(new TextDecoder().decode(Buffer.from(message)), (head, body) =>
          read.push([JSON.parse(head).ref, JSON.parse(body)]),
        );
      }, maxBytes);
      for (const [ref, [body, isFlushed]] of items.entries()) {
        writer.write(textFrame({ type: 'confirm', ref }, JSON.stringify(body)));
        if (isFlushed) writer.flush();
      }
      writer.flush();
      expect([read, reader.unfinished]).toEqual([items.map(([body], ref) => [ref, body]), 0]);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 300 });
});

test('frames that are written together leave in one message, with no need to flush', async () => {
  const messages = [];
  const writer = new TextWriter((message) => messages.push(message));
  for (const ref of range(20)) writer.write(textFrame({ type: 'confirm', ref }));
  await Promise.resolve();
  expect(messages.map((message) => message.split('\n').length)).toEqual([41]);
});

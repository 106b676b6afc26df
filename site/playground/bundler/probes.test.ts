import { expect, test } from 'vitest';
import { readLibrarySources } from '../../build/library-sources.ts';
import { checkProbes } from './probes.ts';

test('a probe whose class is renamed, or whose file has moved, is an error', () => {
  const { files } = readLibrarySources();
  const path = 'lib/pubsub/local/local.ts';
  const { [path]: text, ...others } = files;
  checkProbes(files);
  expect(() => checkProbes(others)).toThrow(path);
  expect(() => checkProbes({ ...files, [path]: text.replace('class Local', 'class Memory') })).toThrow(path);
});

import { EventEmitter } from 'heddle/emitter';
import { Signal } from 'heddle/signal';
import { expect, onTestFinished, test, vi } from 'vitest';

/** The key that esbuild and Babel look under when they compile `using`. */
const compiledKey = () => Symbol.dispose ?? Symbol.for('Symbol.dispose');

test('a link is disposable, also in an engine with no Symbol.dispose', () => {
  const source = Signal.trigger();
  const emitter = new EventEmitter();
  const links = [source.signal.handle(() => {}), emitter.on('a', () => {})];
  for (const link of links) link[compiledKey()]();
  expect([source.listenerCount, emitter.listenerCount('a')]).toEqual([0, 0]);
});

test.each([
  ['none', undefined],
  ['one that a polyfill defined after Heddle had loaded', Symbol('polyfilled')],
])('a link is disposable where Symbol.dispose is %s', (_, dispose) => {
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal('Symbol', { for: Symbol.for, dispose });
  const source = Signal.trigger();
  source.signal.handle(() => {})[compiledKey()]();
  vi.unstubAllGlobals();
  expect(source.listenerCount).toBe(0);
});

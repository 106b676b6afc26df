import * as fc from 'fast-check';
import { boot, hydrate } from 'heddle/boot';
import { renderToStringAsync, serializeAsync } from 'heddle/server';
import { Store } from 'heddle/signal';
import { comp, mount } from 'heddle/view';
import { expect, test } from 'vitest';
import { acts, apps, calls, looksOf, Part, perform } from './testing/twins.ts';
import { receive } from './testing/wire.ts';

// This comes first, while nothing has been booted that a second call could give.
test('a page with no state is refused', () => {
  receive('<p>plain</p>');
  expect(() => boot()).toThrow(expect.objectContaining({ name: 'BootError', code: 'no-state' }));
});

/** Acts on a page before and after it is started, and gives what it looked like after each later act. */
function play(page, start, before, after) {
  calls.length = 0;
  perform(page, before);
  start();
  const looks = [looksOf(page)];
  for (const act of after) {
    perform(page, [act]);
    looks.push(looksOf(page));
  }
  return { looks, calls: [...calls] };
}

const UNHEARD = ['click', 'type', 'tick', 'choose'];
const FOREIGN = ['addClass', 'addAttribute', 'append', 'prepend', 'wrap', 'remove', 'translate', 'resize'];

test.each([
  ['resumes', serializeAsync, () => boot(Part), UNHEARD, 1],
  ['is hydrated with marks', (view) => renderToStringAsync(view, { marks: true }), hydrate, UNHEARD, 2],
  // Without marks, what scripts have done by then cannot be told from other data, and is corrected.
  ['is hydrated without marks', renderToStringAsync, hydrate, [...UNHEARD, ...FOREIGN], 3],
])(
  'a page that %s behaves as its mounted twin, whatever is done to it',
  async (_, write, start, without, seed) => {
    let heard = 0;
    const check = async (props, before, after) => {
      const view = () => comp(Part, { ...props, store: new Store(0) });
      const twin = receive('');
      const root = mount(view(), twin);
      const expected = play(twin, () => {}, before, after);
      root.unmount();
      const page = receive(await write(view()));
      const actual = play(page, () => start(view(), page), before, after);
      for (const [step, looks] of expected.looks.entries())
        expect(actual.looks[step], `step ${step}`).toBe(looks);
      expect(actual.calls).toEqual(expected.calls);
      heard += actual.calls.length;
    };
    await fc.assert(fc.asyncProperty(apps, acts(...without), acts(), check), { seed, numRuns: 300 });
    expect(heard).toBeGreaterThan(200);
  },
);

// The rule of resuming: a served page behaves as the same page would if it had been mounted at load.

import * as fc from 'fast-check';
import { boot, hydrate } from 'heddle/boot';
import { register, registerLazy } from 'heddle/resume';
import { renderToStringAsync, serialize, serializeAsync } from 'heddle/server';
import { Store } from 'heddle/signal';
import { comp, el, flush, mount } from 'heddle/view';
import { expect, test } from 'vitest';
import { nextTask, warnings } from '../view/testing/stage.ts';
import { define } from './testing/components.ts';
import {
  acts,
  aim,
  apps,
  calls,
  differingApps,
  FOREIGN,
  HEARD,
  looksOf,
  Part,
  perform,
  resumed,
  side,
  UNHEARD,
} from './testing/twins.ts';
import { receive, runEarlyScript } from './testing/wire.ts';

// This comes first, while nothing has been booted that a second call could give.
test('a page with no state is refused', () => {
  receive('<p>plain</p>');
  expect(() => boot()).toThrow(expect.objectContaining({ name: 'BootError', code: 'no-state' }));
});

const viewOf = (props, type = Part) => comp(type, { ...props, store: new Store(0) });
const marked = (view) => renderToStringAsync(view, { marks: true });
const ANY = [...HEARD, ...UNHEARD, ...FOREIGN];

/** Starts a page, and gives what it looks like then and after each act, and the calls of its handlers. */
async function play(page, start, after) {
  calls.length = 0;
  await start();
  flush();
  const looks = [looksOf(page)];
  for (const act of after) {
    perform(page, [act]);
    looks.push(looksOf(page));
  }
  return { looks, calls: [...calls] };
}

/** Holds a served page against its twin. Each `start` gets its page. It gives how many handlers were called. */
async function compare(props, write, startTwin, start, after) {
  const arrive = (isBrowser) => Object.assign(side, { isBrowser, store: new Store(isBrowser ? 3 : 0) });
  arrive(true);
  const twin = receive('');
  const root = mount(viewOf(props), twin);
  const expected = await play(twin, () => startTwin(twin), after);
  root.unmount();

  arrive(false);
  const page = receive(await write());
  arrive(true);
  const actual = await play(page, () => start(page), after);
  for (const [step, looks] of expected.looks.entries())
    expect(actual.looks[step], `step ${step}`).toBe(looks);
  expect(actual.calls).toEqual(expected.calls);
  return actual.calls.length;
}

/** For a longer search, as in `VITE_TWINS=20`, with seeds of its own. */
const TIMES = Number(import.meta.env.VITE_TWINS ?? 1);
const SEED = (TIMES - 1) * 100;

async function holds(seed, numRuns, arbitraries, check) {
  let heard = 0;
  const property = fc.asyncProperty(...arbitraries, async (...values) => {
    heard += await check(...values);
  });
  await fc.assert(property, { seed: seed + SEED, numRuns: numRuns * TIMES });
  expect(heard).toBeGreaterThan((numRuns * TIMES) / 2);
}

test.each([
  ['resumes', serializeAsync, () => boot(Part), FOREIGN, 1],
  ['is hydrated with marks', marked, hydrate, FOREIGN, 2],
  // Without marks, only what scripts add can be told from other data, and not where the view shows nothing.
  ['is hydrated without marks', renderToStringAsync, hydrate, ['addAttribute', 'append', 'resize'], 3],
])('a page that %s behaves as its mounted twin, whatever is done to it', (_, write, start, foreign, seed) =>
  holds(seed, 250, [apps, acts(...UNHEARD, ...foreign), acts(...ANY)], (props, before, after) => {
    const startPage = (page) => {
      perform(page, before);
      start(viewOf(props), page);
    };
    return compare(
      props,
      () => write(viewOf(props)),
      (twin) => perform(twin, before),
      startPage,
      after,
    );
  }),
);

/** A page that waits for its code shows no effect of an act, so all go to the elements that it started with. */
const waitingActs = acts('click', 'click', 'enter', 'write', 'submit', 'fill', 'toggle');

test('so does one that is used before boot', () =>
  holds(4, 200, [apps, waitingActs, acts(...ANY)], (props, before, after) => {
    const startPage = (page) => {
      runEarlyScript(page);
      aim(page, before)();
      boot(Part);
    };
    return compare(
      props,
      () => serializeAsync(viewOf(props)),
      (twin) => aim(twin, before)(),
      startPage,
      after,
    );
  }));

test('so does one that is used while its code is on its way', () => {
  let count = 0;
  return holds(5, 100, [apps, waitingActs, acts(...ANY)], (props, before, after) => {
    const [OnServer, Lazy, id] = [class extends Part {}, class extends Part {}, `Lazy${count++}`];
    const code = Promise.withResolvers();
    register({ [`server${id}`]: OnServer });
    registerLazy({ [id]: () => code.promise });
    const write = async () => (await serializeAsync(viewOf(props, OnServer))).replace(`server${id}`, id);
    const startPage = async (page) => {
      const root = boot();
      aim(page, before)();
      root.own(() => {});
      code.resolve(Lazy);
      await nextTask();
    };
    // The code of the other components is there, so their events would overtake those that wait.
    if (JSON.stringify(props).includes('"part"')) before.length = 0;
    return compare(props, write, (twin) => aim(twin, before)(), startPage, after);
  });
});

/** A component learns that it renders in another way only when it wakes. */
function bootAndWake() {
  resumed.length = 0;
  boot(Part);
  // Unlike `update`, this wakes it and does no more.
  for (const part of resumed) part.own(() => {});
}

test.each([
  ['resumes', serializeAsync, bootAndWake, 6],
  ['is hydrated with marks', marked, hydrate, 7],
])('so does one that %s, and renders in another way than the server did', (_, write, start, seed) => {
  warnings();
  return holds(seed, 250, [differingApps, acts(...HEARD, ...UNHEARD)], (props, after) => {
    /** The fields that both sides show are filled in before the start. */
    let names;
    const fill = (page, isFilled) => {
      for (const field of page.querySelectorAll('.named')) if (isFilled(field.name)) field.value = field.name;
    };
    const startTwin = async (twin) => {
      side.isBrowser = false;
      const { store } = side;
      side.store = new Store(0);
      const html = await renderToStringAsync(viewOf(props));
      Object.assign(side, { isBrowser: true, store });
      names = new Set(Array.from(html.matchAll(/ name="([^"]*)"/g), ([, name]) => name));
      fill(twin, (name) => names.has(name));
    };
    const startPage = (page) => {
      fill(page, () => true);
      start(viewOf(props), page);
    };
    return compare(props, () => write(viewOf(props)), startTwin, startPage, after);
  });
});

test('a click on an item of a list that the browser shows otherwise goes to that item or to none', () => {
  warnings();
  const bought = [];
  const buy = (id, ...label) => el('button', { onclick: () => bought.push(id) }, label);
  const Row = define('Row', ({ props }) => el('p', props.id, buy(props.id)));
  const Tied = define('Tied', ({ props }) => el('p', props.id, el('button', { onclick: props.onBuy })));
  const Pair = define('Pair', (self) => [
    self.props.id,
    el('button', { onclick: () => bought.push(self.props.id) }),
  ]);
  const ITEMS = [
    (id) => buy(id, id),
    (id) => el('li', 'At ', id, buy(id)),
    (id) => el('p', { key: id }, el('b', id), el('span', buy(id))),
    (id) => el('p', { title: id }, buy(id)),
    (id) => [el('h2', id), buy(id)],
    (id) => [id, el('p', buy(id))],
    (id) => comp(Row, { id }),
    (id) => comp(Row, { id, key: id }),
    (id) => comp(Pair, { id }),
    (id) => comp(Tied, { id, onBuy: () => bought.push(id) }),
    (id) => [el('h2', id), comp(Tied, { onBuy: () => bought.push(id) })],
  ];
  const lists = fc.shuffledSubarray(['tea', 'teapot', '1', '12', '1.2', '10:30', '12:00'], { minLength: 1 });
  const choices = [
    fc.nat(ITEMS.length - 1),
    fc.constantFrom('map', 'flatMap'),
    fc.constantFrom('waking', 'early', 'eager'),
  ];
  return holds(8, 500, [lists, lists, fc.nat(5), ...choices], (served, own, pick, item, spread, when) => {
    let ids = served;
    bought.length = 0;
    const List = define(
      'List',
      () => el('div', ids[spread](ITEMS[item])),
      when === 'eager' ? { didMount() {} } : {},
    );
    const page = receive(serialize(comp(List)));
    const click = () => page.querySelectorAll('button')[pick % served.length].click();
    ids = own;
    if (when === 'waking') boot();
    else runEarlyScript(page);
    click();
    boot();
    expect([[], [served[pick % served.length]]]).toContainEqual(bought);
    return bought.length * 2;
  });
});

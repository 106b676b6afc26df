import * as fc from 'fast-check';
import { boot } from 'heddle/boot';
import { EButton, EDiv, EInput, EText, elementOf, island } from 'heddle/elements';
import { SFunc } from 'heddle/resume';
import { beforeEach, expect, test } from 'vitest';
import { hostileText, validTrees } from './testing/arbitraries.ts';
import { Chip, Holder, Panel, ran, runOperations, Tally } from './testing/pages.ts';
import { onServer, receive, shapeOf } from './testing/wire.ts';

beforeEach(() => void ran.splice(0));

async function bootPanel(change = (html) => html) {
  const page = receive(change(await onServer('panel')));
  return { page, panel: boot(Panel) };
}

test('a page comes back with its fields, references and listeners, and no constructor runs', async () => {
  const { page, panel } = await bootPanel();
  expect(ran).toEqual(['start Clicked 0 times']);
  expect(panel.button).toBeInstanceOf(EButton);
  expect(elementOf(page.querySelector('button'))).toBe(panel.button);
  expect(elementOf(page.querySelector('span input'))).toBeInstanceOf(EInput);
  expect(panel.children().at(-1).node.indeterminate).toBe(true);
  expect(boot()).toBe(panel);

  panel.button.node.click();
  panel.button.node.dispatchEvent(new Event('keypress'));
  panel.button.node.dispatchEvent(new Event('dblclick'));
  expect(panel.button.getText()).toBe('Clicked 2 times');
  expect(ran.at(-1)).toBe('static dblclick');

  panel.button.off('click', SFunc.of(panel, 'onClick')).node.click();
  expect(panel.clicks).toBe(2);
});

test('every kind of data comes back as it was', async () => {
  const all = [
    undefined,
    Number.NaN,
    -0,
    1 / 0,
    10n ** 20n,
    new Date(0),
    /a/gi,
    new Map([[1, new Set(['x'])]]),
    Uint16Array.of(1, 2),
    Object(1),
    new RangeError('r', { cause: 'c' }),
    Object.assign(new Array(3), { 1: 'b' }),
    Array.from({ length: 20 }, (_, id) => ({ id, 7: [id], at: new Date(id) })),
    Array.from({ length: 20 }, (_, id) => (id === 19 ? { id } : { id, more: null })),
  ];
  receive(await onServer('data', all));
  expect(boot(Holder).data).toStrictEqual(all);
});

test('a transient field is not sent', async () => {
  expect(await onServer('panel')).not.toContain('hunter2');
  expect((await bootPanel()).panel).not.toHaveProperty('secret');
});

test('a detached element comes back with its whole tree and its listeners', async () => {
  const { panel } = await bootPanel();
  expect(panel.spare.node.isConnected).toBe(false);
  panel.append(panel.spare.parent());
  panel.node.querySelector('.spare > button').click();
  expect(panel.clicks).toBe(1);
});

test('delegation by class reaches later instances, and events that do not bubble', async () => {
  const { panel } = await bootPanel();
  const later = new Chip('b');
  panel.append(later);
  ran.length = 0;
  panel.node.querySelector('span input').click();
  later.node.firstChild.dispatchEvent(new FocusEvent('focus'));
  panel.button.node.dispatchEvent(new FocusEvent('focus'));
  panel.undelegate(Chip);
  later.node.click();
  expect(ran).toEqual(['click a', 'focus b']);
});

test('a client method runs once after the constructor too', async () => {
  new Panel();
  expect(ran).toEqual(['constructor']);
  await Promise.resolve();
  expect(ran.filter((step) => step.startsWith('start'))).toEqual(['start Clicked 0 times']);
});

test('an island sleeps until it is used, unmounts when removed, and keeps its state when put back', async () => {
  const { page, panel } = await bootPanel();
  expect(ran).not.toContain('render');
  page.querySelector('.tally').click();
  await expect.poll(() => panel.tally.getText()).toBe('2');
  panel.prepend(panel.tally);
  await Promise.resolve();
  expect(ran).not.toContain('unmount');
  panel.tally.remove();
  await expect.poll(() => ran).toContain('unmount');
  panel.append(panel.tally, island(Tally, { step: 1 }));
  await expect
    .poll(() => [...page.querySelectorAll('.tally')].map((node) => node.textContent))
    .toEqual(['2', '0']);
});

test('boot works with comments stripped and with nodes that an extension has added', async () => {
  const { panel } = await bootPanel((html) =>
    html
      .replace(/<!--.*?-->/g, '')
      .replace(/<(button|span|input)/g, '<i></i><$1')
      .replace('>Clicked', '><i></i>Clicked'),
  );
  panel.button.node.click();
  expect(panel.button.getText()).toBe('Clicked 1 times');
  expect(panel.children()).toHaveLength(4);
});

test.each([
  [
    'a class that is not registered',
    'bad-state',
    /"Evil".*register/,
    (html) => html.replace('"Chip"', '"Evil"'),
  ],
  ['a __proto__ key', 'bad-state', /__proto__/, (html) => html.replace('"clicks"', '"__proto__"')],
  ['a constructor field', 'bad-state', /constructor/, (html) => html.replace('"clicks"', '"constructor"')],
  [
    'the method constructor',
    'bad-state',
    /method "constructor"/,
    (html) => html.replace('"onClick"', '"constructor"'),
  ],
  [
    'a method of every object',
    'bad-state',
    /__defineGetter__/,
    (html) => html.replace('"onClick"', '"__defineGetter__"'),
  ],
  [
    'a record of an unknown kind',
    'bad-state',
    /unknown kind/,
    (html) => html.replace('["sfunc"', '["toString"'),
  ],
  [
    'state that is cut short',
    'bad-state',
    /not JSON/,
    (html) => html.replace(/.{9}<\/script>$/, '</script>'),
  ],
  ['an earlier format', 'other-build', /format 4/, (html) => html.replace('"version":5', '"version":4')],
  ['a later format', 'other-build', /format 6/, (html) => html.replace('"version":5', '"version":6')],
  ['an element taken out', 'missing-node', /<span> of Chip/, (html) => html.replace(/<span.*?<\/span>/, '')],
])('a page with %s is refused, and its HTML stays', async (_, code, message, change) => {
  const page = receive(change(await onServer('panel')));
  const before = page.innerHTML;
  expect(() => boot()).toThrow(
    expect.objectContaining({ name: 'BootError', code, message: expect.stringMatching(message) }),
  );
  expect([page.innerHTML, ran, Object.getPrototypeOf(Panel.prototype), {}.clicks]).toEqual([
    before,
    [],
    EDiv.prototype,
    undefined,
  ]);
});

test('a page from another build gets an error of its own', async () => {
  receive(await onServer('panel', { buildId: 'old' }));
  expect(() => boot(Panel, { buildId: 'new' })).toThrow(expect.objectContaining({ code: 'other-build' }));
  expect(boot(Panel, { buildId: 'old' })).toBeInstanceOf(Panel);
});

test('a random tree with hostile text comes back equal, text for text', async () => {
  const textsOf = (node) => (typeof node === 'string' ? [node] : node[2].flatMap(textsOf));
  const trip = async (tree) => {
    receive(await onServer('tree', tree));
    const holder = boot(Holder);
    expect(shapeOf(holder.node.firstChild)).toEqual(tree);
    expect(holder.data.map((text) => text instanceof EText && text.parent() && text.getText())).toEqual(
      textsOf(tree),
    );
  };
  await fc.assert(fc.asyncProperty(validTrees, trip), { seed: 6, numRuns: 200 });
});

test('a random object graph comes back equal, with its sharing and cycles', async () => {
  const values = fc.anything({
    key: fc.oneof(fc.string(), fc.constant('__proto__')),
    values: [
      hostileText,
      fc.string({ unit: 'binary' }),
      fc.double(),
      fc.boolean(),
      fc.constantFrom(null, undefined),
    ],
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withSparseArray: true,
    withBoxedValues: true,
    maxDepth: 3,
  });
  const nodes = fc.array(fc.tuple(values, fc.array(fc.nat(), { maxLength: 3 })), {
    minLength: 1,
    maxLength: 5,
  });
  const trip = async (list) => {
    const graph = list.map(([value]) => ({ value }));
    for (const [index, [, links]] of list.entries())
      graph[index].links = links.map((link) => graph[link % graph.length]);
    receive(await onServer('data', graph));
    const { data } = boot(Holder);
    expect(data.map(({ value }) => value)).toEqual(structuredClone(graph).map(({ value }) => value));
    expect(data.map(({ links }) => links.map((node) => data.indexOf(node)))).toEqual(
      list.map(([, links]) => links.map((link) => link % list.length)),
    );
  };
  await fc.assert(fc.asyncProperty(nodes, trip), { seed: 7, numRuns: 150 });
});

test('a chain of 100,000 objects needs no deep stack', async () => {
  const { serialize } = await import('heddle/server');
  let chain = null;
  for (let index = 0; index < 100_000; index++) chain = { next: chain };
  receive(serialize(new Holder(chain)));
  let length = 0;
  for (let at = boot(Holder).data; at; at = at.next) length++;
  expect(length).toBe(100_000);
});

test('the same random operations give the same results and HTML with and without a browser', async () => {
  const any = fc.nat(10);
  const box = fc.constantFrom(0, 1, 2, 3, 9, 10);
  const child = fc.oneof(
    fc.constantFrom(0, 1, 2, 3, 4, 5, 6, 9, 10).map((at) => ({ at })),
    hostileText,
  );
  const word = fc.constantFrom('a', 'b', 'a b', '');
  const call = (target, methods, ...args) =>
    fc.tuple(target, fc.constantFrom(...methods.split(' ')), ...args);
  const operation = fc.oneof(
    { weight: 4, arbitrary: call(box, 'append prepend before after replaceWith', child, child) },
    call(fc.constant(6), 'append', fc.constantFrom({ at: 7 }, { at: 8 })),
    call(box, 'remove empty removeText'),
    call(any, 'parent next prev children getText getHtml'),
    call(any, 'addClass removeClass toggleClass hasClass', word),
    call(box, 'setText addText', hostileText),
    call(
      any,
      'setAttr setData',
      fc.constantFrom('title', 'userId', 'href', 'on x'),
      fc.oneof(hostileText, fc.boolean(), fc.constant('javascript:1')),
    ),
    call(any, 'getAttr removeAttr getData removeData', fc.constantFrom('title', 'userId', 'style')),
    call(
      any,
      'setCss',
      fc.constantFrom('color', 'marginTop', '--x'),
      fc.constantFrom('#f00', '1px', '', 'red; top: 0'),
    ),
    call(any, 'getCss removeCss', fc.constantFrom('color', 'margin-top')),
    call(fc.constantFrom(4, 5, 6), 'setVal getVal removeVal', word),
    call(
      fc.nat(9),
      'setProp getProp removeProp',
      fc.constantFrom('disabled', 'hidden', 'className', 'id'),
      word,
    ),
  );
  const compare = async (operations) => {
    const here = runOperations(operations);
    // Two sides that both break on an argument would agree too.
    expect(
      here.results.filter((result) => /of undefined|is undefined|not a function/.test(`${result}`)),
    ).toEqual([]);
    expect(here).toEqual(await onServer('operations', operations));
  };
  await fc.assert(fc.asyncProperty(fc.array(operation, { minLength: 20, maxLength: 60 }), compare), {
    seed: 8,
    numRuns: 200,
  });
});

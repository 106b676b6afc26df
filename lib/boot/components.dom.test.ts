import { boot } from 'heddle/boot';
import { button, div, form, input, li, option, p, select, span, ul } from 'heddle/html';
import { serialize } from 'heddle/server';
import { comp, createContext, css, flush, handle } from 'heddle/view';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bump, Counter, counting, define, ran, resume } from './testing/components.ts';
import { receive } from './testing/wire.ts';

const List = define(
  'List',
  (self) =>
    div(
      button({ id: 'reverse', onclick: () => self.setState({ ids: self.state.ids.toReversed() }) }),
      ul(self.state.ids.map((id) => li({ key: id }, comp(Counter, { id, key: id })))),
    ),
  { state: { ids: [1, 2, 3] } },
);
const counts = (page) =>
  [...page.querySelectorAll('li')].map((item) => `${item.firstChild.id}=${item.textContent}`);

test('boot renders nothing; the first event wakes one component on its own nodes, and reaches its closure', () => {
  const { page, root, click } = resume(comp(List));
  const elements = [...page.querySelectorAll('*')];
  expect([ran, root.state]).toEqual([[], { ids: [1, 2, 3] }]);
  click('#c2');
  expect(ran).toEqual(['Counter2', 'Counter2']);
  expect(counts(page)).toEqual(['c1=0', 'c2=1', 'c3=0']);
  expect([...page.querySelectorAll('*')].every((element, index) => element === elements[index])).toBe(true);
});

test('a parent that wakes later takes over its children, awake or asleep, with their state and nodes', () => {
  const { page, click } = resume(comp(List));
  const buttons = [...page.querySelectorAll('li button')];
  click('#c1');
  click('#reverse');
  click('#c1');
  click('#c3');
  expect(counts(page)).toEqual(['c3=1', 'c2=0', 'c1=2']);
  expect([...page.querySelectorAll('li button')].map((node) => buttons.indexOf(node))).toEqual([2, 1, 0]);
  expect(ran.filter((step) => step.startsWith('new'))).toEqual([]);
  expect(page.innerHTML).not.toContain('heddle');
});

test('setState and update wake a component too', () => {
  const first = resume(comp(List));
  first.root.setState({ ids: [3, 4] });
  flush();
  expect(counts(first.page)).toEqual(['c3=0', 'c4=0']);
  const second = resume(comp(Counter, { id: 1 }));
  second.root.update({ id: 9 });
  flush();
  expect(second.page.innerHTML).toBe('<button id="c9">0</button>');
});

test('state changed in place before waking is shown, and a child that has gone is unmounted', () => {
  const { page, root, click } = resume(comp(List));
  click('#c1');
  click('#c3');
  root.state.ids.splice(0, 2, 7);
  root.update();
  flush();
  click('#c3');
  expect(counts(page)).toEqual(['c7=0', 'c3=2']);
});

test('a child whose props hold a closure wakes with its parent, and keeps its own state', () => {
  const Child = define('Child', (self) => button({ onclick: () => self.props.onPick(self.state.word) }), {
    state: { word: 'kept' },
  });
  const Parent = define('Parent', (self) =>
    div(p(self.state.picked), comp(Child, { onPick: (picked) => self.setState({ picked }) })),
  );
  const { page, click } = resume(comp(Parent));
  click('button');
  expect(page.querySelector('p').textContent).toBe('kept');
  expect(ran).not.toContain('new Child');
});

test('a child finds its context and its error boundary', () => {
  const Theme = createContext('default');
  const Reader = define(
    'Reader',
    (self) => {
      if (self.state.count > 1) throw new Error('twice');
      return button({ onclick: bump(self) }, self.state.count ? self.use(Theme) : 'unread');
    },
    counting,
  );
  const Provider = define(
    'Provider',
    (self) => div(self.state.error ?? Theme.provide('dark', p(comp(Reader)))),
    {
      didCatch(error) {
        this.setState({ error: error.message });
      },
    },
  );
  const { page, click } = resume(comp(Provider));
  click('button');
  expect(page.textContent).toBe('dark');
  click('button');
  expect(page.textContent).toBe('twice');
});

test.each([
  ['didMount', define('Hooked', () => span(), { didMount: () => ran.push('mounted') }), 'Hooked'],
  ['ref', () => span({ ref: () => void ran.push('mounted') }), 'Outer'],
])('the nearest registered component around a %s wakes at boot, and no other', (_, Inner, waker) => {
  const Outer = define('Outer', () => div(comp(Inner)));
  resume([comp(Outer), comp(Counter, { id: 1 })]);
  expect(ran).toEqual([waker, 'mounted']);
});

test('components that show several nodes, text or nothing wake in their places', () => {
  const Toggle = define('Toggle', (self) => self.state.shown && ['on', span('!')]);
  const Pair = define('Pair', (self) => ['n=', self.state.count, button({ onclick: bump(self) })], counting);
  const { page, root, click } = resume(div('[', comp(Toggle), '|', comp(Pair), ']'));
  click('button');
  root.setState({ shown: true });
  flush();
  expect(page.innerHTML).toBe('<div>[on<span>!</span>|n=1<button></button>]</div>');
});

test('with comments stripped, one element boots, and several nodes say what is missing', () => {
  const Pair = define('Pair', () => [span(), span()]);
  receive(serialize(comp(Pair)).replace(/<!--.*?-->/g, ''));
  expect(() => boot()).toThrow(/comments that mark Pair\d+ is missing.*strips comments/);
  expect(serialize(comp(List))).not.toContain('<!--');
});

test('VNodes given as children, and defaults that are functions, resume', () => {
  const Fold = define(
    'Fold',
    (self) =>
      div(
        button({ onclick: () => self.setState({ open: self.props.check() }) }),
        self.state.open && self.children,
      ),
    {
      statics: { defaults: { check: () => true } },
    },
  );
  const { page, click } = resume(comp(Fold, {}, p({ class: 'a' }, 'inside'), comp(Counter, { id: 1 })));
  click('button');
  click('#c1');
  expect(page.innerHTML).toBe(
    '<div><button></button><p class="a">inside</p><button id="c1">1</button></div>',
  );
});

const Form = define(
  'Form',
  (self) =>
    form(
      input({
        id: 'name',
        value: self.state.name,
        oninput: handle.text((name) => self.setState({ name, edits: self.state.edits + 1 })),
      }),
      input({
        id: 'agree',
        type: 'checkbox',
        checked: self.state.agree,
        onchange: handle.checked((agree) => self.setState({ agree })),
      }),
      input({ id: 'fixed', type: 'checkbox', checked: false }),
      input({ type: 'range', oninput: () => ran.push('range') }),
      select(
        { value: self.state.size, onchange: handle.text((size) => self.setState({ size })) },
        option('S'),
        option('M'),
        option('L'),
      ),
    ),
  { state: { name: 'Ada', agree: false, size: 'M', edits: 0 } },
);

test('untouched fields wake nothing', () => {
  resume(comp(Form));
  expect(ran).toEqual([]);
});

test('what was typed or chosen before boot is kept, and reaches the state once', () => {
  const { page, root } = resume(comp(Form), (page) => {
    page.querySelector('#name').value = 'Grace';
    page.querySelector('#agree').checked = true;
    page.querySelector('select').value = 'L';
  });
  flush();
  expect(root.state).toEqual({ name: 'Grace', agree: true, size: 'L', edits: 1 });
  expect([
    page.querySelector('#name').value,
    page.querySelector('#agree').checked,
    page.querySelector('select').value,
  ]).toEqual(['Grace', true, 'L']);
});

test('the click that wakes a checkbox counts, unless its checked is fixed', async () => {
  const first = resume(comp(Form));
  first.click('#agree');
  expect([first.root.state.agree, first.page.querySelector('#agree').checked]).toEqual([true, true]);
  const second = resume(comp(Form));
  second.click('#fixed');
  await expect.poll(() => second.page.querySelector('#fixed').checked).toBe(false);
});

test('styles apply before boot, and keep their bounds as a child wakes and changes its element', () => {
  const Inner = define(
    'Inner',
    (self) => (self.state.count ? div(p({ id: 'in' })) : button({ onclick: bump(self) })),
    counting,
  );
  const Styled = define('Styled', () => div(p({ id: 'own' }), comp(Inner)), {
    statics: { styles: css`:scope > p, p { order: 3 }` },
  });
  const { page, click } = resume(comp(Styled), (page) =>
    expect(getComputedStyle(page.querySelector('#own')).order).toBe('3'),
  );
  click('button');
  expect(['#own', '#in'].map((id) => getComputedStyle(page.querySelector(id)).order)).toEqual(['3', '0']);
});

test('each early edit meets the closures of the render before it', () => {
  const Fields = define(
    'Fields',
    (self) => {
      const { all } = self.state;
      const field = (name) =>
        input({
          id: name,
          value: all[name],
          oninput: handle.text((text) => self.setState({ all: { ...all, [name]: text } })),
        });
      return div(field('a'), field('b'));
    },
    { state: { all: { a: '', b: '' } } },
  );
  const { page, root } = resume(comp(Fields), (page) => {
    for (const field of page.querySelectorAll('input')) field.value = field.id.toUpperCase();
  });
  expect(root.state.all).toEqual({ a: 'A', b: 'B' });
  expect([...page.querySelectorAll('input')].map(({ value }) => value)).toEqual(['A', 'B']);
});

test.each([
  ['added', (items) => items.unshift('new'), ['b']],
  ['reversed', (items) => items.reverse(), ['b']],
  ['removed', (items) => items.splice(1, 1), []],
])('the waking click goes to its own keyed row when items were %s meanwhile', (_, change, expected) => {
  const picked = [];
  const Row = ({ item }) => li(item, button({ id: item, onclick: () => picked.push(item) }));
  const Rows = define('Rows', (self) => ul(self.props.items.map((item) => comp(Row, { key: item, item }))));
  const { page, root, click } = resume(comp(Rows, { items: [...'abcdefghijklm'] }));
  change(root.props.items);
  click('#b');
  expect(picked).toEqual(expected);
  expect([...page.querySelectorAll('li')].map((row) => row.textContent)).toEqual(root.props.items);
});

test('a component whose render throws on waking keeps the server’s HTML, until one succeeds', () => {
  const Needy = define('Needy', (self) => [span(self.db.name), button({ onclick() {} })], {
    statics: { transient: ['db'] },
  });
  const { page, root, click } = resume(Object.assign(new Needy({}), { db: { name: 'old' } }));
  const reported = vi.spyOn(window, 'reportError').mockImplementation(() => {});
  onTestFinished(() => reported.mockRestore());
  click('button');
  expect(reported.mock.calls).toEqual([
    [expect.objectContaining({ message: expect.stringMatching(/^Needy\d+ threw as it woke.*transient/) })],
  ]);
  expect(page.textContent).toBe('old');
  root.db = { name: 'new' };
  root.update();
  flush();
  expect(page.innerHTML).toBe('<span>new</span><button></button>');
});

test('a capturing handler of a sleeper hears an event that does not bubble', () => {
  const Watcher = define(
    'Watcher',
    (self) => div({ 'oncapture:picked': bump(self) }, span(self.state.count)),
    counting,
  );
  const { page } = resume(comp(Watcher));
  page.querySelector('span').dispatchEvent(new Event('picked'));
  flush();
  expect(page.querySelector('span').textContent).toBe('1');
});

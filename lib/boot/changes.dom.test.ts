// What has changed between the server's render and the browser's.

import { boot, hydrate } from 'heddle/boot';
import {
  button,
  details,
  div,
  form,
  h2,
  input,
  label,
  li,
  option,
  p,
  select,
  span,
  summary,
  textarea,
  ul,
} from 'heddle/html';
import { renderToString, renderToStringAsync, serialize, serializeAsync } from 'heddle/server';
import { Store } from 'heddle/signal';
import { awaited, comp, createContext, el, flush, lazy, observe, raw } from 'heddle/view';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { warnings } from '../view/testing/stage.ts';
import { press } from '../view/testing/user.ts';
import { bump, Counter, counting, define, ran, resume } from './testing/components.ts';
import { receive, runEarlyScript } from './testing/wire.ts';

let isBrowser;
let warned;
beforeEach(() => {
  isBrowser = false;
  warned = warnings();
});
const arrive = () => {
  isBrowser = true;
};

const WAYS = [
  ['boot', serializeAsync, () => boot().update()],
  ['hydrate', renderToStringAsync, hydrate],
  ['hydrate with marks', (view) => renderToStringAsync(view, { marks: true }), hydrate],
];

/** Serves a component, and starts it in the browser after `before`. */
async function serve([, write, start], type, before) {
  const page = receive(await write(comp(type)));
  arrive();
  before?.(page);
  start(comp(type), page);
  flush();
  return page;
}

describe('a child gets the props of its parent’s first render', () => {
  const Badge = define('Badge', ({ props }) => span(props.count), { shouldUpdate: () => false });

  test('where those come from a module’s store', () => {
    const cart = new Store(0);
    const App = define('App', (self) => div(self.use(cart), comp(Badge, { count: self.use(cart) })));
    expect(resume(comp(App), () => cart.set(3)).page.textContent).toBe('33');
  });

  test('where willMount sets them, and its siblings sleep on', () => {
    const App = define('App', ({ state }) => div(comp(Badge, state), comp(Badge, { count: 7, id: 2 })), {
      willMount() {
        this.setState({ count: isBrowser ? 3 : 0 });
      },
    });
    expect([resume(comp(App), arrive).page.textContent, ran]).toEqual(['37', ['App', 'Badge', 'Badge']]);
  });
});

describe('a context that changes', () => {
  function below(Reader, first) {
    const App = define('App', ({ state }) => div(Value.provide(state.value, comp(Reader))), {
      state: { value: first },
    });
    return comp(App);
  }
  const Value = createContext(null);
  const Other = createContext(null);
  const change = (root, value) => {
    root.setState({ value });
    flush();
  };

  test('leaves typed text where it is, below what its reader now shows', () => {
    const Note = define('Note', (self) => div(self.use(Value) && div('alert'), div(textarea())));
    const { page, root } = resume(below(Note, false));
    page.querySelector('textarea').value = 'typed';
    change(root, true);
    expect([page.textContent, page.querySelector('textarea').value]).toEqual(['alert', 'typed']);
  });

  test('adds a child without the state of its sibling, and sees off one that has leave', () => {
    const leave = vi.fn();
    const List = define('List', (self) =>
      div(
        self.use(Value) && comp(Counter, { id: 1 }),
        comp(Counter, { id: 2 }),
        !self.use(Value) && p({ leave }),
      ),
    );
    const { page, root, click } = resume(below(List, false));
    click('#c2');
    change(root, true);
    expect([page.textContent, leave.mock.calls.length]).toEqual(['01', 1]);
  });

  test('loads again what has it among its deps, as an object too', async () => {
    const load = vi.fn((query) => `page ${query.page}`);
    const Rows = define('Rows', (self) => {
      const query = self.use(Value);
      return div(awaited(() => load(query), { deps: [query], ready: p }));
    });
    const page = receive(await serializeAsync(below(Rows, { page: 1 })));
    change(boot(), { page: 2 });
    expect([page.textContent, load.mock.calls.length]).toEqual(['page 2', 2]);
  });

  test('is told from another with the same default, also where a loader reads one', async () => {
    const Reader = define('Reader', (self) =>
      div(
        awaited(() => self.use(Other), { deps: [], ready: p }),
        button({ onclick: () => self.setState({ isOn: true }) }),
        self.state.isOn && self.use(Value),
      ),
    );
    const App = define('App', () => Value.provide('value', Other.provide('other', comp(Reader))));
    const page = receive(await serializeAsync(comp(App)));
    boot();
    page.querySelector('button').click();
    flush();
    expect(page.textContent).toBe('othervalue');
  });
});

describe.each(WAYS)('under %s', (...way) => {
  const load = (name) =>
    awaited(() => `${name} in ${isBrowser ? 'browser' : 'server'}`, { deps: [], ready: p });

  test.each([
    ['in a place of its own', () => div(isBrowser && load('a'), load('b')), 'a in browserb in server'],
    ['in a list', () => div([...(isBrowser ? 'ab' : 'b')].map(load)), 'a in browserb in browser'],
    ['in another element', () => [div(isBrowser && load('a')), div(load('b'))], 'a in browserb in server'],
    [
      'as another branch',
      () => div(isBrowser ? awaited(() => 'tea', { deps: [], ready: (all) => `Orders: ${all}` }) : load('b')),
      'Orders: tea',
    ],
  ])('a load that only the browser shows, %s, takes no other’s result', async (_, render, text) => {
    expect((await serve(way, define('App', render))).textContent).toBe(text);
  });

  const list = (name) => awaited(() => name, { deps: [], ready: p });
  test.each([
    ['a heading', (tab) => div(h2(tab), list(tab)), 'newnew'],
    ['a class', (tab) => div({ class: tab }, list(tab)), 'new'],
    ['a lazy node', (tab) => div(lazy(() => [h2(tab), list(tab)], [])), 'newnew'],
  ])('a branch that only %s tells from the server’s loads its own result', async (_, render, text) => {
    const App = define('App', () => render(isBrowser ? 'new' : 'old'));
    expect((await serve(way, App)).textContent).toBe(text);
  });

  test('so does one that a module’s store has chosen, and one in the place of a failure', async () => {
    const tab = new Store('old');
    const fail = () => Promise.reject(new Error('gone'));
    const other = (name) =>
      awaited(name === 'old' ? fail : () => name, { deps: [], ready: p, failed: () => 'Sorry' });
    const App = define('App', (self) => div(list(self.use(tab)), other(self.use(tab))));
    expect((await serve(way, App, () => tab.set('new'))).textContent).toBe('newnew');
  });

  test('a store that has changed beside a load, or one above it that has not, does not make it load again', async () => {
    const [cart, theme] = [new Store(0), new Store(1)];
    const App = define('App', (self) => {
      return div(self.use(theme), observe(cart, String), load('a'));
    });
    expect((await serve(way, App, () => cart.set(2))).textContent).toBe('12a in server');
  });

  const DEPTHS = [
    ['deeper', (field) => div(field), (field) => div(p('Note'), div(span(field)))],
    ['higher', (field) => div(span(span(field))), (field) => div(field)],
    ['under another tag', (field) => div(p(field)), (field) => form(span(field))],
  ];
  test.each(DEPTHS)(
    'typed text, its focus and its handler go with a field that is now %s',
    async (_, old, next) => {
      const App = define('App', (self) => {
        const oninput = ({ target }) => self.setState({ text: target.value });
        const fields = [
          label('Other', input()),
          label('Name', input({ value: self.state.text ?? '', oninput })),
        ];
        return [(isBrowser ? next : old)(fields), h2(self.state.text)];
      });
      const page = await serve(way, App, (served) => {
        const field = served.querySelectorAll('input')[1];
        field.focus();
        field.value = 'helo';
        field.setSelectionRange(3, 3);
      });
      await press('l');
      expect([...page.querySelectorAll('input')].map(({ value }) => value)).toEqual(['', 'hello']);
      expect(page.querySelector('h2').textContent).toBe('hello');
    },
  );

  test('so do a choice and a tick, and the text of one row among others', async () => {
    const App = define('App', () => {
      const fields = [
        select(option('a'), option('b')),
        input({ type: 'checkbox' }),
        ul([...(isBrowser ? 'xyz' : 'yz')].map((id) => li(id, textarea({ name: 'note' })))),
      ];
      return div(isBrowser ? form(fields) : fields);
    });
    const fieldsIn = (page) => [...page.querySelectorAll('select, input, textarea')];
    const page = await serve(way, App, (served) => {
      const [choice, tick, note] = fieldsIn(served);
      [choice.value, tick.checked, note.value] = ['b', true, 'typed'];
    });
    expect(fieldsIn(page).map((field) => field.checked ?? field.value)).toEqual(['b', true, '', 'typed', '']);
  });

  test('typed text does not go to a field with another label', async () => {
    const App = define('App', () =>
      div(isBrowser ? p(span(label('Comment', input()))) : label('PIN', input())),
    );
    const page = await serve(way, App, (served) => {
      served.querySelector('input').value = '4821';
    });
    expect([...page.querySelectorAll('input')].map(({ value }) => value)).toEqual(['']);
  });

  test.skipIf(way[0] === 'hydrate')('nor from a field in raw HTML to one of the view', async () => {
    const App = define('App', () => div(isBrowser ? p(input()) : raw('<input>')));
    const page = await serve(way, App, (served) => {
      served.querySelector('input').value = '4821';
    });
    expect([...page.querySelectorAll('input')].map(({ value }) => value)).toEqual(['']);
  });

  test('a load whose deps the page does not hold is loaded again if a module’s store may have changed them', async () => {
    const user = new Store('ada');
    const App = define('App', (self) => {
      const name = self.use(user);
      return awaited(() => name.length, { deps: [name], ready: p });
    });
    expect((await serve(way, App, () => user.set('grace'))).textContent).toBe('5');
  });

  test('and if anything else has, though the page looks the same', async () => {
    const App = define('App', () => {
      const language = isBrowser ? 'de' : 'en';
      return awaited(() => (language === 'de' ? 'Hallo' : 'Hello'), { deps: [language], ready: p });
    });
    expect((await serve(way, App)).textContent).toBe('Hallo');
  });

  test.each([
    ['a name', (name) => input({ name })],
    ['a label', (name) => label(name, input())],
    ['a component', (name) => comp(Field, { name })],
  ])('typed text stays in a field that is known by %s when the browser adds one above', async (_, field) => {
    const App = define('App', () => form((isBrowser ? ['new', 'old'] : ['old']).map(field)));
    const page = await serve(way, App, (served) => {
      served.querySelector('input').value = 'typed';
    });
    expect([...page.querySelectorAll('input')].map(({ value }) => value)).toEqual(['', 'typed']);
  });
  const Field = define('Field', ({ props }) => p(input(props)));

  test.each([
    ['a status', (error) => error.status === 404],
    ['its class', (error) => error instanceof RangeError],
    ['a deeper field', (error) => error.response.status === 404],
  ])(
    'a failure that is told by %s shows what the server showed, and can be tried again',
    async (_, isMissing) => {
      const error = Object.assign(new RangeError('no row'), { status: 404, response: { status: 404 } });
      const fetchRow = vi.fn().mockRejectedValueOnce(error).mockResolvedValue('found');
      const failed = (thrown, retry) =>
        isMissing(thrown) ? button({ onclick: retry }, 'Not found') : 'Broken';
      const page = await serve(
        way,
        define('App', () => div(awaited(fetchRow, { deps: [], ready: p, failed }))),
      );
      expect([page.textContent, fetchRow.mock.calls.length]).toEqual(['Not found', 1]);
      page.querySelector('button').click();
      await expect.poll(() => page.textContent).toBe('found');
    },
  );

  test('rows and a notice that only the server shows are removed', async () => {
    const App = define('App', () =>
      div(
        !isBrowser && p('Log in'),
        ul([...(isBrowser ? 'ab' : 'abc')].map((id) => li({ class: { on: !isBrowser } }, id))),
      ),
    );
    expect((await serve(way, App)).innerHTML).toBe('<div><ul><li>a</li><li>b</li></ul></div>');
  });

  test('a field that a script has added stays among fields from a list, and beside a clock', async () => {
    const App = define('App', () =>
      form(
        isBrowser ? '12:01' : '12:00',
        ['a', 'b'].map((name) => input({ name })),
        false,
      ),
    );
    const page = await serve(way, App, (served) =>
      served.firstChild.insertAdjacentHTML('beforeend', '<input name="c">'),
    );
    expect(page.innerHTML).toBe('<form>12:01<input name="a"><input name="b"><input name="c"></form>');
  });

  test('what the visitor and other scripts have done before the start is kept', async () => {
    const App = define('App', () =>
      form(
        { class: 'a' },
        input({ name: 'email' }),
        p('Hello'),
        raw('<details><summary>More</summary><input></details>'),
      ),
    );
    let expected;
    const page = await serve(way, App, (served) => {
      const box = served.querySelector('form');
      box.querySelector('details').open = true;
      box.querySelector('details input').value = 'typed';
      box.insertAdjacentHTML('afterbegin', '<input name="token"><div class="widget">Hi</div>');
      box.querySelector('details').append(document.createElement('input'));
      box.querySelector('p').innerHTML = '<font>Hallo</font>';
      box.classList.add('seen');
      box.dataset.widget = '1';
      expected = box.outerHTML.replace(/ data-_h="[^"]*"|<!--.*?-->/g, '');
    });
    expect([page.innerHTML, page.querySelector('details input').value, warned]).toEqual([
      expected,
      'typed',
      [],
    ]);
  });
});

describe('a click on "Buy b" buys b or nothing', () => {
  const bought = [];
  beforeEach(() => void bought.splice(0));
  const buy = (id, ...text) => button({ onclick: () => bought.push(id) }, 'Buy', text);
  const Offer = define('Offer', ({ props }) => li(props.id, button({ onclick: props.onBuy }, 'Buy')));
  const VIEWS = {
    buttons: (ids) => div(ids.map((id) => buy(id, ' ', id))),
    rows: (ids) => ul(ids.map((id) => li(id, buy(id)))),
    'keyed rows': (ids) => ul(ids.map((id) => li({ key: id }, id, buy(id)))),
    components: (ids) => ul(ids.map((id) => comp(Offer, { id, onBuy: () => bought.push(id) }))),
    pairs: (ids) => div(ids.flatMap((id) => [span(id), buy(id)])),
    'nested pairs': (ids) => div(ids.map((id) => [span(id), buy(id)])),
    fields: (ids) => ul(ids.map((id) => li({ key: id }, input({ type: 'hidden', value: id }), buy(id)))),
    'the second alone, far from its name': ([, id]) =>
      div(button(), div(h2('No. ', id.charCodeAt())), div(p(buy(id)))),
    'the second alone': ([, id]) => div(button(), h2(id), buy(id)),
  };
  const CHANGES = [
    ['an earlier offer has expired', 'bcd'],
    ['it has expired itself', 'acd'],
    ['another has taken its place', 'axcd'],
  ];
  const cases = Object.keys(VIEWS).flatMap((view) => CHANGES.map((change) => [view, ...change]));

  test.each(cases)('among %s, when %s', (view, _, now) => {
    const App = define('App', () => VIEWS[view]([...(isBrowser ? now : 'abcd')]));
    const Eager = define('Eager', () => VIEWS[view]([...(isBrowser ? now : 'abcd')]), { didMount() {} });
    const expected = now.includes('b') && /buttons|rows|components/.test(view) ? ['b'] : [];
    resume(comp(App), arrive).page.querySelectorAll('button')[1].click();
    expect(bought.splice(0)).toEqual(expected);

    isBrowser = false;
    resume(comp(Eager), (page) => {
      runEarlyScript(page);
      page.querySelectorAll('button')[1].click();
      arrive();
    });
    expect(bought.splice(0)).toEqual(expected);
  });

  test.each([
    ['another’s row', [0, 1], 'CD'],
    ['one row again and again', [0, 0, 0], 'BCD'],
  ])('nor does an early click on %s delete a row that has moved into its place', (_, clicks, left) => {
    const List = define(
      'List',
      (self) => {
        const remove = (id) => () => self.setState({ ids: self.state.ids.filter((other) => other !== id) });
        return ul(self.state.ids.map((id) => li(id, button({ onclick: remove(id) }))));
      },
      { state: { ids: [...'ABCD'] } },
    );
    const { page } = resume(comp(List), (served) => {
      runEarlyScript(served);
      for (const index of clicks) served.querySelectorAll('button')[index].click();
    });
    expect([left, 'BCD']).toContain(page.textContent);
  });

  test('nor does an early click go to a row component that has been given another item', () => {
    const Row = define('Row', (self) =>
      li(self.props.id, button({ onclick: () => bought.push(self.props.id) })),
    );
    const App = define('App', () => ul([...(isBrowser ? 'ax' : 'ab')].map((id) => comp(Row, { id }))), {
      didMount() {},
    });
    const { click } = resume(comp(App), (page) => {
      runEarlyScript(page);
      for (const each of page.querySelectorAll('button')) each.click();
      arrive();
    });
    click('li + li button');
    expect(bought.splice(0)).toEqual(['a', 'x']);
  });

  test.each([
    ['a number in another format', () => (isBrowser ? '1.000,50' : '1,000.50')],
    [
      'a time in other words',
      () => el('time', { datetime: '2030-05-01' }, isBrowser ? 'yesterday' : 'today'),
    ],
    ['a text that says more', () => ['Tea', isBrowser && ', your favourite']],
    ['a number among other texts', () => ['From ', isBrowser ? '1 000,50' : '1,000.50', '', ' euros']],
    ['other styles', () => span({ class: isBrowser ? 'dark' : 'light' }, 'Tea')],
  ])('it counts beside %s', (_, text) => {
    resume(comp(define('App', () => ul(li(p(text()), buy('b'))))), arrive).click('button');
    expect(bought.splice(0)).toEqual(['b']);
  });

  const either = (served, own) => (isBrowser ? own : served);
  const swatch = (colour) => button({ style: { background: colour }, onclick: () => bought.push(colour) });
  const stock = new Store(0);

  test.each([
    ['its own label', () => div(buy('c', either(' now', ' later')))],
    ['the hour on its label', () => div([either('10:30', '12:00')].map((at) => buy(at, at)))],
    ['the hour in its row', () => ul(li(either('10:30', '12:00'), buy('c')))],
    [
      'the instant of a time',
      () => div(el('time', { datetime: either('10:30', '12:00') }, 'soon'), buy('c')),
    ],
    ['a number, in a reader of a store', (self) => div(self.use(stock), h2(either(12, 13)), buy('c'))],
    ['a text beside it at the top', () => [either('b', 'c'), buy('c')]],
    [
      'the colour of a row that has no text',
      () => div(either(['red', 'blue'], ['blue', 'green']).map(swatch)),
    ],
    ['the number of rows that look the same', () => div([...either('bc', 'c')].map((id) => buy(id)))],
  ])('it is dropped, with a warning, where the browser changes %s, and the next counts', (_, render) => {
    const { page, click } = resume(comp(define('App', render)), (served) => {
      runEarlyScript(served);
      served.querySelector('button').click();
      arrive();
    });
    expect([bought, warned.at(-1)]).toEqual([[], expect.stringContaining('A click was dropped')]);
    click('button');
    expect(bought.splice(0), page.innerHTML).toHaveLength(1);
  });

  const Named = define('Named', (self) =>
    div(h2(self.props.id), button({ onclick: () => bought.push(self.props.id) })),
  );
  const Title = define('Title', ({ props }) => h2(props.id));
  const Chosen = createContext('');
  const Reader = define('Reader', (self) => div(h2(self.use(Chosen)), buy(self.use(Chosen))));

  test.each([
    ['other props', () => div(comp(Named, { id: either('b', 'c') }))],
    ['another value of a context', () => div(Chosen.provide(either('b', 'c'), comp(Reader)))],
    ['its name from a child', () => div(comp(Title, { id: either('b', 'c') }), buy(either('b', 'c')))],
    ['props that didMount has set', ({ state }) => div(comp(Named, { id: state.id }))],
  ])('so is an early click on a component that gets %s at boot', (_, render) => {
    const App = define('App', render, {
      state: { id: 'b' },
      didMount() {
        this.setState({ id: 'c' });
      },
    });
    const { page } = resume(comp(App), (served) => {
      runEarlyScript(served);
      served.querySelector('button').click();
      arrive();
    });
    expect([bought, page.querySelector('h2').textContent]).toEqual([[], 'c']);
  });

  test('an early click counts beside a component that changes by itself, and inside one whose parent does', () => {
    const cart = new Store(0);
    const Cart = define('Cart', (self) => p(self.use(cart)));
    const Buy = define('Buy', () => buy('inside'), { didMount() {} });
    const Beside = define('Beside', () => div(comp(Cart), buy('beside')), { didMount() {} });
    const Around = define('Around', (self) => div(self.use(cart), comp(Buy)));
    resume([comp(Beside), comp(Around)], (served) => {
      runEarlyScript(served);
      for (const each of served.querySelectorAll('button')) each.click();
      cart.set(3);
    });
    expect(bought).toEqual(['beside', 'inside']);
  });

  test('of many components that show a clock, only the first costs a click', () => {
    const Card = define('Card', ({ props }) => li(either('12:00', '12:01'), buy(props.id)));
    const { page } = resume(ul([...'abc'].map((id) => comp(Card, { id }))), arrive);
    for (const each of page.querySelectorAll('button')) each.click();
    expect(bought.splice(0)).toEqual(['b', 'c']);
  });

  test('an early click does not go to a row that an earlier one has sorted into its place', () => {
    const List = define(
      'List',
      (self) => {
        const onclick = (id) => () => bought.push(id) && self.setState({ ids: self.state.ids.toReversed() });
        return ul(self.state.ids.map((id) => li(id, button({ onclick: onclick(id) }))));
      },
      { state: { ids: [...'ABC'] } },
    );
    resume(comp(List), (served) => {
      runEarlyScript(served);
      for (const index of [1, 0]) served.querySelectorAll('button')[index].click();
    });
    expect(bought.splice(0)).toEqual(['B']);
  });
});

test('an open details stays open where plain hydrate corrects its text', () => {
  const page = receive(renderToString(details(summary('old'))));
  page.firstChild.open = true;
  hydrate(details(summary('new')), page);
  expect(page.innerHTML).toBe('<details open=""><summary>new</summary></details>');
});

test('a reader of a sent store repeats the server’s render before it shows the change', () => {
  const leave = vi.fn();
  const Cart = define('Cart', (self) => div(self.use(self.props.count) ? 'full' : p({ leave })));
  const page = receive(serialize(comp(Cart, { count: new Store(0) })));
  boot().props.count.set(1);
  flush();
  expect([page.textContent, leave.mock.calls.length]).toEqual(['full', 1]);
});

describe('a boundary that has caught an error on the server', () => {
  class Missing extends Error {}
  const make = () =>
    Object.assign(new Missing('no row in hunter2'), {
      status: 404,
      code: 'NO_ROW',
      response: new Response(null, { status: 404 }),
    });
  const Throws = () => {
    throw make();
  };
  const fallback = (self, isMissing) =>
    isMissing
      ? button({ onclick: bump(self) }, 'Not found ', self.state.count)
      : button({ onclick() {} }, 'Broken');
  const guard = (show) =>
    define('Guard', (self) => div(self.state.error ? show(self) : comp(Throws)), {
      ...counting,
      didCatch(error) {
        this.setState({ error });
      },
    });

  /** A boundary that reads its error itself, and one that hands it to a child. */
  function guardsFor(isMissing) {
    const Page = define('Page', (self) => fallback(self, isMissing(self.props.error)), counting);
    return [
      guard((self) => fallback(self, isMissing(self.state.error))),
      guard(({ state: { error } }) => comp(Page, { error })),
    ];
  }
  const holdsNoMessage = (served) => expect(served.innerHTML).not.toContain('hunter2');

  test.each([
    ['its status', (error) => error.status === 404],
    ['its code', (error) => error.code === 'NO_ROW'],
    ['a deeper status', (error) => error.response.status === 404],
  ])('shows the same in the browser where it reads %s, and its handlers work', (_, isMissing) => {
    for (const type of guardsFor(isMissing)) {
      const { page, click } = resume(comp(type), holdsNoMessage);
      click('button');
      expect([page.textContent, warned]).toEqual(['Not found 1', []]);
    }
  });

  test('sends no status that it has not read', () => {
    expect(serialize(comp(guard(() => 'Sorry')))).not.toMatch(/404|NO_ROW/);
  });

  test.each([
    ['its class', (error) => error instanceof Missing],
    ['its message', (error) => error.message.startsWith('no row')],
  ])('gets the real error by trying its content again where it reads %s', (_, isMissing) => {
    for (const type of guardsFor(isMissing)) {
      const { page, click } = resume(comp(type), holdsNoMessage);
      click('button');
      expect(page.textContent).toBe('Not found 0');
      click('button');
      expect(page.textContent).toBe('Not found 1');
    }
  });

  test('and where what was sent makes its render throw', () => {
    const reported = vi.spyOn(window, 'reportError').mockImplementation(() => {});
    onTestFinished(() => reported.mockRestore());
    const { page, click } = resume(comp(guard((self) => fallback(self, !self.state.error.response.ok))));
    click('button');
    click('button');
    expect([page.textContent, reported.mock.calls.length]).toEqual(['Not found 1', 1]);
  });
});

import { button, div, li, p, span, ul } from 'heddle/html';
import { serverOnly } from 'heddle/resume';
import { serialize } from 'heddle/server';
import { comp, createContext, flush } from 'heddle/view';
import { describe, expect, test } from 'vitest';
import { bump, Counter, counting, define, ran, resume } from './testing/components.ts';

const Hooked = define('Hooked', () => span(), { didMount: () => ran.push('mounted') });
const counters = (count) => Array.from({ length: count }, (_, id) => comp(Counter, { id, key: id }));

describe('at boot', () => {
  test('one leaf with didMount among 100 siblings is the only one to render', () => {
    resume(comp(define('App', () => div(counters(100), comp(Hooked)))));
    expect(ran).toEqual(['Hooked', 'mounted']);
  });

  test('a parent with didMount leaves its children asleep, and each wakes at its own first event', () => {
    const { page, click } = resume(comp(define('App', () => div(counters(3)), { didMount() {} })));
    click('#c1');
    expect([ran, page.textContent]).toEqual([['App', 'Counter1', 'Counter1'], '010']);
  });

  test('didMount runs children first, also across a component that sleeps', () => {
    const Between = define('Between', () => p(comp(Hooked)));
    resume(comp(define('App', () => div(comp(Between)), { didMount: () => ran.push('app mounted') })));
    expect(ran).toEqual(['Hooked', 'mounted', 'App', 'app mounted']);
  });

  test('a child with no element of its parent around it wakes alone', () => {
    const { page, root, click } = resume(comp(define('App', () => comp(Counter, { id: 1 }))));
    click('#c1');
    expect(ran).toEqual(['Counter1', 'Counter1']);
    root.update();
    flush();
    expect(page.innerHTML).toBe('<button id="c1">1</button>');
  });
});

describe('under a parent that is awake', () => {
  const Row = define('Row', (self) => li(self.props.label), {
    shouldUpdate: (old, next) => old.label !== next.label,
    willUnmount() {
      ran.push(`gone ${this.props.id}`);
    },
    didUpdate(old) {
      ran.push(`was ${old.label}`);
    },
  });
  const Rows = define(
    'Rows',
    (self) => ul(Object.entries(self.state.labels).map(([id, label]) => comp(Row, { key: id, id, label }))),
    {
      state: { labels: { a: 'A', b: 'B', c: 'C' } },
    },
  );

  test('only the rows whose props change wake; the others move and unmount in their sleep', () => {
    const { page, root } = resume(comp(Rows));
    const [a, , c] = page.querySelectorAll('li');
    root.setState({ labels: { c: 'C', a: 'A!' } });
    flush();
    expect(ran).toEqual(['Rows', 'Rows', 'gone b', 'Rowa', 'Rowa', 'was A']);
    expect([page.textContent, ...page.querySelectorAll('li')]).toEqual(['CA!', c, a]);
  });

  test('a row whose props were not sent is not taken for a later one that has its key among its props', () => {
    const List = define('List', () =>
      ul(
        li({ key: 0 }, comp(Counter, { id: 1, likes: 0, onPick() {} })),
        li({ key: 1 }, comp(Counter, { id: 2, likes: 0 })),
      ),
    );
    const { page, click } = resume(comp(List));
    click('#c2');
    click('#c2');
    click('#c1');
    expect([...page.querySelectorAll('button')].map((each) => each.id + each.textContent)).toEqual([
      'c11',
      'c22',
    ]);
  });

  test('nor is one for an earlier one that the browser gives other props', () => {
    let label = 'old';
    const List = define('List', () =>
      div(comp(Counter, { id: 1, likes: 0, label }), p({ key: 0 }, comp(Counter, { id: 2, likes: 0 }))),
    );
    const { page, root, click } = resume(comp(List));
    click('#c2');
    label = 'new';
    root.update();
    flush();
    expect([...page.querySelectorAll('button')].map((each) => each.id + each.textContent)).toEqual([
      'c10',
      'c21',
    ]);
  });

  test('rows with objects as keys stay with their items when those have been reordered meanwhile', () => {
    const List = define('List', (self) =>
      div(self.props.items.map((item) => comp(Counter, { key: item, id: item.id }))),
    );
    const { page, root, click } = resume(comp(List, { items: [{ id: 1 }, { id: 2 }] }));
    click('#c1');
    root.props.items.reverse();
    root.update();
    flush();
    expect(page.innerHTML).toBe('<div><button id="c2">0</button><button id="c1">1</button></div>');
  });
});

describe('below a provider', () => {
  const [Theme, User] = [createContext('light'), createContext('nobody')];
  const Reader = define(
    'Reader',
    (self) => button({ onclick: bump(self) }, `${self.use(User)} ${self.use(Theme)} ${self.state.count}`),
    counting,
  );
  const Between = define('Between', () => p(comp(Reader)), { shouldUpdate: () => false });
  const App = define(
    'App',
    (self) => Theme.provide(self.state.theme, User.provide('Ada', div(comp(Between)))),
    {
      state: { theme: 'dark' },
    },
  );

  test('a reader wakes alone, with each of its values', () => {
    const { page, click } = resume(comp(App));
    click('button');
    expect([ran, page.textContent]).toEqual([['Reader', 'Reader'], 'Ada dark 1']);
  });

  test.each([
    ['asleep', 0],
    ['awake', 1],
  ])('a new value reaches a reader that is %s, through a component that does not update', (_, clicks) => {
    const { page, root, click } = resume(comp(App));
    if (clicks) click('button');
    for (const theme of ['blue', 'green']) {
      root.setState({ theme });
      flush();
      expect(page.textContent).toBe(`Ada ${theme} ${clicks}`);
    }
  });

  test.each([
    ['holds a function', () => ({ toString: () => 'secret' })],
    ['is marked as server-only', () => serverOnly(['secret'])],
  ])('a value that %s is not sent, and its provider wakes instead', (_, make) => {
    const Own = define(
      'Own',
      (self) => button({ onclick: bump(self) }, `${self.use(User)}`.length + self.state.count),
      counting,
    );
    const Holder = define('Holder', () => div(User.provide(make(), comp(Own))));
    expect(serialize(comp(Holder))).not.toContain('secret');
    const { page, click } = resume(comp(Holder));
    click('button');
    expect([ran[0], page.textContent]).toEqual(['Holder', '7']);
  });

  test('what a transient field holds is not sent as the value of a context', () => {
    const Own = define('Own', (self) => span(self.use(User).token.length));
    const Holder = define('Holder', (self) => div(User.provide({ token: self.token }, comp(Own))), {
      statics: { transient: ['token'] },
    });
    expect(serialize(Object.assign(new Holder({}), { token: 'hunter2' }))).not.toContain('hunter2');
  });

  test('a reader that wakes two components in the middle of its render keeps its nodes where they differ', () => {
    let isBrowser = false;
    const Late = define('Late', (self) => [span(self.use(User)), 'late '], { didMount() {} });
    const Middle = define('Middle', () => [comp(Late), 'middle ']);
    const Holder = define('Holder', () => div(Theme.provide('dark', comp(Middle)), isBrowser ? 'new' : p()));
    const { page } = resume(comp(Holder), () => {
      isBrowser = true;
    });
    expect(page.innerHTML).toBe('<div><span>nobody</span>late middle new</div>');
  });

  test('a context that only the browser asks for is found in the middle of the waking render', () => {
    let isBrowser = false;
    const Late = define(
      'Late',
      (self) => button({ onclick: bump(self) }, self.state.count, isBrowser && self.use(Theme)),
      counting,
    );
    const Holder = define('Holder', () => Theme.provide('dark', div(comp(Late), '!')));
    const { page, click } = resume(comp(Holder), () => {
      isBrowser = true;
    });
    click('button');
    expect(page.innerHTML).toBe('<div><button>1dark</button>!</div>');
  });
});

describe('below a boundary', () => {
  const catching = {
    didCatch(error) {
      this.setState({ error: error.message });
    },
  };

  test('a component wakes alone, and the boundary wakes for its first error', () => {
    const Fragile = define(
      'Fragile',
      (self) => {
        if (self.state.count > 1) throw new Error('twice');
        return button({ onclick: bump(self) });
      },
      counting,
    );
    const Between = define('Between', () => p(comp(Fragile)));
    const { page, click } = resume(
      comp(define('Guard', (self) => div(self.state.error ?? comp(Between)), catching)),
    );
    click('button');
    expect(ran).toEqual(['Fragile', 'Fragile']);
    click('button');
    expect(page.innerHTML).toBe('<div>twice</div>');
  });

  test.each([
    ['a function', (render) => render],
    ['a registered class', (render) => define('Child', render)],
  ])(
    'the fallback of an outermost boundary replaces the HTML of %s that throws only in the browser',
    (_, make) => {
      let isBrowser = false;
      const Child = make(() => {
        if (isBrowser) throw new Error('no');
        return div(button({ onclick() {} }, 'dead'));
      });
      const Guard = define('Guard', (self) => (self.state.error ? p('sorry') : comp(Child)), catching);
      const { page, click } = resume(comp(Guard), () => {
        isBrowser = true;
      });
      click('button');
      expect(page.innerHTML).toBe('<p>sorry</p>');
    },
  );
});

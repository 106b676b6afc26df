// What the visitor does before the code that handles it has arrived.

import { boot, hydrate } from 'heddle/boot';
import { a, button, details, div, form, input, summary, textarea } from 'heddle/html';
import { register, registerLazy } from 'heddle/resume';
import { renderToString, renderToStringAsync, serialize, serializeAsync } from 'heddle/server';
import { Component, comp, loadable } from 'heddle/view';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { press } from '../view/testing/user.ts';
import { define } from './testing/components.ts';
import { receive, runEarlyScript } from './testing/wire.ts';

let gone = 0;
const heard = [];
const hear = (event) => {
  event.preventDefault();
  heard.push(event.type);
};
const login = () =>
  form({ onsubmit: hear }, input({ name: 'password' }), button({ type: 'button', onclick: hear }), button());
const Login = define('Login', login);

/** Counts the submits that would have left the page, and keeps them from it. */
function watchSubmits() {
  const left = [];
  const listener = (event) => {
    if (!event.defaultPrevented) left.push(event.target);
    event.preventDefault();
  };
  addEventListener('submit', listener);
  onTestFinished(() => removeEventListener('submit', listener));
  return left;
}

function useLogin(page) {
  for (const each of page.querySelectorAll('button')) each.click();
}

test('a click and a submit before boot are held and played back, with no option', () => {
  const left = watchSubmits();
  const page = receive(serialize(comp(Login)));
  runEarlyScript(page);
  useLogin(page);
  boot();
  expect([heard.splice(0), left, page.querySelector('script')]).toEqual([['click', 'submit'], [], null]);
});

test('so is a submit whose button has the handler, and a form with none goes through at once', () => {
  const left = watchSubmits();
  const page = receive(
    serialize(comp(define('Forms', () => [form(button({ onclick: hear })), form(button())]))),
  );
  runEarlyScript(page);
  useLogin(page);
  expect(left).toEqual([page.children[1]]);
  boot();
  expect([heard.splice(0), left.length]).toEqual([['click'], 1]);
});

test('a click that opened details before boot does not close them when it is played back', () => {
  const page = receive(
    serialize(comp(define('Fold', () => details(summary({ onclick: () => heard.push('click') }))))),
  );
  runEarlyScript(page);
  page.querySelector('summary').click();
  boot();
  expect([heard.splice(0), page.firstChild.open]).toEqual([['click'], true]);
});

test('text that replaces what an early submit has cleared arrives whole, with one change for its keys', () => {
  const sent = [];
  const onsubmit = (event) => {
    event.preventDefault();
    sent.push(event.target[0].value);
    event.target[0].value = '';
  };
  const page = receive(
    serialize(comp(define('Add', () => form({ onsubmit }, input({ onkeydown() {}, onchange: hear }))))),
  );
  runEarlyScript(page);
  const field = page.querySelector('input');
  for (const texts of [['o', 'on', 'one'], ['once']]) {
    for (const text of texts) {
      field.dispatchEvent(new KeyboardEvent('keydown', { key: 'x', bubbles: true }));
      field.value = text;
      field.dispatchEvent(new Event('input', { bubbles: true }));
    }
    field.form.requestSubmit();
  }
  boot();
  expect([sent, heard.splice(0)]).toEqual([
    ['one', 'once'],
    ['change', 'change'],
  ]);
});

test('a page with no handlers, or with earlyEvents off, has no script to run', () => {
  expect(serialize(comp(define('Still', () => div())))).not.toContain('heddle.early');
  expect(serialize(comp(Login), { earlyEvents: false })).not.toContain('heddle.early');
});

test('a page in another format is refused and left whole, and the form that waited goes through', () => {
  const left = watchSubmits();
  const page = receive(serialize(comp(Login)).replace('"version":5', '"version":4'));
  runEarlyScript(page);
  useLogin(page);
  const before = page.innerHTML;
  expect(() => boot()).toThrow(expect.objectContaining({ code: 'other-build' }));
  page.querySelector('form').requestSubmit();
  expect([page.innerHTML, left.length, heard]).toEqual([before, 2, []]);
});

const word = (props) => input({ type: 'password', name: 'word', ...props });
/** Each with whether it keeps its password out of the URL. */
const PASSWORD_FORMS = [
  ['with no method', () => form({ onsubmit: hear }, word(), button()), false],
  [
    'whose button gets',
    () => form({ method: 'post', onsubmit: hear }, word(), button({ formmethod: 'get' })),
    false,
  ],
  [
    'whose field is outside',
    () => [form({ id: 'in', onsubmit: hear }, button()), word({ form: 'in' })],
    false,
  ],
  ['with a field named method', () => form({ onsubmit: hear }, word({ name: 'method' }), button()), false],
  ['that posts', () => form({ method: 'post', onsubmit: hear }, word(), button()), true],
  ['whose button posts', () => form({ onsubmit: hear }, word(), button({ formmethod: 'post' })), true],
];

describe.each([
  ['never comes', () => vi.advanceTimersByTime(15_000)],
  [
    'refuses the page',
    () =>
      expect(() => boot(undefined, { buildId: 'next' })).toThrow(
        expect.objectContaining({ code: 'other-build' }),
      ),
  ],
])('when boot %s, no password enters the URL', (_, fail) => {
  test.each(PASSWORD_FORMS)('from a form %s', (_, view, isSafe) => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const left = watchSubmits();
    const page = receive(serialize(comp(define('Secret', view)), { buildId: 'last' }));
    runEarlyScript(page);
    page.querySelector('button').click();
    fail();
    page.querySelector('button').click();
    expect(left).toHaveLength(isSafe ? 2 : 0);
  });
});

test.each([
  ['boot', serialize, () => boot(), false],
  ['boot, with the early script', serialize, () => boot(), true],
  ['hydrate', renderToString, hydrate, false],
])('a controlled checkbox with onclick stays ticked under %s', async (_, write, start, isRecorded) => {
  const Agree = define('Agree', (self) =>
    div(
      input({
        type: 'checkbox',
        checked: !!self.state.on,
        onclick: () => self.setState({ on: !self.state.on }),
      }),
      `${self.state.on}`,
    ),
  );
  const page = receive(write(comp(Agree)));
  if (isRecorded) runEarlyScript(page);
  page.querySelector('input').click();
  start(comp(Agree), page);
  expect([page.querySelector('input').checked, page.textContent]).toEqual([true, 'true']);
});

test.each(['before boot', 'while its code is on its way'])(
  'Enter that a handler prevents leaves no line break, %s',
  async (when) => {
    const sent = [];
    const make = () =>
      class extends Component {
        render() {
          const onkeydown = (event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            sent.push(event.target.value);
            event.target.value = '';
          };
          return textarea({ onkeydown });
        }
      };
    const [OnServer, id, code] = [make(), `Chat${when.length}`, Promise.withResolvers()];
    register({ [`server${id}`]: OnServer });
    const page = receive(serialize(comp(OnServer)).replace(`server${id}`, id));
    if (when === 'before boot') {
      register({ [id]: make() });
      runEarlyScript(page);
    } else {
      registerLazy({ [id]: () => code.promise });
      boot();
    }
    const field = page.querySelector('textarea');
    field.focus();
    await press('a', 'Enter', 'b', 'c', 'Enter');
    boot();
    code.resolve(make());
    await expect.poll(() => [sent, field.value]).toEqual([['a', 'bc'], '']);
  },
);

test.each([
  ['boot', serializeAsync, () => boot()],
  ['hydrate', renderToStringAsync, hydrate],
])('a form in a loadable waits for its code under %s, and so do clicks', async (_, write, start) => {
  const left = watchSubmits();
  let Lazy = loadable(async () => login);
  const App = define('App', () => div(comp(Lazy)));
  const page = receive(await write(comp(App)));
  const code = Promise.withResolvers();
  Lazy = loadable(() => code.promise);
  start(comp(App), page);
  page.querySelector('input').value = 'hunter2';
  useLogin(page);
  expect([heard, left]).toEqual([[], []]);
  code.resolve(login);
  await expect.poll(() => heard).toEqual(['click', 'submit']);
  expect([heard.splice(0).length, left, page.querySelector('input').value]).toEqual([2, [], 'hunter2']);
});

describe.each([
  [
    'registerLazy',
    (render, load) => {
      const id = `Gone${gone++}`;
      const OnServer = class extends Component {
        render() {
          return render();
        }
      };
      register({ [`server${id}`]: OnServer });
      const page = receive(serialize(comp(OnServer)).replace(`server${id}`, id));
      registerLazy({ [id]: load });
      boot();
      return page;
    },
  ],
  [
    'loadable',
    async (render, load) => {
      let Lazy = loadable(async () => render);
      const App = define('App', () => div(comp(Lazy)));
      const page = receive(await serializeAsync(comp(App)));
      Lazy = loadable(load);
      boot();
      return page;
    },
  ],
])('if the code of %s does not arrive', (_, open) => {
  const notFound = () => Promise.reject(new Error('404'));
  /** Takes the errors that are reported, and those of the renders that run in a microtask. */
  function takeErrors() {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const spies = [
      vi.spyOn(window, 'reportError').mockImplementation(() => {}),
      vi
        .spyOn(window, 'queueMicrotask')
        .mockImplementation((run) => Promise.resolve().then(run).catch(reportError)),
    ];
    onTestFinished(() => {
      vi.useRealTimers();
      for (const spy of spies) spy.mockRestore();
    });
    return spies[0].mock.calls;
  }

  test('a form goes through as with scripts off, each time that it is sent', async () => {
    const [errors, left] = [takeErrors(), watchSubmits()];
    const page = await open(login, notFound);
    for (const count of [1, 2]) {
      page.querySelector('form').requestSubmit();
      expect(left).toHaveLength(count - 1);
      await vi.advanceTimersByTimeAsync(1500);
      expect(left).toHaveLength(count);
    }
    expect(`${errors[0]}`).toContain('404');
  });

  test('so does a link, and a form whose download never ends', async () => {
    takeErrors();
    const left = watchSubmits();
    const page = await open(
      () => [login(), a({ href: '#followed', onclick: hear })],
      () => new Promise(() => {}),
    );
    onTestFinished(() => history.replaceState(null, '', location.pathname + location.search));
    page.querySelector('form').requestSubmit();
    await vi.advanceTimersByTimeAsync(15_000);
    page.querySelector('a').click();
    expect([left.length, location.hash]).toEqual([1, '']);
    await vi.advanceTimersByTimeAsync(15_000);
    expect(location.hash).toBe('#followed');
  });

  test.each(PASSWORD_FORMS)('no password enters the URL from a form %s', async (_, view, isSafe) => {
    takeErrors();
    const left = watchSubmits();
    const page = await open(view, notFound);
    page.querySelector('button').click();
    await vi.advanceTimersByTimeAsync(20_000);
    expect(left).toHaveLength(isSafe ? 1 : 0);
  });
});

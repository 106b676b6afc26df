import { div, li, p, span, ul } from 'heddle/html';
import { register, serverOnly } from 'heddle/resume';
import { serialize } from 'heddle/server';
import { Component, comp, keyed } from 'heddle/view';
import { expect, onTestFinished, test, vi } from 'vitest';

let count = 0;

function define(name, render, { statics, ...members } = {}) {
  class Defined extends Component {
    render() {
      return render(this);
    }
  }
  Object.assign(Defined.prototype, members);
  Object.defineProperty(Object.assign(Defined, statics), 'name', { value: name });
  register({ [name + count++]: Defined });
  return Defined;
}

function warnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.flat();
}

const user = () => ({ name: 'Ada', hash: 'hunter2' });
const Row = define('Row', (self) => li(self.props.name ?? self.props.user?.name, self.children));

test.each([
  ['an object', user()],
  ['a string', 'hunter2'],
])('what a key holds never leaves the server, as %s', (_, key) => {
  const List = define('List', () => ul(comp(Row, { key, name: 'Ada' }), [li({ key })], [keyed(key, li())]));
  const pages = [
    comp(List),
    comp(Row, { key, name: 'Ada' }),
    comp(Row, { name: 'Ada' }, p({ key }), ul(comp(Row, { key }))),
    new Row({ key, name: 'Ada' }),
  ];
  for (const page of pages) expect(serialize(page)).toMatch(/^(?!.*hunter2).*Ada/);
});

test('transient props stay on the server, and are refused where no parent has them', () => {
  const Private = define('Private', (self) => span(self.props.token.length), {
    statics: { transient: ['props'] },
  });
  expect(serialize(comp(define('App', () => div(comp(Private, { token: 'hunter2' })))))).not.toContain(
    'hunter2',
  );
  expect(() => serialize(comp(Private, { token: 'hunter2' }))).toThrow(/Private: its props are transient/);
});

test('a server-only object is left out wherever it turns up', () => {
  const secret = serverOnly(user());
  const App = define('App', () => ul(comp(Row, { user: secret })));
  const app = Object.assign(new App({ secret }), { state: { deep: [new Map([['user', secret]])] } });
  expect(serialize(app)).toMatch(/^(?!.*hunter2).*>Ada</);
  expect(() => serverOnly('text')).toThrow('takes an object');
});

test.each([
  ['warns', user, [expect.stringMatching(/App.user is transient, but .* serverOnly/)]],
  ['does not warn if it is server-only', () => serverOnly(user()), []],
])('a transient object in the props of a registered child %s', (_, make, expected) => {
  const warned = warnings();
  const App = define('App', (self) => ul(comp(Row, { user: self.user })), {
    statics: { transient: ['user'] },
  });
  serialize(Object.assign(new App({}), { user: make() }));
  expect(warned()).toEqual(expected);
});

test.each([
  ['the error warns', (error) => error, [expect.stringMatching(/error that Guard's didCatch has kept/)]],
  ['a text of its own does not', () => 'Sorry', []],
])('a boundary that keeps %s', (_, keep, expected) => {
  const warned = warnings();
  const Guard = define('Guard', (self) => (self.state.error ? 'Sorry' : comp(() => null.crash)), {
    didCatch(error) {
      this.setState({ error: keep(error) });
    },
  });
  serialize(comp(Guard));
  expect(warned()).toEqual(expected);
});

import { boot } from 'heddle/boot';
import { button, div, form, input } from 'heddle/html';
import { register, registerLazy } from 'heddle/resume';
import { serialize } from 'heddle/server';
import { Component, comp, flush, handle } from 'heddle/view';
import { expect, onTestFinished, test, vi } from 'vitest';
import { press } from '../view/testing/user.ts';
import { receive } from './testing/wire.ts';

let count = 0;

/** Boots a page whose `Report` is a twin of the server's, and arrives when a download is resolved. */
function bootLazily(around = (Report) => comp(Report), hooks = {}) {
  const make = () => {
    class Report extends Component {
      static defaults = { step: 1 };
      state = { heard: [], count: 0 };
      render() {
        const hear = (event) => {
          if (event.type === 'submit') event.preventDefault();
          const heard = [...this.state.heard, event.key ?? event.type];
          this.setState({ heard, count: this.state.count + this.props.step });
        };
        return form(
          { onsubmit: hear },
          button({ type: 'button', onclick: hear }, this.state.count),
          input({ onkeydown: hear }),
          button({ id: 'send' }),
        );
      }
    }
    Object.assign(Report.prototype, hooks);
    return Report;
  };
  const [OnServer, Report, id] = [make(), make(), `Report${count++}`];
  register({ [`server${id}`]: OnServer });
  const page = receive(serialize(around(OnServer)).replaceAll(`server${id}`, id));
  const downloads = [];
  registerLazy({
    [id]: () =>
      new Promise((resolve, reject) =>
        downloads.push({ arrive: () => resolve({ default: Report }), reject }),
      ),
  });
  return { page, downloads, Report, root: boot() };
}

test('the code is fetched at the first event, and every event meanwhile reaches it once, in order', async () => {
  const { page, downloads, Report, root } = bootLazily();
  let outside = 0;
  page.addEventListener('click', ({ target }) => (outside += target.type === 'button'));
  expect(downloads).toHaveLength(0);
  page.querySelector('button').click();
  page.querySelector('input').dispatchEvent(new KeyboardEvent('keydown', { key: 'a', bubbles: true }));
  page.querySelector('#send').click();
  expect(downloads).toHaveLength(1);
  downloads[0].arrive();
  await expect.poll(() => root.state.heard).toEqual(['click', 'a', 'submit']);
  expect([root instanceof Report, page.textContent, outside]).toEqual([true, '3', 1]);
});

test('what is typed and sent while the code is on its way ends as it would have with the code there', async () => {
  const posted = [];
  const { page, downloads, root } = bootLazily(undefined, {
    render() {
      const field = (name) =>
        input({
          name,
          value: this.state[name] ?? '',
          oninput: handle.text((text) => this.setState({ [name]: text })),
        });
      const onsubmit = (event) => {
        event.preventDefault();
        posted.push(this.state.text);
        this.setState({ text: '' });
      };
      return form(
        { onsubmit },
        button({ type: 'button', onclick: () => this.update() }),
        field('who'),
        field('text'),
        button(),
      );
    },
  });
  const { who, text } = page.firstChild.elements;
  page.querySelector('button').click();
  who.focus();
  await press(...'ada');
  text.focus();
  await press(...'one', 'Enter', ...'two');
  downloads[0].arrive();
  await expect.poll(() => posted).toEqual(['one']);
  expect([who.value, text.value, root.state.who, root.state.text]).toEqual(['ada', 'two', 'ada', 'two']);
});

test('a failed download is reported, and tried again without losing the event', async () => {
  const reported = vi.spyOn(window, 'reportError').mockImplementation(() => {});
  onTestFinished(() => reported.mockRestore());
  const { page, downloads } = bootLazily();
  page.querySelector('button').click();
  downloads[0].reject(new Error('offline'));
  await expect.poll(() => downloads.length, { timeout: 10_000 }).toBe(2);
  expect(reported.mock.calls).toEqual([
    [expect.objectContaining({ message: expect.stringMatching(/Report\d did not load: Error: offline/) })],
  ]);
  downloads[1].arrive();
  await expect.poll(() => page.textContent).toBe('1');
});

test('setState fetches the code, and shows when it has arrived', async () => {
  const { page, downloads, root } = bootLazily();
  root.setState({ count: 7 });
  downloads[0].arrive();
  await expect.poll(() => page.textContent).toBe('7');
});

test('one with didMount is fetched at boot', async () => {
  const didMount = vi.fn();
  const { downloads } = bootLazily(undefined, { didMount });
  downloads[0].arrive();
  await expect.poll(() => didMount.mock.calls.length).toBe(1);
});

test('one among the children of another keeps its state when that one wakes', async () => {
  class Layout extends Component {
    render() {
      return div({ title: this.state.title }, this.children);
    }
  }
  register({ Layout });
  const { page, downloads, root } = bootLazily((Report) => comp(Layout, {}, comp(Report)));
  page.querySelector('button').click();
  downloads[0].arrive();
  await expect.poll(() => page.textContent).toBe('1');
  root.setState({ title: 'new' });
  flush();
  expect([page.firstChild.title, page.textContent]).toEqual(['new', '1']);
});

test('a class in the place of a loader is refused', () => {
  expect(() => registerLazy({ Report: class {} })).toThrow('Give a function that imports its module');
});

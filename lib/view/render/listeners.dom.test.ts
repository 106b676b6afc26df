import { a, button, div, input, label, option, p, select, textarea } from 'heddle/html';
import { Component, flush, handle } from 'heddle/view';
import { describe, expect, test, vi } from 'vitest';
import { container, stage } from '../testing/stage.ts';
import { click } from '../testing/user.ts';

describe('a handler', () => {
  test('is swapped without touching the listener, and removed with it', () => {
    const [first, second, other] = [vi.fn(), vi.fn(), vi.fn()];
    const view = stage(button({ onclick: first, onkeyup: other }));
    const node = view.one('button');
    const [add, remove] = [vi.spyOn(node, 'addEventListener'), vi.spyOn(node, 'removeEventListener')];
    view.update(button({ onclick: second, onkeyup: other }));
    node.click();
    view.update(button({ onclick: false, onkeyup: other }));
    node.click();
    node.dispatchEvent(new Event('keyup'));
    expect([first, second, other, add, remove].map((spy) => spy.mock.calls.length)).toEqual([0, 1, 1, 0, 1]);
  });

  test('is silent once its element is unmounted', () => {
    const heard = vi.fn();
    const view = stage(div(p(button({ onclick: heard }))));
    const node = view.one('button');
    view.update(div());
    node.click();
    expect(heard).not.toHaveBeenCalled();
  });

  test.each(['document', 'shadow root'])(
    "added by a child's click in a %s misses that click",
    async (where) => {
      const closed = vi.fn();
      class Menu extends Component {
        render() {
          const open = () => this.setState({ open: true });
          return div({ onclick: this.state.open && closed }, button({ onclick: open }, 'Open'));
        }
      }
      const box = where === 'document' ? container() : container().attachShadow({ mode: 'open' });
      const view = stage(new Menu(), box);
      await click(view.one('button'));
      expect(closed).toHaveBeenCalledTimes(0);
      await click(view.one('button'));
      expect(closed).toHaveBeenCalledTimes(1);
    },
  );

  test('added during a click by a foreign listener misses that click', () => {
    const heard = vi.fn();
    const view = stage(div(button()));
    view.one('button').onclick = () => view.update(div({ onclick: heard }, button()));
    view.one('button').click();
    expect(heard).not.toHaveBeenCalled();
  });

  test('that renders during a patch waits for the patch to end', () => {
    const log = [];
    const field = input({
      onblur() {
        view.update(div('last'));
        flush();
        log.push(view.box.textContent);
      },
    });
    class Blurs extends Component {
      render() {
        view.one('input').dispatchEvent(new FocusEvent('blur'));
        return 'b';
      }
    }
    const view = stage(div('a', field));
    view.update(div('A', field, new Blurs(), 'c'));
    expect([log, view.html()]).toEqual([['A'], '<div>last</div>']);
  });

  test('on a focused field that is removed does not break the patch', () => {
    const view = stage(div({ onfocusout: () => view.update(div('done')) }, input()));
    view.one('input').focus();
    view.update(div({ onfocusout: () => view.update(div('done')) }, 'done'));
    expect(view.html()).toBe('<div>done</div>');
  });
});

describe('a handler with options', () => {
  test('hears the capture phase before the target, beside one for the bubbling, until it is removed', () => {
    const log = [];
    const note = (name) => (event) => log.push(`${name} ${event.eventPhase}`);
    const tree = (capture) =>
      div({ onclick: note('up'), 'oncapture:click': capture }, button({ onclick: note('target') }));
    const view = stage(tree(note('old')));
    view.update(tree(note('down')));
    view.one('button').click();
    view.update(tree(undefined));
    view.one('button').click();
    expect(log).toEqual(['down 1', 'target 2', 'up 3', 'target 2', 'up 3']);
  });

  test('captures an event that does not bubble, by its exact name', () => {
    const heard = vi.fn();
    const view = stage(div({ 'oncapture:itemPicked': heard }, p()));
    for (const type of ['itempicked', 'itemPicked']) view.one('p').dispatchEvent(new Event(type));
    expect(heard.mock.calls.map(([event]) => event.type)).toEqual(['itemPicked']);
  });

  test.each([
    ['onwheel', 3, true],
    ['onpassive:wheel', 3, false],
    ['oncapture:wheel', 1, true],
    ['oncapturepassive:wheel', 1, false],
  ])('%s runs in phase %i, and can cancel: %s', (name, phase, cancels) => {
    const phases = [];
    const cancel = (event) => {
      phases.push(event.eventPhase);
      event.preventDefault();
    };
    const event = new WheelEvent('wheel', { bubbles: true, cancelable: true });
    stage(div({ [name]: cancel }, p()))
      .one('p')
      .dispatchEvent(event);
    expect([phases, event.defaultPrevented]).toEqual([[phase], cancels]);
  });

  test('leaves a colon in an exact name alone', () => {
    const heard = vi.fn();
    stage(p({ 'on:tab:capture': heard }))
      .one('p')
      .dispatchEvent(new Event('tab:capture'));
    expect(heard).toHaveBeenCalledOnce();
  });
});

describe('handle', () => {
  function fire(make, adapter, text) {
    const callback = vi.fn();
    const node = stage(make({ oninput: adapter(callback) })).box.firstChild;
    if (text !== undefined) node.value = text;
    const prevented = !node.dispatchEvent(new Event('input', { cancelable: true }));
    return { node, prevented, calls: callback.mock.calls };
  }

  test('action passes nothing, element the element, and both prevent the default', () => {
    expect(fire(a, handle.action)).toMatchObject({ prevented: true, calls: [[]] });
    const { node, calls, prevented } = fire(a, handle.element);
    expect([calls[0][0] === node, prevented]).toEqual([true, true]);
  });

  test('text reads each kind of element', () => {
    expect(fire(textarea, handle.text, 'x').calls).toEqual([['x']]);
    expect(fire((on) => select(on, option({ value: 'v' }, 'V')), handle.text).calls).toEqual([['v']]);
    expect(fire((on) => p(on, 'words'), handle.text).calls).toEqual([['words']]);
    expect(fire((on) => button(on, '7'), handle.int).calls).toEqual([[7]]);
  });

  test.each([
    ['12', 12, 12],
    [' -3 ', -3, -3],
    ['1.5', null, 1.5],
    ['.5e1', 5, 5],
    ['9007199254740993', null, 9007199254740992],
    ...['', ' ', '-', '12px', '0x10', 'Infinity', '1e999', '1,5'].map((text) => [text, null, null]),
  ])('reads %j as the int %j and the float %j', (text, int, float) => {
    expect(fire(input, handle.int, text).calls).toEqual(int === null ? [] : [[int]]);
    expect(fire(input, handle.float, text).calls).toEqual(float === null ? [] : [[float]]);
  });

  test("never undoes a checkbox's click, on the box, its label or an ancestor", () => {
    const seen = vi.fn();
    const box = input({ type: 'checkbox', onclick: handle.checked(seen) });
    const view = stage(div({ onclick: handle.action(() => {}) }, label(box, p('words'))));
    view.one('input').click();
    expect(view.one('input').checked).toBe(true);
    view.one('p').click();
    expect(seen.mock.calls).toEqual([[true], [false]]);
  });

  test('gives no handler for an absent callback, and refuses a string', () => {
    expect(handle.action(undefined)).toBeUndefined();
    expect(() => handle.text('x')).toThrow('handle takes a function');
  });
});

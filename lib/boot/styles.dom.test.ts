import { boot, hydrate } from 'heddle/boot';
import { b, button, details, div, input, p, progress, section, textarea } from 'heddle/html';
import { register } from 'heddle/resume';
import { renderToString, serialize } from 'heddle/server';
import { Component, comp, css, flush, mount, raw } from 'heddle/view';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { receive } from './testing/wire.ts';

afterEach(() => {
  document.adoptedStyleSheets = [];
  vi.unstubAllGlobals();
});

const styled = (styles, render) => Object.assign(render, { styles });
const orders = (page, selector) =>
  Array.from(page.querySelectorAll(selector), (node) => getComputedStyle(node).order).join(' ');

/** Leaves what an engine without `@scope` would keep. */
function dropScopeRules() {
  for (const sheet of [...document.styleSheets, ...document.adoptedStyleSheets]) {
    for (let index = sheet.cssRules.length; index--; ) {
      if (sheet.cssRules[index].cssText.startsWith('@scope')) sheet.deleteRule(index);
    }
  }
}

const ways = {
  mounted(view) {
    const page = receive('');
    onTestFinished(mount(view, page).unmount);
    return page;
  },
  'written by the server': (view) => receive(renderToString(view)),
  hydrated(view) {
    const page = receive(renderToString(view));
    onTestFinished(hydrate(view, page).unmount);
    return page;
  },
};

const cases = Object.keys(ways).flatMap((way) => [
  [way, 'with'],
  [way, 'without'],
]);

describe.each(cases)('styles that are %s, %s @scope,', (way, scope) => {
  function show(view) {
    if (scope === 'without') vi.stubGlobal('CSSScopeRule', undefined);
    const page = ways[way](view);
    if (scope === 'without') dropScopeRules();
    return page;
  }

  test('follow a change to the class or an attribute of the top element', () => {
    const styles = css`:scope.open { order: 1 } :scope.open b { order: 2 } :scope:not([lang]) > p { order: 3 }`;
    const page = show(comp(styled(styles, () => div(p(b())))));
    const top = page.querySelector('div');
    expect(orders(page, 'div, p, b')).toBe('0 3 0');
    top.className = 'open';
    expect(orders(page, 'div, p, b')).toBe('1 3 2');
    top.lang = 'en';
    expect(orders(page, 'div, p, b')).toBe('1 0 2');
    top.className = '';
    expect(orders(page, 'div, p, b')).toBe('0 0 0');
  });

  test('reach form controls, raw HTML and nodes that other scripts add', () => {
    const view = () => div(input(), textarea(), details(), progress(), raw('<p><input></p>'));
    const page = show(comp(styled(css`* { order: 1 } input { order: 2 }`, view)));
    page.querySelector('p').append(document.createElement('input'));
    expect(orders(page, 'div *')).toBe('2 1 1 1 1 2 2');
  });

  test('keep each instance of a recursive component apart', () => {
    const Item = styled(css`p input { order: 3 }`, ({ depth }) => section(p(input()), comp(Tree, { depth })));
    const Tree = styled(css`input { order: 1 } :scope.open input { order: 2 }`, ({ depth }) =>
      div({ class: { open: depth % 2 === 0 } }, p(input()), depth > 0 && comp(Item, { depth: depth - 1 })),
    );
    const depth = way === 'written by the server' ? 6 : 30;
    expect(orders(show(comp(Tree, { depth })), 'input')).toBe(`${'2 3 1 3 '.repeat(depth / 2)}2`);
  });

  test('apply :deep() from the instance that asks for it, in a recursive component', () => {
    const Box = styled(css`.asks :deep(b) { order: 1 }`, ({ depth }) =>
      div(b(), section({ class: { asks: depth === 1 } }, depth > 0 && comp(Box, { depth: depth - 1 }))),
    );
    expect(orders(show(comp(Box, { depth: 3 })), 'b')).toBe('0 0 0 1');
  });

  const Card = styled(css`p { order: 1 }`, ({ children }) => section(p(), children));

  test("reach the children passed to another component through :deep(), and win over that one's rules", () => {
    const Parent = styled(css`p { order: 2 } b, :deep(.note) { order: 3 }`, () =>
      div(p(), b(), comp(Card, null, p(), p({ class: 'note' }), b())),
    );
    expect(orders(show([comp(Parent), p({ class: 'note' })]), 'p, b')).toBe('2 3 1 1 3 0 0');
  });

  test.each([
    [css`.own :deep(b) { order: 4 }`, '4 4 0'],
    [css`.own { :deep(p > b, i) { order: 4 } }`, '0 4 0'],
    [css`.own > :deep(section) > b { order: 4 }`, '4 0 0'],
    [css`i, :deep(.own) { b { order: 4 } }`, '4 4 4'],
    [css`:scope.shut :deep(b) { order: 4 }`, '0 0 0'],
  ])('keep what comes before :deep() in the component (%#)', (styles, expected) => {
    const Parent = styled(styles, () =>
      div(div({ class: 'own' }, comp(Card, null, b(), p(b()))), comp(Card, null, p({ class: 'own' }, b()))),
    );
    expect(orders(show(comp(Parent)), 'b')).toBe(expected);
  });
});

test('an instance in another root counts the instances around its container', () => {
  const Box = styled(css`input { order: 1 }`, () => div(p(input())));
  vi.stubGlobal('CSSScopeRule', undefined);
  const page = ways.mounted(comp(Box));
  onTestFinished(mount(comp(Box), page.querySelector('p')).unmount);
  expect(orders(page, 'input')).toBe('1 1');
});

test(':deep() applies before boot, and to what a class renders once it wakes', () => {
  const Frame = ({ children }) => section(children);
  class Notes extends Component {
    static styles = css`:deep(.note) { order: 1 }`;
    render() {
      const more = button({ class: 'note', onclick: () => this.setState({ more: true }) });
      return div(comp(Frame, null, more, this.state.more && input({ class: 'note' })));
    }
  }
  register({ Notes });
  const page = receive(serialize(comp(Notes)));
  expect(orders(page, '.note')).toBe('1');
  boot();
  page.querySelector('button').click();
  flush();
  expect(orders(page, '.note')).toBe('1 1');
});

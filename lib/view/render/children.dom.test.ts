import { div, li, main, p, select, ul } from 'heddle/html';
import { Component, comp, flush, portal } from 'heddle/view';
import { describe, expect, test } from 'vitest';
import { container, saying, stage } from '../testing/stage.ts';

function* rows(keys) {
  for (const key of keys) yield li({ key }, key);
}

describe('an iterable as a child', () => {
  class Bag {
    [Symbol.iterator] = () => rows('ab');
  }

  test.each([
    ['a Set', () => new Set(rows('ab'))],
    ["a Map's values", () => new Map([...rows('ab')].entries()).values()],
    ['a generator', () => rows('ab')],
    ['an instance of a class', () => new Bag()],
    ['a plain object', () => ({ [Symbol.iterator]: () => rows('ab') })],
  ])('shows %s, in the first position too', (_, make) => {
    expect(stage(div(ul(make()), ul(null, make()))).html()).toBe(
      `<div>${'<ul><li>a</li><li>b</li></ul>'.repeat(2)}</div>`,
    );
  });

  test('is patched as an array is, by its keys', () => {
    const view = stage(ul([...rows('abc')]));
    const [a, , c] = view.all('li');
    view.update(ul(rows('ca')));
    expect(view.all('li')).toEqual([c, a]);
    view.update(ul(new Set(rows('ac'))));
    expect(view.all('li')[0]).toBe(a);
  });

  test('that can be read only once is still there at the next render, and in a second place', () => {
    class List extends Component {
      render() {
        return [ul(this.children), ul(this.children)];
      }
    }
    const list = new List({}, rows('ab'));
    const view = stage(list);
    list.update();
    flush();
    expect(view.box.textContent).toBe('abab');
  });

  test('is read again at each render if it can be', () => {
    const names = new Set(['a']);
    const view = stage(p(null, names));
    view.update(p(null, names.add('b')));
    expect(view.box.textContent).toBe('ab');
  });

  test('is no Map and no DOM node, though they can be iterated', () => {
    expect(() => stage(div(new Map([['a', 'b']])))).toThrow('[object Map]');
    const node = stage(select()).one('select');
    expect(() => stage(div(node))).toThrow('[object HTMLSelectElement]');
  });
});

describe('a portal into the container of its own tree', () => {
  const page = (box, tag = main) => tag('page', portal(p('modal', portal(p('above'), box)), box));

  test('comes last, by the time that hooks run', () => {
    const box = container();
    let seen;
    stage(main({ ref: () => (seen = box.textContent) }, page(box)), box);
    expect([box.textContent, seen]).toEqual(['pagemodalabove', 'pagemodalabove']);
  });

  test('comes last when the tree is replaced, and before later siblings of its own', () => {
    const box = container();
    const view = stage(page(box), box);
    view.update(page(box, div));
    expect(box.textContent).toBe('pagemodalabove');
    view.update([portal('first', box), 'second']);
    expect(box.textContent).toBe('secondfirst');
    view.root.unmount();
    expect(box.childNodes).toHaveLength(0);
  });

  test('keeps the last place while it shows nothing', () => {
    const box = container();
    const view = stage(main('page', portal(null, box)), box);
    view.update(main('page', portal('modal', box)));
    expect(box.textContent).toBe('pagemodal');
  });
});

describe('a deep tree', () => {
  class Level extends Component {
    render() {
      return this.props.child;
    }
  }
  const Plain = (props) => props.child;
  const nest = (depth, wrap, child) => Array.from({ length: depth }).reduce(wrap, child);

  test.each([
    ['elements', 1499, (child) => div({ key: 1 }, null, child)],
    ['templates', 749, (child) => div(p(child, null))],
    ['classes', 1499, (child) => comp(Level, { child })],
    ['instances', 1499, (child) => new Level({ child })],
    ['functions', 1499, (child) => comp(Plain, { child })],
    ['arrays that change their length', 1499, (child, extra) => [...extra, child]],
  ])('of %s is mounted, patched and removed up to the limit', (_, depth, wrap) => {
    // Outside the document, since no browser lays out so deep a page quickly.
    const tree = (word, extra) => nest(depth, (child) => wrap(child, extra), word);
    const view = stage(tree('a', []), document.createElement('div'));
    view.update(tree('b', [p({ key: 1 })]));
    view.update(tree('c', []));
    expect(view.box.textContent).toBe('c');
    view.root.unmount();
    expect(view.html()).toBe('');
  });

  test('past the limit is refused, with the limit and the component', () => {
    const Tower = () => nest(2000, (child) => div(child), 'top');
    expect(() => stage(comp(Tower), document.createElement('div'))).toThrow(
      expect.objectContaining({
        name: 'RangeError',
        message: expect.stringContaining(
          saying('more than 1500 deep in <div> in Tower', 'depth | 1500 | <div> in Tower'),
        ),
      }),
    );
  });
});

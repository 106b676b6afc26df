import * as fc from 'fast-check';
import { b, div, hr, iframe, input, li, p, ul } from 'heddle/html';
import { Component, comp, flush, keyed } from 'heddle/view';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { container, isProduction, mutations, stage, warnings } from '../testing/stage.ts';
import { press } from '../testing/user.ts';

const list = (keys) => ul([...keys].map((key) => li({ key }, key)));

/** The plain quadratic answer, to check the renderer's against. */
function longestIncreasing(values) {
  const lengths = [];
  for (const value of values) {
    lengths.push(1 + Math.max(0, ...lengths.filter((_, earlier) => values[earlier] < value)));
  }
  return Math.max(0, ...lengths);
}

function withoutMoveBefore() {
  const descriptor = Object.getOwnPropertyDescriptor(Element.prototype, 'moveBefore');
  delete Element.prototype.moveBefore;
  onTestFinished(() => descriptor && Object.defineProperty(Element.prototype, 'moveBefore', descriptor));
}

describe('a keyed list', () => {
  test('makes the fewest moves for any change, and keeps each node', async () => {
    const keys = fc.shuffledSubarray([...'abcdefghijklmnop']);
    await fc.assert(
      fc.property(keys, keys, (before, after) => {
        const view = stage(list(before));
        const nodes = new Map(view.all('li').map((node) => [node.textContent, node]));
        const { added } = mutations(view.box, () => view.update(list(after)));
        const kept = after.filter((key) => nodes.has(key));
        const staying = longestIncreasing(kept.map((key) => before.indexOf(key)));
        expect(view.box.textContent).toBe(after.join(''));
        expect(added).toHaveLength(after.length - staying);
        for (const key of kept) expect(view.all('li')[after.indexOf(key)]).toBe(nodes.get(key));
      }),
      { seed: 3, numRuns: 400 },
    );
  });

  test('lets any two rows change places again and again, whether they show none, one or two nodes', async () => {
    const position = fc.nat(5);
    const rows = (keys) =>
      div(
        keys.map((key) => keyed(key, key % 3 > 0 && b(key), key % 3 > 1 && `${key}`)),
        hr(),
      );
    await fc.assert(
      fc.property(fc.array(fc.tuple(position, position), { maxLength: 4 }), (swaps) => {
        let keys = [0, 1, 2, 3, 4, 5];
        const view = stage(rows(keys));
        const nodes = new Set(view.all('b'));
        for (const [first, second] of swaps) {
          keys = keys.with(first, keys[second]).with(second, keys[first]);
          view.update(rows(keys));
          expect(view.html()).toBe(stage(rows(keys)).html());
        }
        expect(view.all('b').filter((node) => !nodes.has(node))).toEqual([]);
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  test('is cleared in one operation', () => {
    const view = stage(list('abc'));
    expect(mutations(view.box, () => view.update(list(''))).records).toHaveLength(1);
  });

  test('moves groups of nodes, and groups of none', () => {
    const groups = (keys) =>
      div(
        [...keys].map((key) => keyed(key, key !== 'x' && [b(key), key], null)),
        hr(),
      );
    const view = stage(groups('axbc'));
    view.update(groups('cbxa'));
    expect(view.html()).toBe('<div><b>c</b>c<b>b</b>b<b>a</b>a<hr></div>');
  });

  test('tells 1 from "1", and takes objects and NaN as keys', () => {
    const keys = [1, '1', {}, Number.NaN, 0, ''];
    const view = stage(keys.map((key) => p({ key })));
    const nodes = view.all('p');
    view.update(keys.toReversed().map((key) => p({ key })));
    expect(view.all('p').map((node) => nodes.indexOf(node))).toEqual([5, 4, 3, 2, 1, 0]);
  });

  test('shows every child when keys repeat, and warns in development only', () => {
    const messages = warnings();
    const view = stage(list('aab'));
    for (const keys of ['baa', 'abab', 'a', 'aaa']) {
      view.update(list(keys));
      expect(view.box.textContent).toBe(keys);
    }
    expect(messages[0]).toEqual(isProduction ? undefined : expect.stringContaining('duplicate key "a"'));
  });

  test('lets a moved component find its place when it later shows something', () => {
    const rows = {};
    class Row extends Component {
      render() {
        rows[this.props.id] = this;
        return this.state.shown && this.props.id;
      }
    }
    const render = (ids) => div([...ids].map((id) => comp(Row, { key: id, id })));
    const view = stage(render('abc'));
    view.update(render('cab'));
    for (const id of 'bca') {
      rows[id].setState({ shown: true });
      flush();
    }
    expect(view.box.textContent).toBe('cab');
  });

  test('handles 100,000 rows', () => {
    const keys = Array.from({ length: 100_000 }, (_, index) => index);
    const detached = document.createElement('div');
    const view = stage(ul(keys.map(() => null)), detached);
    view.update(ul(keys.map(() => li())));
    view.update(list(keys));
    view.update(list([...keys.slice(1), 0]));
    expect(detached.firstChild.lastChild.textContent).toBe('0');
    expect(detached.firstChild.childNodes.length).toBe(100_000);
  });
});

describe.each(['moveBefore', 'insertBefore'])('a row moved with %s', (method) => {
  const orders = ['bcda', 'abcd'];
  const rows = (keys, content) => ul([...keys].map((key) => li({ key }, key === 'a' ? content : key)));
  const prepare = () => method === 'insertBefore' && withoutMoveBefore();

  test.each(['document', 'shadow root'])(
    'keeps focus and caret in a %s, and its handlers hear nothing',
    (where) => {
      prepare();
      const heard = vi.fn();
      const field = input({ 'attr:value': 'hello', onblur: heard, onfocus: heard });
      const box = where === 'document' ? container() : container().attachShadow({ mode: 'open' });
      const view = stage(rows('abcd', field), box);
      const node = view.one('input');
      node.focus();
      node.setSelectionRange(1, 3);
      heard.mockClear();
      for (const order of orders) {
        expect(mutations(box, () => view.update(rows(order, field))).added).toEqual([node.parentNode]);
        expect(node.getRootNode().activeElement).toBe(node);
        expect([node.selectionStart, node.selectionEnd]).toEqual([1, 3]);
      }
      expect(heard).not.toHaveBeenCalled();
    },
  );

  test.each(['document', 'shadow root'])('keeps the selection in editable text in a %s', (where) => {
    prepare();
    const editor = p({ contenteditable: true }, 'hello');
    const box = where === 'document' ? container() : container().attachShadow({ mode: 'open' });
    const view = stage(rows('abcd', editor), box);
    const words = view.one('p').firstChild;
    view.one('p').focus();
    getSelection().setBaseAndExtent(words, 4, words, 1);
    // Safari's `anchorNode` does not look into a shadow root.
    const selected = () => {
      const [range] = getSelection().getComposedRanges({ shadowRoots: where === 'document' ? [] : [box] });
      return [range?.endContainer === words, range?.startOffset, range?.endOffset, getSelection().direction];
    };
    expect(selected()).toEqual([true, 1, 4, 'backward']);
    for (const order of orders) {
      view.update(rows(order, editor));
      expect(selected()).toEqual([true, 1, 4, 'backward']);
      expect(box.getRootNode().activeElement).toBe(view.one('p'));
    }
  });

  test.each([
    ['a controlled field', 'document', { value: '' }],
    ['a controlled field', 'shadow root', { value: '' }],
    ['a free field', 'document', {}],
  ])('keeps what was typed in %s in a %s, the caret and the change that is owed', async (_, where, given) => {
    prepare();
    const changes = [];
    const onchange = (event) => changes.push(event.currentTarget.value);
    const content = [input({ ...given, onchange }), input()];
    const box = where === 'document' ? container() : container().attachShadow({ mode: 'open' });
    const view = stage(rows('abcd', content), box);
    const node = view.one('input');
    node.focus();
    await press('h', 'i', 'ArrowLeft');
    for (const order of ['bcda', 'dacb', 'abcd', 'dcba', 'dbac']) {
      view.update(rows(order, content));
      expect(view.all('li').map((row) => row.textContent || 'a')).toEqual([...order]);
    }
    expect([node.value, node.selectionStart, changes]).toEqual(['hi', 1, []]);
    await press('Tab');
    expect(changes).toEqual(['hi']);
  });

  test('keeps a scroll offset, and an iframe where the browser can', () => {
    prepare();
    const content = [div({ style: 'height: 20px; overflow: auto' }, p({ style: 'height: 200px' })), iframe()];
    const view = stage(rows('abcd', content));
    view.one('div').scrollTop = 50;
    const frameDocument = view.one('iframe').contentDocument;
    for (const order of orders) {
      view.update(rows(order, content));
      expect(view.one('li div').scrollTop).toBe(50);
      expect(view.one('iframe').contentDocument === frameDocument).toBe('moveBefore' in view.box);
    }
  });
});

describe('a field without a key stays put', () => {
  const row = (key) => p({ key });
  test.each([
    ['a message appears above it', [null, input()], [p('!'), input()]],
    ['a keyed message appears above it', [null, input(), null], [row('m'), input(), row('n')]],
    ['one keyed message comes as another goes', [null, input(), row('m')], [row('n'), input(), null]],
    ['spread rows grow above it', [row(1), input()], [row(1), row(2), input()]],
    ['spread rows without keys grow above it', [p(), input()], [p(), p(), input()]],
    ['a message comes as spread rows grow', [null, input(), row(1)], [row('m'), input(), row(1), row(2)]],
    ['an array grows above it', [[], input()], [[input(), input()], input()]],
  ])('when %s, and the other way round', (_, before, after) => {
    const view = stage(div(...before));
    const field = view.one('input');
    for (const children of [after, before]) {
      const { added, removed } = mutations(view.box, () => view.update(div(...children)));
      expect([...added, ...removed]).not.toContain(field);
      expect(view.html()).toBe(stage(div(...children)).html());
    }
  });
});

// biome-ignore-all lint/performance/useDomNodeTextContent: lines are what is being read
import { b, div, p } from 'heddle/html';
import { Component, comp, flush, text } from 'heddle/view';
import { describe, expect, test } from 'vitest';
import { container, stage } from '../testing/stage.ts';
import { press } from '../testing/user.ts';

const Words = (props) => props.words;

/** Mounts an editor that renders its own text, and puts the caret at the end. */
function edit(
  first,
  { wrap = (words) => words, event = 'oninput', read = (node) => node.textContent, box } = {},
) {
  class Editor extends Component {
    state = { words: first };
    render() {
      const save = ({ currentTarget }) => this.setState({ words: read(currentTarget) });
      return div({ contenteditable: true, [event]: save }, wrap(this.state.words));
    }
  }
  const editor = new Editor();
  const node = stage(editor, box).one('div');
  node.focus();
  let end = node;
  while (end.lastChild) end = end.lastChild;
  getSelection().collapse(end, end.length ?? 0);
  return { editor, node };
}

describe('an editable element that renders its own text', () => {
  test.each([
    ['its only child', (words) => words],
    ['in an array', (words) => [null, [words]]],
    ['in a text node', text],
    ['from a component', (words) => comp(Words, { words })],
    ['in a paragraph', (words) => p(words)],
    ['deep in a template', (words) => p(b(words))],
  ])('keeps the caret as it is typed in: %s', async (_, wrap) => {
    const { editor, node } = edit('Hi', { wrap });
    await press('a', 'b', 'ArrowLeft', 'c');
    expect([node.textContent, editor.state.words]).toEqual(['Hiacb', 'Hiacb']);
  });

  test('keeps the caret in a shadow root', async () => {
    const read = (element) => element.textContent.replace('b', 'B');
    const { node } = edit('', { box: container().attachShadow({ mode: 'open' }), read });
    await press('a', 'd', 'ArrowLeft', 'b', 'c');
    expect(node.textContent).toBe('aBcd');
  });

  test.each([
    ['as its only child', (words) => words],
    ['absent while it is empty', (words) => words || null],
    ['from a component', (words) => comp(Words, { words })],
  ])('can start empty, be emptied and be filled again, with the text %s', async (_, wrap) => {
    const { editor, node } = edit('', { wrap });
    await press('a', 'b', 'Backspace', 'Backspace', 'c', 'd');
    expect([node.textContent, editor.state.words]).toEqual(['cd', 'cd']);
  });

  test('keeps its lines, and loses them all when it is given another text', async () => {
    const { editor, node } = edit('a', { read: (element) => element.innerText });
    await press('Enter', 'b', 'c');
    expect(node.innerText.trim()).toBe('a\nbc');
    editor.setState({ words: 'new' });
    flush();
    expect(node.innerHTML).toBe('new');
  });

  test('shows the text once when it is saved on blur', async () => {
    const { editor, node } = edit('', { event: 'onblur' });
    await press('a', 'Enter', 'b');
    node.blur();
    flush();
    expect([node.textContent, editor.state.words]).toEqual(['ab', 'ab']);
  });

  test('keeps the caret at its distance from the end when the handler changes the text', async () => {
    const { node } = edit('XZ', { read: (element) => element.textContent.toUpperCase() });
    await press('ArrowLeft', 'a', 'b');
    expect(node.textContent).toBe('XABZ');
  });

  test('changes between text and elements, and leaves a widget alone if it has no children', () => {
    const view = stage([div({ contenteditable: true }, 'a', 1), div({ contenteditable: true })]);
    view.box.lastChild.append('theirs');
    for (const children of [[b('b')], ['c'], [], ['d', b()], [false, 2n]]) {
      view.update([div({ contenteditable: true }, ...children), div({ contenteditable: true })]);
      expect(view.box.firstChild.innerHTML).toBe(stage(div(...children)).box.firstChild.innerHTML);
    }
    expect(view.box.lastChild.textContent).toBe('theirs');
  });
});

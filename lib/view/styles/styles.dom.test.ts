import { div, p } from 'heddle/html';
import { Component, comp, css, flush, raw } from 'heddle/view';
import { describe, expect, test } from 'vitest';
import { container, stage } from '../testing/stage.ts';

const indent = (node) => node.ownerDocument.defaultView.getComputedStyle(node).paddingLeft;

class Card extends Component {
  static styles = css`
    :scope { padding-left: 1px }
    p { padding-left: ${2}px }
  `;
  render() {
    return this.state.other ?? div(p(), this.children);
  }
}

describe('component styles', () => {
  test('reach its own markup and its children, and nothing outside or in a nested component', () => {
    const Plain = () => [p(), div(p())];
    const view = stage([p(), comp(Card, null, p(), comp(Plain))]);
    expect(view.all('*').map(indent)).toEqual(['0px', '1px', '2px', '2px', '0px', '0px', '0px']);
  });

  test('apply to a nested instance, and to each top element of a later render', () => {
    const inner = new Card();
    const view = stage(comp(Card, null, inner));
    inner.setState({ other: [p(), raw('<p></p>')] });
    flush();
    expect(view.all('*').map(indent)).toEqual(['1px', '2px', '1px', '1px']);
  });

  test('combine when a component returns another, and compose by interpolation', () => {
    const Wrapper = Object.assign(() => comp(Card), { styles: css`:scope { margin-left: 3px }` });
    class Wide extends Card {
      static styles = css`${Card.styles} p { padding-left: ${'4px'} } p::after { content: "\2014" }`;
    }
    const view = stage([comp(Wrapper), comp(Wide)]);
    expect(getComputedStyle(view.one('div')).marginLeft).toBe('3px');
    expect(view.all('*').map(indent)).toEqual(['1px', '2px', '1px', '4px']);
    expect(getComputedStyle(view.all('p')[1], '::after').content).toBe('"—"');
  });

  test('are added once to a shadow root, before didMount, and not to the document', () => {
    const shadow = container().attachShadow({ mode: 'open' });
    const seen = [];
    class Measured extends Card {
      static styles = css`p { padding-left: 7px }`;
      didMount() {
        seen.push(indent(shadow.querySelector('p')));
      }
    }
    const before = document.adoptedStyleSheets.length;
    stage(div(comp(Measured), comp(Measured)), shadow);
    stage(comp(Measured), shadow);
    expect(seen).toEqual(['7px', '7px', '7px']);
    expect([shadow.adoptedStyleSheets.length, document.adoptedStyleSheets.length]).toEqual([1, before]);
  });

  test('follow a container that is attached to a shadow root after mounting', async () => {
    const view = stage(comp(Card), document.createElement('div'));
    container().attachShadow({ mode: 'open' }).append(view.box);
    await expect.poll(() => indent(view.one('p'))).toBe('2px');
  });

  test('and inline styles work in a document with a strict CSP', async () => {
    const frame = document.createElement('iframe');
    frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'"><style>p { padding-left: 9px }</style><p></p>`;
    await new Promise((resolve) => {
      frame.onload = resolve;
      container().append(frame);
    });
    const view = stage([comp(Card), p({ style: 'padding-left: 3px' })], frame.contentDocument.body);
    expect(view.all('*').map(indent)).toEqual(['0px', '1px', '2px', '3px']);
  });

  test.each(['red } body { color: red', 'red; top: 0', '/* x', '"open', 'url(x', ')(', '[', {}])(
    'refuse the value %j',
    (value) => {
      expect(() => css`p { color: ${value} }`).toThrow('could end the rule');
    },
  );

  test('take plain values with quotes and functions', () => {
    expect(css`p { font: ${'calc(1em + 2px) "Fira Sans", serif'} }`.text).toContain('"Fira Sans"');
  });
});

import { a, button, div, form, iframe, img, input, p, video } from 'heddle/html';
import { set, svg, a as svgLink } from 'heddle/svg';
import { el } from 'heddle/view';
import { describe, expect, test, vi } from 'vitest';
import { container, isProduction, saying, stage, warnings } from '../testing/stage.ts';

describe('attributes', () => {
  test('are added, changed and removed', () => {
    const view = stage(button({ id: 'a', disabled: true, tabindex: 0, title: '' }));
    expect(view.html()).toBe('<button id="a" disabled="" tabindex="0" title=""></button>');
    view.update(button({ id: 'b', disabled: false, tabindex: null }));
    expect(view.html()).toBe('<button id="b"></button>');
  });

  test('spell out false where HTML wants the word', () => {
    expect(
      stage(p({ draggable: false, spellcheck: false, 'aria-hidden': false, 'data-on': true })).html(),
    ).toBe('<p draggable="false" spellcheck="false" aria-hidden="false" data-on="true"></p>');
  });

  test('list, form and width are attributes', () => {
    expect(stage([input({ list: 'l', form: 'f' }), img({ width: '50%' })]).html()).toBe(
      '<input list="l" form="f"><img width="50%">',
    );
  });

  test('take a URL object', () => {
    expect(stage(a({ href: new URL('/x?y', location.href) })).one('a').search).toBe('?y');
  });

  test('prop: and attr: choose', () => {
    const data = {};
    const view = stage(input({ 'prop:extra': data, 'prop:title': 't', 'attr:value': 'v' }));
    expect(view.one('input').extra).toBe(data);
    expect(view.html()).toBe('<input title="t" value="v">');
    view.update(input());
    expect([view.one('input').extra, view.one('input').title]).toEqual([undefined, '']);
    expect(() => view.update(input({ 'prop:list': 'x' }))).toThrow('read-only');
  });

  test('muted takes effect', () => {
    expect(stage(video({ muted: true })).one('video').muted).toBe(true);
  });

  test('class takes strings, maps and arrays', () => {
    const view = stage(p({ class: ['a', { b: true, c: false }, null, 0, ['d']] }));
    expect(view.html()).toBe('<p class="a b d"></p>');
    view.update(p({ class: { b: false } }));
    expect(view.html()).toBe('<p></p>');
  });

  test('style takes text or a map, and changes between them', () => {
    const view = stage(p({ style: 'color: red' }));
    view.update(
      p({ style: { fontSize: '2px', 'z-index': 2, '--myGap': 0, top: '1px !important', left: null } }),
    );
    expect(view.one('p').style.cssText).toBe('font-size: 2px; z-index: 2; --myGap: 0; top: 1px !important;');
    view.update(p({ style: 'color: blue' }));
    expect(view.one('p').style.cssText).toBe('color: blue;');
    view.update(p());
    expect(view.html()).toBe('<p></p>');
  });

  test('a longhand outlasts a change of its shorthand', () => {
    const view = stage(p({ style: { margin: '1px', marginTop: '5px' } }));
    view.update(p({ style: { margin: '2px', marginTop: '5px' } }));
    expect(view.one('p').style.margin).toBe('5px 2px 2px');
  });

  test('a style value cannot add declarations, and an invalid one does not leave the old one showing', () => {
    const view = stage(p({ style: { color: 'blue' } }));
    view.update(p({ style: { color: 'red; position: fixed' } }));
    expect(view.html()).toBe('<p></p>');
  });

  test.skipIf(isProduction)('a length without a unit gets a warning', () => {
    const messages = warnings();
    stage(p({ style: { width: 10, opacity: 0.5, top: 0 } }));
    expect(messages).toEqual([expect.stringContaining('"width" does not take 10')]);
  });
});

describe.skipIf(isProduction)("React's spellings", () => {
  test.each([
    ['className', 'a', '"class"'],
    ['htmlFor', 'a', '"for"'],
    ['defaultValue', 'a', '"attr:value"'],
    ['defaultChecked', true, '"attr:checked"'],
    ['onDoubleClick', () => {}, '"ondblclick"'],
    ['onClickCapture', () => {}, '"oncapture:click"'],
    ['strokeWidth', 2, '"stroke-width"'],
  ])("%s gets a warning with Heddle's", (name, value, spelling) => {
    const messages = warnings();
    stage(input({ [name]: value }));
    expect(messages).toEqual([
      expect.stringContaining(`"${name}" on <input> is React's spelling. Write ${spelling}`),
    ]);
  });

  test('dangerouslySetInnerHTML is refused, with raw() as the way', () => {
    const messages = warnings();
    expect(() => stage(div({ dangerouslySetInnerHTML: { __html: '<b></b>' } }))).toThrow('Pass raw(html)');
    expect(messages).toEqual([expect.stringContaining('raw(html)')]);
  });

  test('that work, or that a custom element may mean, get none', () => {
    const messages = warnings();
    stage([
      input({ tabIndex: 0, onClick() {}, onGotPointerCapture() {} }),
      svg({ viewBox: '0 0 1 1', textLength: 1, markerWidth: 1, clipPathUnits: 'userSpaceOnUse' }),
      el('x-any', { defaultValue: 'a' }),
    ]);
    expect(messages).toEqual([]);
  });
});

describe('ref', () => {
  test('gets the connected element once, and cleans up when replaced or removed', () => {
    const log = [];
    const named = (name) => (element) => {
      log.push(`${name} ${element.isConnected}`);
      return () => log.push(`end ${name} ${element.isConnected}`);
    };
    const first = named('first');
    const view = stage(div(p({ ref: first })));
    view.update(div(p({ ref: first, id: 'x' })));
    view.update(div(p({ ref: named('second') })));
    view.update(null);
    expect(log).toEqual(['first true', 'end first true', 'second true', 'end second true']);
  });
});

describe('data never becomes markup or code', () => {
  test.each([
    'a b',
    'a>',
    'a="',
    '',
    'attr:a b',
    'attr:onclick',
    'ONCLICK',
    'onclick',
    'on:x',
    'prop:innerHTML',
    'prop:outerHTML',
  ])('the attribute %j with a string is refused', (name) => {
    const box = container();
    expect(() => stage(p({ [name]: '<b>x</b>' }), box)).toThrow(
      saying(`Cannot set "${name}" on <p>`, `attribute | ${name} | <p>`),
    );
    expect(box.innerHTML).toBe('');
  });

  test('a handler that becomes a string stops listening, and later ones work', () => {
    const heard = vi.fn();
    const view = stage(p({ onclick: heard }));
    expect(() => view.update(p({ onclick: 'x' }))).toThrow(saying('must be a function', 'handler | string'));
    view.one('p').click();
    view.update(p({ onclick: heard }));
    view.one('p').click();
    expect(heard).toHaveBeenCalledTimes(1);
  });

  test.each(['javascript:void 0', ' \u0001JaVa\tScr\nipt:void 0', new URL('javascript:void 0')])(
    'the URL %j is left out',
    (url) => {
      const messages = warnings();
      const view = stage(a({ href: '#safe' }));
      view.update([
        a({ href: url }),
        a({ 'attr:HREF': url }),
        a({ 'prop:href': [url] }),
        form({ action: url }, button({ formaction: url })),
        iframe({ src: url }),
        el('x-link', { href: `${url}` }),
        svg(svgLink({ 'xlink:href': url }, set({ to: url, values: `#a;${url}` }))),
      ]);
      expect(view.all('*').flatMap((node) => [...node.attributes])).toEqual([]);
      expect(messages).toHaveLength(isProduction ? 0 : 10);
      view.update(a({ href: '#safe' }));
      view.update(a({ href: url }));
      expect(view.html()).toBe('<a></a>');
    },
  );

  test('text that only mentions javascript: is kept', () => {
    expect(
      stage(a({ href: '/javascript:x', title: 'javascript: a guide' })).one('a').attributes,
    ).toHaveLength(2);
  });
});

describe('a custom element', () => {
  let count = 0;
  function definition() {
    const tag = `x-card-${count++}`;
    const define = () =>
      customElements.define(
        tag,
        class extends HTMLElement {
          field = 'default';
          received = [];
          open = true;
          set items(value) {
            this.received.push(value);
          }
          get form() {
            return null;
          }
        },
      );
    return { tag, define };
  }

  test.each(['before', 'after'])('defined %s rendering gets objects as properties', async (when) => {
    const { tag, define } = definition();
    const [items, field, later] = [[1], {}, [2]];
    if (when === 'before') define();
    const view = stage(el(tag, { items, field, label: 'l', form: 'f', open: false }));
    if (when === 'after') define();
    await customElements.whenDefined(tag);
    const card = view.one(tag);
    expect(card.field).toBe(field);
    expect(card.open).toBe(false);
    expect(view.html()).toBe(`<${tag} label="l" form="f"></${tag}>`);
    view.update(el(tag, { items: later }));
    expect(card.received).toEqual([items, later]);
    expect(card.field).toBeUndefined();
  });

  test('is heard by its exact event name', () => {
    const heard = vi.fn();
    const card = stage(el('x-any', { 'on:valueChanged': (event) => heard(event.detail) })).one('x-any');
    card.dispatchEvent(new CustomEvent('valuechanged', { detail: 1 }));
    card.dispatchEvent(new CustomEvent('valueChanged', { detail: 2 }));
    expect(heard.mock.calls).toEqual([[2]]);
  });

  test('takes no innerHTML', () => {
    expect(() => stage(el('x-any', { innerHTML: ['<b></b>'] }))).toThrow(saying('raw()', 'markup'));
  });

  test('can mount its own tree while it is being inserted', () => {
    customElements.define(
      'x-mounts',
      class extends HTMLElement {
        connectedCallback() {
          stage(p('inner'), this.attachShadow({ mode: 'open' }));
        }
      },
    );
    expect(stage(el('x-mounts')).one('x-mounts').shadowRoot.innerHTML).toBe('<p>inner</p>');
  });
});

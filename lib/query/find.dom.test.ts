import { describe, expect, test, vi } from 'vitest';
import { X, document as xDocument } from './index.ts';
import { ids, page } from './testing/page.ts';
import { MALFORMED, VALID } from './testing/selectors.ts';

describe('X', () => {
  test('keeps the node and does not change it', () => {
    const { box } = page('<div id="box"><p><b></b></p></div>');
    const observer = new MutationObserver(() => {});
    observer.observe(box, { attributes: true, childList: true, subtree: true });
    X(box).find('p b');
    X(box).onclick.within('p b', () => {});
    X(box).one('b').click();
    expect(X(box).node).toBe(box);
    expect([Reflect.ownKeys(box), box.onclick, observer.takeRecords()]).toEqual([[], null, []]);
  });

  test('takes a window, a document, a fragment and the nodes of another frame', () => {
    const { frame, template } = page(
      '<iframe id="frame"></iframe><template id="template"><p id="p"></p></template>',
    );
    frame.contentDocument.body.innerHTML = '<ul><li id="inner"></li></ul>';
    expect(xDocument.node).toBe(document);
    expect(X(window).one('body #frame')).toBe(frame);
    expect(xDocument.one('html #frame')).toBe(frame);
    expect(ids(X(template.content).find('p'))).toBe('p');
    expect(ids(X(frame.contentWindow).find('ul li'))).toBe('inner');
    expect(ids(X(frame.contentDocument.body).find('body li, ul li'))).toBe('inner');
  });

  test('says what it got in place of a node', () => {
    expect(() => X(null)).toThrow('X() takes an element, document, shadow root or window, but got Null.');
    expect(() => X('#app')).toThrow('For a selector, use document.one() or document.find().');
    expect(() => X(new Text())).toThrow('but got Text.');
  });
});

describe('a collection', () => {
  const markup = '<ul id="u"><li id="a"><ul id="v"><li id="b"></li></ul></li><li id="c"></li></ul>';

  test('is an array of the plain elements', () => {
    const { container, a, b, c } = page(markup);
    const items = X(container).find('li');
    expect(Array.isArray(items)).toBe(true);
    expect(items).toEqual([a, b, c]);
    expect(items.map((item) => item.id)).toStrictEqual(['a', 'b', 'c']);
    expect(items.find((item) => item.id === 'b')).toBe(b);
    const keys = [];
    for (const key in items) keys.push(key);
    expect(keys).toEqual(['0', '1', '2']);
  });

  test('each visits every element with its index, even as they are removed, and chains', () => {
    const { container, a, b, c } = page(markup);
    const visit = vi.fn((item) => item.remove());
    expect(X(container).each('li', visit)).toEqual([a, b, c]);
    expect(visit.mock.calls).toEqual([a, b, c].map((item, index) => [item, index]));
  });

  test('find gives each element once and in document order, where the roots are nested', () => {
    const lists = X(page(markup).container).find('ul');
    expect(ids(lists.find('li'))).toBe('a b c');
    expect(ids(lists.find(':scope > li'))).toBe('a b c');
    expect(ids(lists.find('ul li'))).toBe('b');
    expect(lists.find('table').find('td')).toEqual([]);
  });
});

test('one gives the first match, or throws naming the selector and the root', () => {
  const { list, a } = page('<ul id="list"><li id="a"></li><li></li></ul>');
  expect(X(list).one('li')).toBe(a);
  expect(() => X(list).one('ul li')).toThrow(`No element matches 'ul li' in <ul id="list">.`);
  expect(() => xDocument.one('#none')).toThrow("No element matches '#none' in the document.");
});

describe('a selector is matched wholly inside its root', () => {
  const markup = `
    <section><div id="root">
      <button id="loose" title="a, section b"></button>
      <section id="part"><button id="held" class="x,y"></button></section>
    </div><p id="after"></p></section>`;

  test.each([
    ['section button', 'held'],
    ['div button', ''],
    ['p, section button', 'held'],
    ['section button,\n section\n>\nbutton', 'held'],
    [':is(section) button', 'held'],
    [':is(section button)', 'held'],
    [':WHERE(p, :is(section *))', 'held'],
    ['button:not(section button)', 'loose'],
    ['button:not(:not(section *))', 'held'],
    ['section:has(> button)', 'part'],
    [':has(:is(div button))', ''],
    ['button:has(+ section button)', 'loose'],
    [':nth-child(1 of section button)', 'held'],
    ['[title="a, section b"], section [title]', 'loose'],
    ['section .x\\,y', 'held'],
    ['/* a, b */ section /* ) */ button', 'held'],
    [':scope > button', 'loose'],
    ['& > button, section > button', 'loose held'],
    [':is(:scope, section) > button', 'loose held'],
    [':not(:scope) button', 'held'],
    ['section :scope button', ''],
    [':scope + p', ''],
    [':scope', ''],
    [':is(> button, section >, section > > button, #part)', 'part'],
  ])('%j finds and delegates to %j', (selector, expected) => {
    const { root } = page(markup);
    expect(ids(X(root).find(selector))).toBe(expected);
    const heard = [];
    X(root).onclick.within(
      selector,
      (event) => event.target === event.currentTarget && heard.push(event.target),
    );
    for (const element of root.querySelectorAll('*')) element.click();
    expect(ids(heard)).toBe(expected);
  });

  test('in a shadow root, which :scope also names', () => {
    const { host } = page(
      '<section><div id="host"><template shadowrootmode="open"><b id="top"><b id="low"></b></b></template></div></section>',
    );
    expect(ids(X(host.shadowRoot).find('section b, b b'))).toBe('low');
    expect(ids(X(host.shadowRoot).find(':scope > b'))).toBe('top');
    expect(ids(X(host).find('b'))).toBe('');
  });
});

test('every well-formed selector is accepted, by every kind of root', () => {
  const { container, host } = page('<p id="host"><template shadowrootmode="open"><b></b></template></p>');
  for (const selector of Object.keys(VALID)) {
    // Safari has it only from 26.5, and a pseudo-class that the browser lacks is an error.
    if (selector.includes(':open') && !CSS.supports('selector(:open)')) {
      expect(() => xDocument.find(selector)).toThrow(selector);
      continue;
    }
    expect(xDocument.find(selector), selector).toEqual([...document.querySelectorAll(selector)]);
    for (const root of [container, host.shadowRoot]) {
      expect(() => X(root).find(selector), selector).not.toThrow();
      X(root).onclick.within(selector, () => {});
    }
  }
  host.shadowRoot.firstChild.click();
});

test('every malformed selector throws at once, quoting it, even with nothing to search', () => {
  const root = X(page('').container);
  for (const selector of Object.keys(MALFORMED)) {
    for (const use of [root.find, root.one].map((method) => method.bind(root))) {
      expect(() => use(selector), selector).toThrow(`Invalid selector '${selector}'`);
    }
    expect(() => root.find('p').find(selector), selector).toThrow(SyntaxError);
    expect(() => root.onclick.within(selector), selector).toThrow(SyntaxError);
  }
  expect(() => root.find('a:is({) b')).toThrow('is left open');
  expect(() => root.find(undefined)).toThrow('Expected a CSS selector as a string, got undefined.');
});

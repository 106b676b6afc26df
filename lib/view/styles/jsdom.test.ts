import { div, p } from 'heddle/html';
import { comp, css, mount } from 'heddle/view';
import { JSDOM, VirtualConsole } from 'jsdom';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const Plain = () => div(p());
const Card = () => div(p(), comp(Plain));
Card.styles = css`:scope { order: 1; p { order: 2 } }`;

let errors;

beforeEach(() => {
  errors = [];
  const virtualConsole = new VirtualConsole().on('jsdomError', (error) => errors.push(error));
  vi.stubGlobal('document', new JSDOM('<!doctype html><main></main>', { virtualConsole }).window.document);
});
afterEach(() => vi.unstubAllGlobals());

test('where sheets cannot be adopted, styles go in one style element', () => {
  const main = document.querySelector('main');
  mount([comp(Card), comp(Card)], main);
  expect(document.head.querySelectorAll('style')).toHaveLength(1);
  const orders = [...main.firstChild.querySelectorAll('*'), main.firstChild].map(
    (node) => document.defaultView.getComputedStyle(node).order,
  );
  expect(orders).toEqual(['2', '', '', '1']);
  expect(errors).toEqual([]);
});

test('a shadow root gets a style element of its own', () => {
  const shadow = document.querySelector('main').attachShadow({ mode: 'open' });
  const root = mount(div(comp(Card)), shadow);
  root.update(comp(Card));
  expect([shadow, document].map((top) => top.querySelectorAll('style').length)).toEqual([1, 0]);
});

test('a style element that was cleared away comes back at the next mount', () => {
  mount(comp(Card), document.querySelector('main')).unmount();
  document.head.innerHTML = '';
  mount(comp(Card), document.querySelector('main'));
  expect(document.head.querySelectorAll('style')).toHaveLength(1);
});

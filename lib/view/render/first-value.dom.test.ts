import { form, input, option, select, textarea } from 'heddle/html';
import { describe, expect, test } from 'vitest';
import { stage } from '../testing/stage.ts';

const options = (names) => [...names].map((name) => option({ key: name }, name));

describe('attr:value', () => {
  test.each([
    ['an input', (first) => input({ 'attr:value': first })],
    ['a textarea', (first) => textarea({ 'attr:value': first })],
    ['a select', (first) => select({ 'attr:value': first }, options('abc'))],
  ])('starts %s, never overrules the visitor, and is what a reset goes back to', (_, field) => {
    const view = stage(form(field('b')));
    const node = view.one('form').firstChild;
    expect(node.value).toBe('b');
    node.value = 'c';
    view.update(form(field('b')));
    expect(node.value).toBe('c');
    node.form.reset();
    expect(node.value).toBe('b');
    view.update(form(field('a')));
    expect(node.value).toBe('a');
  });

  test('of a select is chosen when its option comes, and may be several', () => {
    const tree = (names) => [
      select({ 'attr:value': 'c' }, options(names)),
      select({ 'attr:value': ['a', 'c'], multiple: true }, options(names)),
    ];
    const view = stage(tree(''));
    view.update(tree('abc'));
    expect(view.all('option:checked').map((node) => node.value)).toEqual(['c', 'a', 'c']);
  });

  test.each([
    ['a select', (first, names) => select({ 'attr:value': first }, options(names))],
    ['a textarea', (first) => textarea({ 'attr:value': first })],
  ])('of %s that changes leaves what the visitor has put there', (_, field) => {
    const view = stage(field('z', 'ab'));
    const node = view.box.firstChild;
    node.value = 'b';
    node.dispatchEvent(new Event('change'));
    view.update(field('z', 'abz'));
    view.update(field('a', 'abz'));
    expect(node.value).toBe('b');
  });

  test('of a range is not cut by a max that is written after it', () => {
    expect(stage(input({ 'attr:value': 150, type: 'range', max: 200 })).one('input').value).toBe('150');
  });
});

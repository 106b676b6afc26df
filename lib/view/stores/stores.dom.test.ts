import { signal } from '@preact/signals-core';
import { div, span } from 'heddle/html';
import { Store, storeFrom } from 'heddle/signal';
import { Component, comp, flush, observe } from 'heddle/view';
import { atom } from 'nanostores';
import { BehaviorSubject } from 'rxjs';
import { expect, test } from 'vitest';
import { saying, stage } from '../testing/stage.ts';

class Badge extends Component {
  shouldUpdate(old, next) {
    return old.store !== next.store;
  }
  render() {
    return span(this.props.store ? this.use(this.props.store) : 'none');
  }
}
const READERS = [
  ['use', (store) => comp(Badge, { store })],
  ['observe', (store) => (store ? observe(store, (value) => span(value)) : span('none'))],
];

/** A store that counts its subscribers. */
function counted(value) {
  const store = new Store(value);
  const counter = {
    count: 0,
    set: (next) => store.set(next),
    subscribe(listener) {
      const end = store.subscribe(listener);
      counter.count++;
      return () => {
        counter.count--;
        end();
      };
    },
  };
  return counter;
}

test.each(
  READERS.flatMap((reader) =>
    [
      ['a Store', () => new Store(1), (store) => store.set(2)],
      ['a nanostores atom', () => atom(1), (store) => store.set(2)],
      ['a BehaviorSubject', () => new BehaviorSubject(1), (store) => store.next(2)],
      ['a Preact signal', () => signal(1), (store) => store.value++],
    ].map((kind) => [reader[0], kind[0], reader[1], ...kind.slice(1)]),
  ),
)('%s follows %s', (_, __, read, make, change) => {
  const store = make();
  const { html } = stage(read(store));
  expect(html()).toBe('<span>1</span>');
  change(store);
  flush();
  expect(html()).toBe('<span>2</span>');
});

test.each(READERS)('%s lets go of a store that it no longer reads, and at unmount', (_, read) => {
  const [a, b] = [counted('a'), counted('b')];
  const { update, html, one, root } = stage(read(a));
  const element = one('span');
  update(read(a));
  expect(a.count).toBe(1);
  update(read(b));
  expect([a.count, b.count, html(), one('span')]).toEqual([0, 1, '<span>b</span>', element]);
  update(read(null));
  expect(b.count).toBe(0);
  update(read(a));
  root.unmount();
  expect(a.count).toBe(0);
});

test('an adapter made in each render keeps one subscription, which never lapses', () => {
  const source = counted(0);
  const counts = [];
  class Adapted extends Component {
    render() {
      counts.push(source.count);
      return this.use(storeFrom(source, () => counts.length > 0));
    }
  }
  const { update } = stage(comp(Adapted));
  for (let round = 0; round < 3; round++) update(comp(Adapted));
  expect([counts, source.count]).toEqual([[0, 1, 1, 1], 1]);
});

test('changes of one task make one render, of the observer alone', () => {
  const store = new Store(0);
  const ran = [];
  const Outer = () => {
    ran.push('outer');
    return div(observe(store, (value) => ran.push(value) && value));
  };
  stage(comp(Outer));
  store.set(1);
  store.set(2);
  flush();
  expect(ran).toEqual(['outer', 0, 2]);
});

test.each(READERS)(
  '%s refuses what does not give its value at once, and keeps no subscription',
  (_, read) => {
    let count = 0;
    const redux = { subscribe: () => ++count && (() => count--) };
    for (const store of [redux, {}]) expect(() => stage(read(store))).toThrow(saying('storeFrom()', 'store'));
    expect(count).toBe(0);
  },
);

test('own ends a function, a controller, a subscription and a Disposable, and gives each back', () => {
  const ended = [];
  const controller = new AbortController();
  const dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');
  const links = [
    () => ended.push('function'),
    controller,
    { unsubscribe: () => ended.push('subscription') },
    { [dispose]: () => ended.push('disposable') },
  ];
  const badge = new Badge({});
  const { root } = stage(badge);
  expect(links.map((link) => badge.own(link) === link)).not.toContain(false);
  expect(ended).toEqual([]);
  root.unmount();
  expect([ended, controller.signal.aborted]).toEqual([['function', 'subscription', 'disposable'], true]);
});

import { button, div, p } from 'heddle/html';
import { Signal } from 'heddle/signal';
import { Component, comp, createContext, flush, lazy, portal } from 'heddle/view';
import { describe, expect, test, vi } from 'vitest';
import { container, saying, stage } from '../testing/stage.ts';

class Counter extends Component {
  static defaults = { step: 1, label: '' };
  state = { count: 0, other: 'kept' };
  renders = 0;
  add = () => this.setState((state, props) => ({ count: state.count + props.step }));
  render() {
    this.renders++;
    return button({ onclick: this.add }, this.props.label, this.state.count, this.children);
  }
}

describe('props and state', () => {
  test('change at once and render once, in a microtask', async () => {
    const counter = new Counter({ label: 'a' }, '!');
    const view = stage(counter);
    counter.add();
    counter.update({ label: 'b', step: 5 });
    counter.add();
    expect([counter.state, view.box.textContent]).toEqual([{ count: 6, other: 'kept' }, 'a0!']);
    await null;
    expect([counter.renders, view.box.textContent]).toEqual([2, 'b6!']);
  });

  test('take defaults where a prop is absent or undefined, in classes and functions', () => {
    const Greeting = Object.assign(({ name, children }) => p(name, children), { defaults: { name: 'you' } });
    const view = stage([
      comp(Greeting),
      comp(Greeting, { name: null }, 'x'),
      comp(Counter, { step: undefined }),
    ]);
    view.one('button').click();
    flush();
    expect(view.html()).toBe('<p>you</p><p>x</p><button>1</button>');
  });

  test('render parents first, so a child renders once or not at all', () => {
    const child = new Counter();
    class Parent extends Component {
      render() {
        return !this.state.empty && child;
      }
    }
    const parent = new Parent();
    stage(parent);
    for (const empty of [false, true]) {
      child.add();
      parent.setState({ empty });
      flush();
      expect(child.renders).toBe(2);
    }
  });

  test('shouldUpdate can refuse props, but neither state nor a bare update()', () => {
    const asked = [];
    class Frozen extends Counter {
      shouldUpdate(oldProps, newProps) {
        asked.push(oldProps.label + newProps.label);
        return false;
      }
    }
    const frozen = new Frozen({ label: 'a' });
    const view = stage(frozen);
    view.update(comp(Frozen, { label: 'b' }));
    frozen.update({ label: 'c' });
    flush();
    expect([asked, view.box.textContent]).toEqual([['ab', 'ac'], 'a0']);
    frozen.add();
    flush();
    frozen.update();
    flush();
    expect([frozen.renders, view.box.textContent]).toEqual([3, 'c1']);
  });

  test('a new key starts afresh', () => {
    const view = stage(comp(Counter, { key: 1 }));
    view.one('button').click();
    flush();
    view.update(comp(Counter, { key: 2 }));
    expect(view.box.textContent).toBe('0');
  });

  test('comp says what is wrong with its arguments', () => {
    expect(() => comp(undefined)).toThrow(saying('Check its import', 'component | undefined'));
    expect(() => comp(Counter, p())).toThrow(
      saying('comp(Counter) takes props before its children', 'props | Counter'),
    );
  });
});

describe('an instance as a child', () => {
  test('hands its props to the one that stands there, and its updates follow', () => {
    const [first, second] = [new Counter({ label: 'a' }), new Counter({ label: 'b' })];
    const view = stage(div(first));
    first.add();
    view.update(div(second));
    expect([view.box.textContent, second.renders]).toEqual(['b1', 0]);
    second.update({ label: 'c' });
    second.add();
    flush();
    expect(view.box.textContent).toBe('c2');
    view.update(div(first));
    expect(view.box.textContent).toBe('a2');
  });

  test('keeps its own state when it changes places with another', () => {
    const [a, b] = [new Counter({ label: 'a' }), new Counter({ label: 'b' })];
    const view = stage(div(a, b));
    a.add();
    view.update(div(b, a));
    expect(view.box.textContent).toBe('b0a1');
    view.update(div(new Counter({ label: 'c' }), a, b));
    expect(view.box.textContent).toBe('c0a1b0');
  });

  test('can show twice, move to another parent, and be mounted again', () => {
    const counter = new Counter();
    const view = stage([div(), p(counter)]);
    view.update([div(counter), p(counter)]);
    expect(view.box.textContent).toBe('00');
    view.update([div(counter), p()]);
    counter.add();
    flush();
    expect(view.html()).toBe('<div><button>1</button></div><p></p>');
    view.root.unmount();
    expect(stage(counter).box.textContent).toBe('1');
  });

  test('rendered 100,000 times keeps the stack flat', () => {
    const depths = new Set();
    class Probe extends Component {
      render() {
        if (this.props.n % 50_000 === 0) depths.add(new Error().stack.split('\n').length);
        return this.props.n;
      }
    }
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = Number.POSITIVE_INFINITY;
    const probe = new Probe({ n: 1 });
    const view = stage(probe);
    for (let n = 1; n <= 100_000; n++) view.update(n % 2 ? probe : new Probe({ n }));
    Error.stackTraceLimit = limit;
    expect([view.html(), depths.size]).toEqual(['100000', 1]);
  });
});

describe('the lifecycle', () => {
  test('runs in the documented order, with the DOM as documented', () => {
    const box = container();
    let log = [];
    class Logged extends Component {
      render() {
        const { name, text } = this.props;
        log.push(`${name} render`);
        return div(text, this.children);
      }
    }
    for (const hook of ['willMount', 'didMount', 'willUpdate', 'didUpdate', 'willUnmount', 'didUnmount']) {
      Logged.prototype[hook] = function (oldProps) {
        log.push(
          `${this.props.name} ${hook}${oldProps ? ` from ${oldProps.text}` : ''} [${box.textContent}]`,
        );
      };
    }
    const tree = (text) =>
      comp(
        Logged,
        { name: 'parent', text },
        comp(Logged, { name: 'a', text }),
        comp(Logged, { name: 'b', text }),
      );

    const view = stage(tree(1), box);
    expect(log).toEqual([
      'parent willMount []',
      'parent render',
      'a willMount []',
      'a render',
      'b willMount []',
      'b render',
      'a didMount [111]',
      'b didMount [111]',
      'parent didMount [111]',
    ]);
    log = [];
    view.update(tree(2));
    expect(log).toEqual([
      'parent willUpdate from 1 [111]',
      'parent render',
      'a willUpdate from 1 [211]',
      'a render',
      'b willUpdate from 1 [221]',
      'b render',
      'a didUpdate from 1 [222]',
      'b didUpdate from 1 [222]',
      'parent didUpdate from 1 [222]',
    ]);
    log = [];
    view.root.unmount();
    expect(log).toEqual([
      'parent willUnmount [222]',
      'a willUnmount [222]',
      'b willUnmount [222]',
      'a didUnmount []',
      'b didUnmount []',
      'parent didUnmount []',
    ]);
  });

  test('state set in willMount shows in the first render, and flush() works inside didMount', () => {
    const box = container();
    let seen;
    class Early extends Counter {
      willMount() {
        this.add();
      }
      didMount() {
        this.add();
        flush();
        seen = [box.textContent, this.renders];
      }
    }
    stage(comp(Early), box);
    expect(seen).toEqual(['2', 2]);
  });

  test('own() cancels links and subscriptions at unmount, or at once after it', () => {
    const ticks = Signal.trigger();
    const subscription = { cancel: vi.fn(async () => {}) };
    class Listens extends Counter {
      link = this.own(ticks.signal.handle(this.add));
    }
    const listens = new Listens();
    const view = stage(listens);
    expect(listens.own(subscription)).toBe(subscription);
    view.update(new Listens());
    expect(ticks.listenerCount).toBe(1);
    view.root.unmount();
    listens.own(ticks.signal.handle(listens.add));
    expect([ticks.listenerCount, subscription.cancel.mock.calls.length]).toEqual([0, 1]);
    expect(() => listens.own(42)).toThrow(saying('cancel()', 'own'));
  });
});

describe('context', () => {
  const Theme = createContext('light');
  class Reader extends Component {
    renders = 0;
    shouldUpdate() {
      return false;
    }
    render() {
      this.renders++;
      return this.use(Theme);
    }
  }

  test('gives the nearest value or the default, through portals too', () => {
    const away = container();
    const view = stage([
      comp(Reader),
      Theme.provide(
        'a',
        comp(Reader),
        Theme.provide(
          'b',
          Theme.consume((theme) => theme),
        ),
        portal(comp(Reader), away),
      ),
    ]);
    expect([view.html(), away.innerHTML]).toEqual(['lightab', 'a']);
  });

  test('reaches readers behind skipped renders, once and synchronously', () => {
    const [direct, hidden] = [new Reader(), new Reader()];
    const tree = (theme) =>
      Theme.provide(
        theme,
        direct,
        lazy(() => [hidden, Theme.consume((seen) => seen)], []),
      );
    const view = stage(tree('a'));
    view.update(tree('b'));
    view.update(tree('b'));
    expect([view.html(), direct.renders, hidden.renders]).toEqual(['bbb', 2, 2]);
  });

  test('cannot be read in a constructor, and the error says when it can', () => {
    class Early extends Reader {
      theme = this.use(Theme);
    }
    expect(() => stage(comp(Early))).toThrow(saying('Call use() in willMount or later', 'use | Early'));
  });
});

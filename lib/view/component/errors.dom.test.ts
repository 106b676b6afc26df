import { div, p, table, tbody, td, tr } from 'heddle/html';
import { Component, comp, flush, lazy, mount, portal } from 'heddle/view';
import { describe, expect, test, vi } from 'vitest';
import { container, saying, stage } from '../testing/stage.ts';

function fail() {
  throw new Error('boom');
}

class Boundary extends Component {
  didCatch(error) {
    this.setState({ message: error.message });
  }
  render() {
    return this.state.message ? `${this.props.name ?? ''}caught ${this.state.message}` : this.children;
  }
}

class Flaky extends Component {
  render() {
    return this.props.text === 'bad' ? fail() : p(this.props.text);
  }
}

function failingIn(hook) {
  class Fails extends Component {
    made = hook === 'constructor' && fail();
    render() {
      return p();
    }
  }
  if (hook !== 'constructor') Fails.prototype[hook] = fail;
  return Fails;
}

describe('the nearest didCatch', () => {
  test.each([
    'constructor',
    'willMount',
    'render',
    'didMount',
    'shouldUpdate',
    'willUpdate',
    'didUpdate',
    'willUnmount',
    'didUnmount',
  ])('gets an error from %s', (hook) => {
    const Fails = failingIn(hook);
    const tree = (child) => comp(Boundary, { name: 'outer ' }, 'before ', comp(Boundary, null, div(child)));
    const view = stage(tree(comp(Fails)));
    view.update(tree(comp(Fails)));
    view.update(tree(null));
    expect(view.html()).toBe('before caught boom');
  });

  test.each([
    ['a function component', () => comp(fail)],
    ['lazy', () => lazy(fail)],
    ['a ref', () => p({ ref: fail })],
    ['a portal', () => portal(comp(fail), container())],
  ])('gets an error from %s before mount returns', (_, make) => {
    expect(stage(comp(Boundary, null, make())).html()).toBe('caught boom');
  });

  test("gets an error from a component's own update", () => {
    const flaky = new Flaky({ text: 'a' });
    const view = stage(comp(Boundary, null, flaky));
    flaky.update({ text: 'bad' });
    flush();
    expect(view.html()).toBe('caught boom');
  });

  test('passes on an error in its own fallback or in didCatch', () => {
    class BadFallback extends Boundary {
      render() {
        return this.state.message ? fail() : this.children;
      }
    }
    class Rethrows extends Boundary {
      didCatch(error) {
        throw error;
      }
    }
    for (const Inner of [BadFallback, Rethrows]) {
      expect(stage(comp(Boundary, { name: 'outer ' }, comp(Inner, null, comp(fail)))).html()).toBe(
        'outer caught boom',
      );
    }
  });
});

describe('without a didCatch', () => {
  test('the caller gets the error, the rest of the patch is done, and later updates work', () => {
    const tree = (text) => div(comp(Flaky, { text }), text);
    const view = stage(tree('a'));
    expect(() => view.update(tree('bad'))).toThrow('boom');
    expect(view.html()).toBe('<div><p>a</p>bad</div>');
    view.update(tree('c'));
    expect(view.html()).toBe('<div><p>c</p>c</div>');
  });

  test.each(['constructor', 'willMount', 'render'])(
    'the same VNode is tried again after its %s threw once',
    (hook) => {
      const once = vi.fn().mockImplementationOnce(fail);
      const log = [];
      class Once extends Component {
        made = hook === 'constructor' && once();
        willMount() {
          if (hook === 'willMount') once();
          this.ready = 'ready';
        }
        didMount() {
          log.push('didMount');
        }
        render() {
          if (hook === 'render') once();
          return this.ready;
        }
      }
      const tree = div('<', comp(Once), '>');
      const view = stage(null);
      expect(() => view.update(tree)).toThrow('boom');
      view.update(tree);
      expect([view.box.textContent, log]).toEqual(['<ready>', ['didMount']]);
    },
  );

  test('flush renders the other roots, and then throws every error', () => {
    const flakies = ['bad', 'good', 'bad'].map((text) => [new Flaky({ text: 'a' }), text]);
    const views = flakies.map(([flaky]) => stage(flaky));
    for (const [flaky, text] of flakies) flaky.update({ text });
    expect(flush).toThrow(expect.objectContaining({ errors: [new Error('boom'), new Error('boom')] }));
    expect(views.map((view) => view.box.textContent)).toEqual(['a', 'good', 'a']);
  });

  test('a component that renders itself without end gets an error, and later mounts work', () => {
    const Nested = () => div(comp(Nested));
    expect(() => stage(comp(Nested))).toThrow(
      saying('more than 1500 deep in <div> in Nested', 'depth | 1500 | <div> in Nested'),
    );
    expect(stage(p('fine')).html()).toBe('<p>fine</p>');
  });

  test('an error in a microtask render is uncaught, and the next update works', async () => {
    const flaky = new Flaky({ text: 'a' });
    const view = stage(flaky);
    const queued = vi.spyOn(window, 'queueMicrotask').mockImplementationOnce(() => {});
    flaky.update({ text: 'bad' });
    const [[microtask]] = queued.mock.calls;
    queued.mockRestore();
    expect(microtask).toThrow('boom');
    flaky.update({ text: 'b' });
    await null;
    expect(view.html()).toBe('<p>b</p>');
  });

  test('a failed mount leaves nothing behind', () => {
    const box = container();
    const cancel = vi.fn();
    class Owns extends Flaky {
      willMount() {
        this.own({ cancel });
      }
    }
    expect(() => mount(div(comp(Owns, { text: 'a' }), comp(Owns, { text: 'bad' })), box)).toThrow('boom');
    expect([box.childNodes.length, cancel.mock.calls.length]).toEqual([0, 2]);
  });
});

describe('the chain of components', () => {
  const Cell = (props) => tr(td(props.make()));
  class Row extends Component {
    render() {
      return [comp(Cell, this.props)];
    }
  }
  const Table = (props) => table(tbody(comp(Row, props)));
  function errorOf(make) {
    try {
      stage(comp(Table, { make }));
    } catch (error) {
      return error;
    }
  }

  test.each([
    ['a child that is none', () => new Date(), '<td>'],
    ['an attribute that is none', () => div(p({ title: {} })), '<p>'],
    ['a handler that is none', () => div(p({ onclick: 'x' })), '<p>'],
    ['a ref that is none', () => p({ ref: 'x' }), '<p>'],
  ])('is in the message for %s', (_, make, tag) => {
    expect(errorOf(make).message).toContain(`${tag} in Cell in Row in Table`);
  });

  test.each(['constructor', 'render', 'didMount'])(
    "is on an app's own error from %s, whose message stays",
    (hook) => {
      const error = errorOf(() => comp(failingIn(hook)));
      expect([error.message, error.componentStack]).toEqual(['boom', 'Fails in Cell in Row in Table']);
      expect(error.stack).toContain('in Fails in Cell in Row in Table');
    },
  );

  test.each([Object.freeze(new Error('frozen')), 'text', null])('leaves %o as it was thrown', (thrown) => {
    const error = errorOf(() => {
      throw thrown;
    });
    expect(error).toBe(thrown);
  });
});

describe('an endless update', () => {
  test.each(['render', 'didUpdate', 'flush in didUpdate'])(
    'from %s ends in an error that names the component',
    (where) => {
      class Restless extends Component {
        didUpdate() {
          if (where !== 'render') this.setState({});
          if (where.startsWith('flush')) flush();
        }
        render() {
          if (where === 'render') this.update(this.props);
          return 'x';
        }
      }
      const restless = new Restless();
      const view = stage(restless);
      restless.update();
      expect(flush).toThrow(saying('Endless updates in Restless', 'endless-updates | Restless'));
      view.update('fine');
      expect(view.html()).toBe('fine');
    },
  );

  test('through root.update in a render ends too', () => {
    const view = stage(null);
    const Loop = () => view.update(comp(Loop));
    expect(() => view.update(comp(Loop))).toThrow(saying('Endless updates', 'endless-updates'));
  });

  test('through a didCatch that keeps its failing child ends too', () => {
    class Stubborn extends Boundary {
      render() {
        return comp(fail);
      }
    }
    expect(() => stage(comp(Stubborn))).toThrow(
      saying('Endless updates in Stubborn', 'endless-updates | Stubborn'),
    );
  });

  test('can be shown by a didCatch', () => {
    class Restless extends Component {
      render() {
        this.update();
      }
    }
    const view = stage(comp(Boundary, null, comp(Restless)));
    flush();
    expect(view.html()).toContain(
      `caught ${saying('Endless updates in Restless', 'endless-updates | Restless')}`,
    );
  });

  test('that doubles at each step ends too', () => {
    const view = stage(null);
    class Twice extends Flaky {
      didUpdate() {
        for (const text of 'ab') view.update(comp(Twice, { text }));
      }
    }
    view.update(comp(Twice));
    expect(() => view.update(comp(Twice))).toThrow(saying('Endless updates', 'endless-updates'));
  });

  test('is not seen when 500 rows each update the root as they mount', () => {
    const view = stage(null);
    let count = 0;
    class Row extends Flaky {
      didMount() {
        view.update([++count, rows]);
      }
    }
    const rows = div(Array.from({ length: 500 }, () => comp(Row)));
    view.update([count, rows]);
    expect(view.box.textContent).toBe('500');
  });
});

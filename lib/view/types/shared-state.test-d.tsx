import { signal } from '@preact/signals-core';
import { li, span } from 'heddle/html';
import { Store, storeFrom } from 'heddle/signal';
import { awaited, Component, comp, createContext, loadable, observe } from 'heddle/view';
import { atom } from 'nanostores';
import { BehaviorSubject } from 'rxjs';
import { expectTypeOf } from 'vitest';

class Report extends Component<{ month: string; size: number }> {
  static defaults = { size: 1 };

  render() {
    expectTypeOf(this.use(new Store([1]))).toEqualTypeOf<number[]>();
    expectTypeOf(this.use(createContext('light'))).toEqualTypeOf<string>();
    expectTypeOf(this.use(atom(1))).toEqualTypeOf<number>();
    expectTypeOf(this.use(new BehaviorSubject(1))).toEqualTypeOf<number>();
    expectTypeOf(this.use(signal(1))).toEqualTypeOf<number>();
    expectTypeOf(this.use(storeFrom(new Store(1), () => 'a'))).toEqualTypeOf<string>();
    expectTypeOf(this.own(new AbortController())).toEqualTypeOf<AbortController>();
    // @ts-expect-error: a number cannot be ended
    this.own(1);
    // @ts-expect-error: the value is changed with set
    new Store(1).value = 2;
    return observe(new Store([1]), (items) => span(items.length));
  }
}

awaited(Promise.resolve(1), { ready: (value) => value.toFixed(), failed: (error) => String(error) });
awaited((signal) => fetch('/', { signal }), {
  deps: [],
  ready: ({ status }) => status,
  failed: (_, retry) => span({ onclick: retry }),
});
// @ts-expect-error: a function needs its deps
awaited(async () => 1, { ready: String });

const Lazy = loadable(async () => ({ default: Report }));
comp(Lazy, { month: 'May' });
<Lazy month="May" size={2} />;
comp(
  loadable(async () => Report),
  { month: 'May' },
);
// @ts-expect-error: the props are the loaded component's
comp(Lazy, { month: 5 });

li({ leave: (element) => element.animate({ opacity: 0 }, element.value).finished });

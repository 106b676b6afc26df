import { hydrate } from 'heddle/boot';
import { button, div, input, label, li, span, ul } from 'heddle/html';
import { register } from 'heddle/resume';
import { renderToString } from 'heddle/server';
import { Store } from 'heddle/signal';
import { comp, createContext, flush, observe, withId } from 'heddle/view';
import { describe, expect, test, vi } from 'vitest';
import { warnings } from '../view/testing/stage.ts';
import { Counter, define, ran, resume } from './testing/components.ts';
import { receive } from './testing/wire.ts';

describe('a store', () => {
  const Badge = define('Badge', (self) => span(self.use(self.props.cart)));
  const Add = define('Add', ({ props: { cart } }) => button({ onclick: () => cart.set(cart.value + 1) }));

  test('in the state resumes, and a change wakes only its readers', () => {
    const Shop = define('Shop', ({ props: { cart, other } }) =>
      div(
        comp(Badge, { cart }),
        comp(Badge, { cart: other, id: 2 }),
        comp(Add, { cart }),
        comp(Counter, { id: 1 }),
      ),
    );
    const { page, root, click } = resume(comp(Shop, { cart: new Store(1), other: new Store(7) }));
    root.props.cart.set(1);
    expect([root.props.cart instanceof Store, ran]).toEqual([true, []]);
    click('button');
    click('button');
    expect([page.textContent, new Set(ran)]).toEqual(['370', new Set(['Add', 'Badge'])]);
  });

  test('reaches a sleeping reader through a context and observe, and may be of a subclass', () => {
    class Tally extends Store {
      add() {
        this.set(this.value + 1);
      }
    }
    register({ TallyStore: Tally });
    const Cart = createContext(null);
    const Total = define('Total', () => span(Cart.consume((cart) => observe(cart, String))));
    const Shop = define('Shop', ({ props }) => div(Cart.provide(props.cart, comp(Total))));
    const { page, root } = resume(comp(Shop, { cart: new Tally(1) }));
    expect(ran).toEqual([]);
    root.props.cart.add();
    flush();
    expect([page.textContent, ran]).toEqual(['2', ['Total']]);
  });

  test('of a module wakes its readers at boot, even if the state has a copy', () => {
    const cart = new Store(1);
    const Global = define('Global', (self) => span(self.use(cart)));
    const Shop = define('Shop', () => div(comp(Global), comp(Counter, { id: 1 })));
    const { page } = resume(comp(Shop, { cart }));
    expect(ran).toEqual(['Global']);
    cart.set(2);
    flush();
    expect(page.textContent).toBe('20');
  });

  test('that changes on the server after it was read is put right at boot', () => {
    const Late = define('Late', ({ props }) => props.cart.set(5));
    const Shop = define('Shop', ({ props: { cart } }) => div(comp(Badge, { cart }), comp(Late, { cart })));
    expect(resume(comp(Shop, { cart: new Store(1) })).page.textContent).toBe('5');
  });
});

describe('an id', () => {
  const field = () =>
    withId((id) => [
      label({ for: id, onclick() {} }, 'Name'),
      withId((hint) => input({ id, 'aria-describedby': hint })),
    ]);
  const idsIn = (page) =>
    [...page.querySelectorAll('input')].flatMap((each) => [each.id, each.getAttribute('aria-describedby')]);

  test.each([false, true])('is the server’s after hydrate, with marks %s', (marks) => {
    const warned = warnings();
    const page = receive(renderToString(div(field(), field()), { marks }));
    const ids = idsIn(page);
    hydrate(div(field(), field()), page).update(div(field(), field(), field()));
    expect([idsIn(page).slice(0, 4), new Set(idsIn(page)).size, warned]).toEqual([ids, 6, []]);
    expect(page.innerHTML).not.toContain('<!--');
  });

  test('is the server’s after waking', () => {
    const Form = define('Form', () => div(comp(field), comp(field)));
    const { page, root } = resume(comp(Form));
    const ids = idsIn(page);
    root.update();
    flush();
    expect([ran, idsIn(page)]).toEqual([['Form', 'Form'], ids]);
  });
});

test('a row that sleeps is seen off by its leave', () => {
  const leave = vi.fn(() => new Promise(() => {}));
  const Row = define('Row', ({ props }) => li({ leave }, props.id), { shouldUpdate: () => false });
  const List = define('List', ({ state }) => ul(state.ids.map((id) => comp(Row, { key: id, id }))), {
    state: { ids: [1, 2] },
  });
  const { page, root } = resume(comp(List));
  expect(ran).toEqual([]);
  root.setState({ ids: [2] });
  flush();
  expect([leave.mock.calls, page.textContent]).toEqual([[[page.querySelector('[inert]')]], '12']);
});

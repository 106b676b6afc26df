import { button, dialog, form, li, p, ul } from 'heddle/html';
import type { Store } from 'heddle/signal';
import { awaited, Component } from 'heddle/view';
import { getOrders, type Order, shipOrder } from './api.ts';

const open = (element: HTMLDialogElement) => element.showModal();
const leave = (row: Element) =>
  Promise.all(row.getAnimations().map(({ finished }) => finished));

type Props = { shipped: Store<string[]> };
type State = { saves: number; asked?: Order };

export class Orders extends Component<Props, State> {
  state: State = { saves: 0 };

  async answer(order: Order, answer: string) {
    this.setState({ asked: undefined });
    if (answer !== 'yes') return;
    await shipOrder(order.id);
    const { shipped } = this.props;
    shipped.set([...shipped.value, order.item]);
    this.setState({ saves: this.state.saves + 1 });
    // The button that had the focus is going.
    document.querySelector('h1')?.focus();
  }

  render() {
    const { saves, asked } = this.state;
    const row = (order: Order) =>
      li(
        { key: order.id, leave },
        order.item,
        button({ onclick: () => this.setState({ asked: order }) }, 'Ship'),
      );
    return [
      awaited(getOrders, {
        deps: [saves],
        keepPrevious: true,
        pending: p('Loading…'),
        ready: (orders) => ul(orders.map(row)),
      }),
      asked &&
        dialog(
          {
            ref: open,
            'aria-label': `Ship ${asked.item}?`,
            onclose: (event) =>
              this.answer(asked, event.currentTarget.returnValue),
          },
          form(
            { method: 'dialog', class: 'row' },
            `Ship ${asked.item}?`,
            button('No'),
            button({ value: 'yes' }, 'Yes'),
          ),
        ),
    ];
  }
}

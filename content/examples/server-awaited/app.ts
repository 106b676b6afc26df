import { button, li, p, ul } from 'heddle/html';
import { register } from 'heddle/resume';
import { awaited, Component } from 'heddle/view';

async function getOrders(page: number) {
  if (typeof document !== 'undefined') console.log(`Loading page ${page}`);
  await new Promise((resolve) => setTimeout(resolve, 200));
  return [page * 2 - 1, page * 2].map((number) => `Order ${number}`);
}

export class Orders extends Component<object, { page: number }> {
  state = { page: 1 };

  render() {
    const { page } = this.state;
    return [
      button({ onclick: () => this.setState({ page: page + 1 }) }, 'Next page'),
      awaited(() => getOrders(page), {
        deps: [page],
        pending: p('Loading…'),
        ready: (orders) => ul(orders.map((order) => li(order))),
      }),
    ];
  }
}

register({ Orders });

import { button, div, li, p, ul } from 'heddle/html';
import { awaited, Component, comp, mount } from 'heddle/view';
import { fetch } from './pretend-server.ts';

type Order = { id: number; item: string; status: string };

async function request<Body>(url: string, init: RequestInit): Promise<Body> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

type State = { status: string; saves: number; saving: boolean; error: string };

class Orders extends Component<object, State> {
  state = { status: 'open', saves: 0, saving: false, error: '' };

  async ship(id: number) {
    this.setState({ saving: true, error: '' });
    try {
      await request(`/api/orders/${id}/ship`, { method: 'POST' });
      this.setState(({ saves }) => ({ saves: saves + 1 }));
    } catch (error) {
      this.setState({ error: `Not shipped. ${error}` });
    }
    this.setState({ saving: false });
  }

  render() {
    const { status, saves, saving, error } = this.state;
    const load = (signal: AbortSignal) =>
      request<Order[]>(`/api/orders?status=${status}`, { signal });
    const tab = (name: string) =>
      button(
        {
          'aria-pressed': name === status,
          onclick: () => this.setState({ status: name }),
        },
        `Show ${name}`,
      );
    const row = ({ id, item, status }: Order) =>
      li(
        { key: id, class: 'row' },
        item,
        status === 'open' &&
          button(
            { disabled: saving, onclick: () => this.ship(id) },
            `Ship ${id}`,
          ),
      );

    return div(
      { class: 'stack' },
      div({ class: 'row' }, tab('open'), tab('shipped')),
      error && p({ role: 'alert' }, error),
      awaited(load, {
        deps: [status, saves],
        keepPrevious: true,
        pending: p({ role: 'status' }, 'Loading…'),
        ready: (orders, isStale) =>
          ul({ class: 'stack', 'aria-busy': isStale }, orders.map(row)),
        failed: (error, retry) => [
          p({ role: 'alert' }, String(error)),
          button({ onclick: retry }, 'Try again'),
        ],
      }),
    );
  }
}

mount(comp(Orders), '#app');

import { type QueryClient, QueryObserver } from '@tanstack/query-core';
import { button, div, li, p, ul } from 'heddle/html';
import { storeFrom } from 'heddle/signal';
import { Component } from 'heddle/view';
import { ordersQuery } from './query.ts';

export class Orders extends Component<
  { client: QueryClient },
  { page: number }
> {
  state = { page: 1 };
  observer = new QueryObserver(this.props.client, ordersQuery(1));
  result = storeFrom(this.observer, () => this.observer.getCurrentResult());

  turnTo(page: number) {
    this.setState({ page });
    this.observer.setOptions(ordersQuery(page));
  }

  render() {
    const { page } = this.state;
    const { data, error, isFetching } = this.use(this.result);
    const turn = (to: number, text: string) =>
      button({ disabled: to < 1, onclick: () => this.turnTo(to) }, text);
    return [
      div(
        { class: 'row' },
        turn(page - 1, 'Previous'),
        turn(page + 1, 'Next'),
        isFetching ? 'Loading…' : `Page ${page}`,
      ),
      error && p({ role: 'alert' }, error.message),
      ul(data?.map((order) => li(order))),
    ];
  }
}

import { a, h1, main, nav, span } from 'heddle/html';
import { register } from 'heddle/resume';
import { Store } from 'heddle/signal';
import { Component, comp, loadable, observe } from 'heddle/view';
import { NewOrder } from './new-order.ts';
import { Orders } from './orders.ts';
import { type Page, router, titleOf } from './routes.ts';

const Report = loadable(() => import('./report.ts'));

export class App extends Component<{ page: Page }, { page: Page }> {
  state = { page: this.props.page };
  shipped = new Store<string[]>([]);

  didMount() {
    this.own(router.listen((page) => this.setState({ page })));
  }

  didUpdate(_: object, old: { page: Page }) {
    const { page } = this.state;
    if (old.page?.path === page?.path) return;
    document.title = titleOf(page);
    document.querySelector('h1')?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  content() {
    const { shipped } = this;
    switch (this.state.page?.route) {
      case 'orders':
        return comp(Orders, { shipped });
      case 'add':
        return comp(NewOrder);
      case 'report':
        return comp(Report, { shipped });
    }
  }

  render() {
    const { page } = this.state;
    return [
      nav(
        { class: 'row' },
        a({ href: '/' }, 'Orders'),
        a({ href: '/new' }, 'New order'),
        a({ href: '/report' }, 'Report'),
        observe(this.shipped, ({ length }) => span(`${length} shipped`)),
      ),
      main(
        { key: page?.path },
        h1({ tabindex: -1 }, titleOf(page)),
        this.content(),
      ),
    ];
  }
}

register({ App });

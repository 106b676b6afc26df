import { getPagePath } from '@nanostores/router';
import { a, h1, li, main, nav, p, ul } from 'heddle/html';
import { type Child, Component, comp, loadable } from 'heddle/view';
import { type Page, router } from './routes.ts';

const Report = loadable(() => import('./report.ts'), {
  pending: p('Loading…'),
});

const orderLink = (id: number) =>
  li(a({ href: getPagePath(router, 'order', { id }) }, `Order ${id}`));

function show(page: Page): [title: string, content: Child] {
  switch (page?.route) {
    case 'home':
      return ['Home', a({ href: '/sale' }, 'A broken link')];
    case 'orders':
      return ['Orders', ul([1, 2].map(orderLink))];
    case 'order':
      return [`Order ${page.params.id}`, p('Two skeins of wool.')];
    case 'report':
      return ['Report', comp(Report)];
    default:
      return ['Not found', p('There is no such page.')];
  }
}

export class App extends Component<{ page: Page }, { page: Page }> {
  state = { page: this.props.page };

  didMount() {
    this.own(router.listen((page) => this.setState({ page })));
    [document.title] = show(this.state.page);
  }

  didUpdate(_: object, old: { page: Page }) {
    if (old.page?.path === this.state.page?.path) return;
    [document.title] = show(this.state.page);
    document.querySelector('h1')?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  render() {
    const { page } = this.state;
    const [title, content] = show(page);
    const link = (href: string, text: string) =>
      a({ href, 'aria-current': href === page?.path ? 'page' : null }, text);
    return [
      nav(
        { class: 'row' },
        link('/', 'Home'),
        link('/orders', 'Orders'),
        link('/report', 'Report'),
      ),
      main({ key: page?.path }, h1({ tabindex: -1 }, title), content),
    ];
  }
}

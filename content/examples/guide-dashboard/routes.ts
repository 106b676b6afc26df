import { createRouter } from '@nanostores/router';

export const routes = { orders: '/', add: '/new', report: '/report' } as const;
export const router = createRouter(routes);
export type Page = typeof router.value;

const titles = { orders: 'Orders', add: 'New order', report: 'Report' };
export const titleOf = (page: Page) =>
  page ? titles[page.route] : 'Not found';

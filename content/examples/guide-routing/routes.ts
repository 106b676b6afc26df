import { createRouter } from '@nanostores/router';

export const routes = {
  home: '/',
  orders: '/orders',
  order: '/orders/:id',
  report: '/report',
} as const;

export const router = createRouter(routes);

/** A route with its parameters, or undefined if none matches. */
export type Page = typeof router.value;

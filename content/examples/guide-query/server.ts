import { dehydrate, QueryClient } from '@tanstack/query-core';
import { serialize } from 'heddle/server';
import { comp } from 'heddle/view';
import { App } from './app.ts';
import { ordersQuery } from './query.ts';

export default async () => {
  const client = new QueryClient();
  await client.query(ordersQuery(1));
  return serialize(comp(App, { cache: dehydrate(client) }));
};

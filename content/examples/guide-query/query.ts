import {
  keepPreviousData,
  type QueryObserverOptions,
} from '@tanstack/query-core';

// In your app: a fetch, with the signal that queryFn is given.
async function getOrders(page: number) {
  console.log(`Loading page ${page}`);
  await new Promise((resolve) => setTimeout(resolve, 200));
  return ['wool', 'silk'].map((item) => `${page * 10} skeins of ${item}`);
}

export const ordersQuery = (page: number): QueryObserverOptions<string[]> => ({
  queryKey: ['orders', page],
  queryFn: () => getOrders(page),
  staleTime: 60_000,
  placeholderData: keepPreviousData,
});

// The preview has no server, so this answers in the place of fetch.
const orders = [
  { id: 1, item: 'Wool', status: 'open' },
  { id: 2, item: 'Silk', status: 'open' },
  { id: 3, item: 'Flax', status: 'shipped' },
];
let isBroken = true;

export async function fetch(url: string, init: RequestInit = {}) {
  await new Promise((resolve) => setTimeout(resolve, 300));
  if (init.signal?.aborted) console.log(`Cancelled ${url}`);
  init.signal?.throwIfAborted();

  const shipped = orders.find(({ id }) => url === `/api/orders/${id}/ship`);
  if (shipped) shipped.status = 'shipped';
  if (isBroken && url.endsWith('shipped')) {
    isBroken = false;
    return new Response(null, { status: 503 });
  }
  return Response.json(orders.filter(({ status }) => url.endsWith(status)));
}

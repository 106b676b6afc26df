// In your app, each of these is a fetch.
export type Order = { id: number; item: string };

let orders: Order[] = ['Wool', 'Silk'].map((item, id) => ({ id, item }));
let nextId = orders.length;

export const getOrders = async () => orders;

export async function addOrder(item: string) {
  orders = [...orders, { id: nextId++, item }];
}

export async function shipOrder(id: number) {
  orders = orders.filter((order) => order.id !== id);
}

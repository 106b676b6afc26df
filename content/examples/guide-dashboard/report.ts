import { p } from 'heddle/html';
import type { Store } from 'heddle/signal';
import { observe } from 'heddle/view';

export default ({ shipped }: { shipped: Store<string[]> }) =>
  observe(shipped, (items) => p(`Shipped: ${items.join(', ') || 'nothing'}`));

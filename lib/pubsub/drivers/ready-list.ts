import { Fifo } from '../base/fifo.ts';

/**
 * The messages that wait in a queue, in their first order. One that comes back was handed out before
 * any that never left, so those that came back go first, from a heap that sorts them by position.
 */
export class ReadyList<Item extends { readonly position: number }> {
  #fresh = new Fifo<Item>();
  #returned: Item[] = [];

  get size(): number {
    return this.#fresh.size + this.#returned.length;
  }

  push(item: Item): void {
    this.#fresh.push(item);
  }

  putBack(item: Item): void {
    const heap = this.#returned;
    let index = heap.length;
    while (index > 0) {
      const parentIndex = (index - 1) >> 1;
      const parent = heap[parentIndex] as Item;
      if (parent.position < item.position) break;
      heap[index] = parent;
      index = parentIndex;
    }
    heap[index] = item;
  }

  shift(): Item | undefined {
    const heap = this.#returned;
    const last = heap.pop();
    if (!last) return this.#fresh.shift();
    const first = heap[0];
    if (!first) return last;

    let index = 0;
    for (let childIndex = 1; childIndex < heap.length; childIndex = index * 2 + 1) {
      let child = heap[childIndex] as Item;
      const sibling = heap[childIndex + 1];
      if (sibling && sibling.position < child.position) {
        child = sibling;
        childIndex++;
      }
      if (last.position < child.position) break;
      heap[index] = child;
      index = childIndex;
    }
    heap[index] = last;
    return first;
  }
}

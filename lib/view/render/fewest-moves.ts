/**
 * The positions of the fewest children that must move, from right to left.
 *
 * `values` has the old position of each child, or -1 for a new one. For `a b c d e` becoming `a d b c e`
 * that is `0 3 1 2 4`. The children along its longest increasing run, `0 1 2 4`, are in order already, so
 * only `d` moves. Patience sorting finds that run in O(n log n).
 *
 * The child at the position `pinned`, if any, stays: those that are out of order with it join no run.
 */
export function fewestMoves(values: readonly number[], pinned: number): number[] {
  // `ends[n]` is the position of the smallest value that ends a run of n + 1.
  const ends: number[] = [];
  const predecessors = values.slice();
  for (let position = 0; position < values.length; position++) {
    const value = values[position] as number;
    if (value < 0 || (pinned >= 0 && position < pinned !== value < (values[pinned] as number))) continue;
    let high = ends.length;
    // Most values extend the longest run, and need no search.
    let low = high && (values[ends[high - 1] as number] as number) < value ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((values[ends[middle] as number] as number) < value) low = middle + 1;
      else high = middle;
    }
    predecessors[position] = low ? (ends[low - 1] as number) : -1;
    ends[low] = position;
  }
  const moving: number[] = [];
  for (let position = values.length - 1, staying = ends.pop(); position >= 0; position--) {
    if (position === staying) staying = predecessors[position];
    else if (values[position] !== -1) moving.push(position);
  }
  return moving;
}

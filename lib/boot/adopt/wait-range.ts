import { depsDigest } from '../../resume/digest.ts';
import { readContent } from '../../resume/element-mark.ts';
import { type SentResult, WAIT_PREFIX } from '../../resume/format.ts';
import type { Result } from '../../view/waiting/settled.ts';
import type { Cursor, Stretch } from './cursor.ts';
import type { Lot } from './lot.ts';

/** What a server has sent for its `awaited`s, by their numbers. */
export type SentResults = ReadonlyMap<number, SentResult>;

/** Lists the results in a state. */
export const sentResults = (list: unknown): SentResults =>
  new Map(((list ?? []) as SentResult[]).map((sent) => [sent[0], sent]));

/** What the server wrote for an `awaited`. */
export interface WaitRange {
  readonly start: Comment;
  readonly end: Comment;
  readonly lot: Lot;
  /** Whether the browser has to load the result itself, and is to show these nodes until then. */
  readonly isHeld: boolean;
  readonly sent: Result | undefined;
}

/** The stretch between the two comments of a range, wherever they are now. */
export const stretchOf = ({ start, end }: WaitRange): Stretch => ({
  parent: start.parentNode ?? document.createDocumentFragment(),
  before: start,
  after: end,
});

/** The nodes from one to another, both included. */
export function nodesOf({ start, end }: Pick<WaitRange, 'start' | 'end'>): ChildNode[] {
  const nodes: ChildNode[] = [];
  for (let node: ChildNode | null = start; node && nodes.at(-1) !== end; node = node.nextSibling)
    nodes.push(node);
  return nodes;
}

/** Takes the range that comes next, for an `awaited` with these `deps`. */
export function takeRange(
  cursor: Cursor,
  deps: readonly unknown[],
  results: SentResults,
): WaitRange | undefined {
  const start = cursor.findComment(WAIT_PREFIX);
  let end = start?.nextSibling;
  while (end && !(end instanceof Comment && end.data.startsWith(`/${start?.data} `))) end = end.nextSibling;
  if (!start || !end) return undefined;
  const number = Number(start.data.slice(WAIT_PREFIX.length));
  const [, held, digests] = end.data.split(' ');
  const [, digest, ok, value] = results.get(number) ?? [];
  cursor.lot.content.node('#awaited', '');
  return {
    start,
    end,
    lot: cursor.lot.split(
      nodesOf({ start, end }),
      digests === undefined ? undefined : readContent(digests),
      `${number}~`,
    ),
    isHeld: held === '1',
    sent: digest !== depsDigest(deps) ? undefined : ok ? { ok, value } : { ok: false, error: value },
  };
}

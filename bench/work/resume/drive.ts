import type { Timing } from '../../harness/processes.ts';
import { makeRows } from '../table/rows.ts';
import type { ResumedPage } from './page.ts';

/** Gives a contender's HTML for some rows. */
export default ({ serve }: ResumedPage, count: number): Timing => ({
  value: 0,
  result: serve(makeRows(count)),
});

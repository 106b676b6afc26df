import { badState } from '../../resume/boot-error.ts';
import { FORMAT_VERSION, type PageState } from '../../resume/format.ts';
import { dataRevivers } from '../../resume/revive-data.ts';
import { readState } from '../../resume/state-reader.ts';
import { type SentResults, sentResults } from '../adopt/wait-range.ts';

/** Reads and removes the results that `renderToStringAsync` has sent. If it cannot, they are loaded again. */
export function readResults(script: Element | null): SentResults {
  script?.remove();
  try {
    if (!script) return sentResults([]);
    const { version, records, awaited }: PageState = JSON.parse(script.textContent);
    if (version !== FORMAT_VERSION) badState(`its results are in format ${version}`);
    return sentResults(readState(records, new Map(Object.entries(dataRevivers([])))).read(awaited));
  } catch (error) {
    reportError(error);
    return sentResults([]);
  }
}

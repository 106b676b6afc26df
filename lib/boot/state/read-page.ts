import { badState } from '../../resume/boot-error.ts';
import { runClientMethods } from '../../resume/client.ts';
import { dataRevivers } from '../../resume/revive-data.ts';
import { type Reviver, readState } from '../../resume/state-reader.ts';
import { watchChanges } from '../adopt/page-changes.ts';
import { putOff, whenDefined } from '../wake/lazy.ts';
import type { Sleeper } from '../wake/sleeper.ts';
import { eagerAmong, wake } from '../wake/wake.ts';
import { wakeOnEvents } from '../wake/wake-on-events.ts';
import { claimNodes, PageMarks } from './page-marks.ts';
import { readPageState } from './read-page-state.ts';
import { oldSleeper, readSleepers } from './read-sleepers.ts';
import type { Revival } from './revival.ts';
import { reviveArrow } from './revive-arrow.ts';
import { revivePromise, reviveStore, wakeOnChanges } from './revive-shared.ts';
import { viewRevivers } from './revive-view.ts';

/** What element classes add to the booting of a state. A bundle that does without leaves them all out. */
export interface ElementSupport {
  revivers(marks: PageMarks, revival: Revival): Record<string, Reviver>;
  finish(marks: PageMarks, revival: Revival, outermost: Sleeper[]): void;
}

/** A state whose objects have been rebuilt, with none of their code run. */
export interface ReadPage {
  /** Its root, and then its outermost components. */
  readonly candidates: unknown[];
  /** The events that its elements may have handlers for. */
  readonly events: readonly string[];
  /** Changes the page, and connects the objects to it. */
  accept(): void;
  /** Runs the code that is to run at boot. */
  start(): void;
}

const NEEDS_ELEMENTS: Reviver = () =>
  badState('it has element classes. Call boot() in the place of bootComponents()');

/** Reads the state in a script. `twins` are the scripts of all the states whose marks have the same prefix. */
export function readPage(
  script: Element,
  twins: Element[],
  buildId: string | undefined,
  elements?: ElementSupport,
): ReadPage {
  const state = readPageState(script, buildId);
  const marks = new PageMarks(state.prefix ?? '', script, twins);
  const revival: Revival = { instances: [], steps: [] };
  const revivers = {
    ...dataRevivers(revival.instances),
    ...(elements?.revivers(marks, revival) ?? {
      element: NEEDS_ELEMENTS,
      text: NEEDS_ELEMENTS,
      texts: NEEDS_ELEMENTS,
      'tag-class': NEEDS_ELEMENTS,
    }),
    ...viewRevivers(revival),
    arrow: reviveArrow,
    store: reviveStore,
    promise: revivePromise,
    sleeper: oldSleeper,
  };
  const reader = readState(state.records, new Map(Object.entries(revivers)));
  const page = readSleepers(state, reader, revival);
  const outermost = page.sleepers.filter(({ parent }) => !parent);
  const root = reader.read(state.root);
  wakeOnChanges(reader.read(state.stores), page.sleepers);
  const lost = marks.place(page);
  // One damaged part does not stop the rest, if there is a rest.
  if (lost.size > 0 && lost.size === outermost.length && root === outermost[0]?.instance)
    throw lost.get(outermost[0] as Sleeper);

  return {
    candidates: [root, ...outermost.map(({ instance }) => instance)],
    events: elements ? [...state.events, 'error'] : state.events,
    accept() {
      for (const step of revival.steps) step();
      claimNodes(page);
      elements?.finish(marks, revival, outermost);
      script.remove();
      page.since = watchChanges();
      wakeOnEvents(page, state.events);
    },
    start() {
      for (const error of lost.values()) reportError(error);
      for (const instance of [...revival.instances]) whenDefined(instance, () => runClientMethods(instance));
      const wakeOne = (sleeper: Sleeper) =>
        putOff([sleeper], () => wake(sleeper, 'boot')) || wake(sleeper, 'boot');
      for (const sleeper of eagerAmong(page.sleepers)) wakeOne(sleeper);
    },
  };
}

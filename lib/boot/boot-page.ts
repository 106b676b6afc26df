import { explain } from '../markup/explain.ts';
import { unhidden } from '../markup/unhidden.ts';
import { BootError } from '../resume/boot-error.ts';
import { EARLY_ATTRIBUTE, ID_ATTRIBUTE, STATE_ATTRIBUTE } from '../resume/format.ts';
import { type Class, nameOf } from '../resume/registry.ts';
import { watchItems } from './adopt/changed-items.ts';
import { releaseEarlyForms, takeEarlyActions } from './events/early-actions.ts';
import { editsIn } from './events/edits.ts';
import { mayBeMissed, missedByPage, sendMissed } from './events/missed-events.ts';
import { renderNow, replay, watchRows } from './events/replay.ts';
import { type ElementSupport, type RestoredState, restoreState } from './state/restore-state.ts';
import { ownerOf } from './wake/wake-on-events.ts';

/** The options of `boot`. */
export interface BootOptions {
  /** Names this build of the app. A page that was serialized with another id, or none, is refused. */
  buildId?: string;
}

/** The roots and the outermost components of the states that have been booted, the latest call's first. */
let booted: unknown[] | undefined;

function choose(roots: unknown[], type: Class<unknown> | undefined): unknown {
  if (!type) return roots[0];
  const chosen = roots.find((each) => each instanceof type);
  if (chosen) return chosen;
  const found = roots[0] instanceof Object ? nameOf(roots[0].constructor) : 'nothing';
  throw new BootError('bad-state', explain('bad-state', 'root', found, nameOf(type)));
}

const rootsOf = (states: RestoredState[]) => states.flatMap(({ roots }) => roots);

/** Reads every state that can be read. It throws unless that gives what was asked for. */
function readAll(
  scripts: Element[],
  type: Class<unknown> | undefined,
  options: BootOptions,
  elements?: ElementSupport,
): RestoredState[] {
  if (scripts.length === 0)
    throw new BootError('no-state', explain('no-state', unhidden(document).readyState));
  const errors: BootError[] = [];
  const states = scripts.flatMap((script) => {
    try {
      return restoreState(script, scripts, options.buildId, elements);
    } catch (cause) {
      const message = Object(cause).cause ? (cause as Error).message : explain('bad-state', 'damaged');
      errors.push(cause instanceof BootError ? cause : new BootError('bad-state', message, { cause }));
      return [];
    }
  });
  if (errors.length && !rootsOf(states).some((each) => !type || each instanceof type)) throw errors[0];
  // This throws if none is of that class.
  choose(rootsOf(states), type);
  // A state whose classes are not registered yet is left for a later call.
  for (const error of errors) if (Object(error.cause).cause !== 'class') reportError(error);
  return states;
}

/** What `boot` and `bootComponents` do. */
export function bootPage(
  type: Class<unknown> | undefined,
  options: BootOptions,
  elements?: ElementSupport,
): unknown {
  if (typeof document === 'undefined') throw new Error(explain('boot', 'server'));
  if (type !== undefined && typeof type !== 'function') throw new TypeError(explain('boot', 'class'));
  // Each search goes through the whole document, so there is one for both kinds of script.
  const all = [...unhidden(document).querySelectorAll('script')];
  const scripts = all.filter((script) => script.hasAttribute(STATE_ATTRIBUTE));
  if (booted && scripts.length === 0) return choose(booted, type);

  // 1. Read the states, which changes nothing.
  let states: RestoredState[];
  try {
    states = readAll(scripts, type, options, elements);
  } catch (error) {
    releaseEarlyForms();
    throw error;
  }
  const early = takeEarlyActions();
  booted = [...rootsOf(states), ...(booted ?? [])];

  // 2. Note the edits and missed events so far, but only in the HTML of the states that this call boots.
  const groups = states.map(({ group }) => group);
  const isInside = (target: unknown) =>
    target instanceof Element &&
    (ownerOf(target, groups) || (elements && unhidden(target).closest(`[${ID_ATTRIBUTE}]`)));
  const edits = editsIn(document, early).filter(([{ target }]) => isInside(target));
  const mayHaveMissed = elements || groups.some(({ events }) => events.some(mayBeMissed));
  const missed = mayHaveMissed ? missedByPage().filter(([target]) => isInside(target)) : [];
  const hasShifted = watchRows(early);

  // 3. Connect the objects, wake what needs a browser at once, and let the handlers catch up.
  for (const script of all) if (script.hasAttribute(EARLY_ATTRIBUTE)) script.remove();
  for (const state of states) state.accept();
  watchItems(() => {
    for (const state of states) state.start();
    renderNow();
  });
  replay([...edits, ...early], hasShifted);
  sendMissed(missed);
  return choose(rootsOf(states), type);
}

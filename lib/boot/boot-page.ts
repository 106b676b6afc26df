import { BootError, badState } from '../resume/boot-error.ts';
import { ID_ATTRIBUTE, ON_ATTRIBUTE } from '../resume/format.ts';
import { type Class, nameOf } from '../resume/registry.ts';
import { UNREGISTERED } from '../resume/state-reader.ts';
import { missedByPage, sendMissed } from './missed-events.ts';
import { editsIn, replay, submitAgain, takeEarlyActions } from './replay.ts';
import { type ElementSupport, type ReadPage, readPage } from './state/read-page.ts';
import { noState, prefixOf, stateScripts } from './state/read-page-state.ts';
import { ownerOf } from './wake/wake-on-events.ts';

/** The options of `boot`. */
export interface BootOptions {
  /** Names this build of the app. A page that was serialized with another id, or none, is refused. */
  buildId?: string;
}

/** The roots and the outermost components of the states that have been booted, the latest call's first. */
let resumed: unknown[] | undefined;
/** The elements whose early edits and events have been passed on. */
const told = /* @__PURE__ */ new WeakSet<object>();

function choose(candidates: unknown[], type: Class<unknown> | undefined): unknown {
  if (!type) return candidates[0];
  const found = candidates[0] instanceof Object ? nameOf(candidates[0].constructor) : 'nothing';
  return (
    candidates.find((each) => each instanceof type) ??
    badState(`its root is ${found}, and boot() was asked for ${nameOf(type)}`)
  );
}

/** Reads every state that can be read. It throws unless that, or an earlier call, gives what was asked for. */
function readAll(
  scripts: Element[],
  type: Class<unknown> | undefined,
  options: BootOptions,
  elements?: ElementSupport,
) {
  if (scripts.length === 0) throw noState();
  const prefixes = scripts.length > 1 ? scripts.map(prefixOf) : [];
  const errors: unknown[] = [];
  const pages = scripts.flatMap((script, index): ReadPage[] => {
    try {
      const twins = scripts.filter((_, other) => prefixes[other] === prefixes[index]);
      return [readPage(script, twins, options.buildId, elements)];
    } catch (error) {
      errors.push(error);
      return [];
    }
  });
  const candidates = pages.flatMap((page) => page.candidates);
  if (errors.length && !candidates.some((each) => !type || each instanceof type)) throw errors[0];
  const chosen = choose(candidates, type);
  // A state whose classes are not registered yet is left for a later call.
  for (const error of errors)
    if (!(error instanceof BootError && error.cause === UNREGISTERED)) reportError(error);
  return { pages, candidates, chosen, isLast: errors.length === 0 };
}

/** What `boot` and `bootComponents` do. */
export function bootPage(
  type: Class<unknown> | undefined,
  options: BootOptions,
  elements?: ElementSupport,
): unknown {
  if (typeof document === 'undefined')
    throw new Error('boot() runs in a browser. On a server, call serialize().');
  if (type !== undefined && typeof type !== 'function') {
    throw new TypeError(
      'boot() takes a class and then options. With no class, write boot(undefined, options).',
    );
  }
  const scripts = stateScripts();
  if (resumed && scripts.length === 0) return choose(resumed, type);

  const early = takeEarlyActions();
  let read: ReturnType<typeof readAll>;
  try {
    read = readAll(scripts, type, options, elements);
  } catch (error) {
    // The page now works as it does with scripts off, so a form that was held back goes through.
    const held = early.findLast(([event]) => event.type === 'submit');
    if (held) submitAgain(held[0]);
    throw error;
  }

  // The states are accepted. Only now is the page changed.
  const { pages, candidates, chosen, isLast } = read;
  // What an earlier call has brought to life has had its handlers all along.
  const isNews = (target: unknown) =>
    !resumed || (target instanceof Element && !!target.closest(`[${ON_ATTRIBUTE}], [${ID_ATTRIBUTE}]`));
  const edits = editsIn(document, early).filter(([{ target }]) => isNews(target));
  const missed = missedByPage(pages.flatMap(({ events }) => events));
  resumed = [...candidates, ...(resumed ?? [])];
  for (const page of pages) page.accept();

  const isDue = (target: EventTarget | null) => {
    const marked = !isLast && target instanceof Element && target.closest(`[${ON_ATTRIBUTE}]`);
    if (!target || told.has(target) || (marked && !ownerOf(marked))) return false;
    told.add(target);
    return true;
  };
  const actions = [...edits.filter(([{ target }]) => isDue(target)), ...early];
  const due = missed.filter(([target]) => isDue(target));
  for (const page of pages) page.start();
  replay(actions);
  sendMissed(due);
  return chosen;
}

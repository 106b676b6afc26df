import { AT_ATTRIBUTE, ON_ATTRIBUTE, SINGLE } from '../../resume/format.ts';
import { onContextRead } from '../../view/component/context.ts';
import { type Instance, onUse } from '../../view/component/instance.ts';
import type { Field } from '../../view/render/field-value.ts';
import { homeOf } from '../adopt/page-changes.ts';
import { type Action, replay, showingOf } from '../replay.ts';
import { lender } from './contexts.ts';
import { putOff } from './lazy.ts';
import { countSleepers, type Page, type Sleeper, sleeperOf } from './sleeper.ts';
import { wake } from './wake.ts';

/** The events whose default action waits with them for a lazy class. Listening to them delays no scrolling. */
const HELD = /^(click|submit)$/;

let pages: Page[] = [];
/** The held events whose code has arrived. */
const due: Action[] = [];

/** The sleepers of every page that still has one asleep, for hot reload. */
export const allSleepers = (): Sleeper[] => pages.flatMap(({ sleepers }) => sleepers);

/**
 * Has a page's sleepers wake when they are used, or have a handler on an event's way. It listens at the very top,
 * before the event has set out, so the handlers that waking adds get this same event from the browser.
 */
export function wakeOnEvents(page: Page, types: readonly string[]): void {
  pages = [...pages.filter(({ sleepers }) => sleepers.some(({ asleep }) => asleep)), page];
  countSleepers(page);
  onUse(wakeUsed);
  onContextRead(lender((sleeper) => wake(sleeper, 'context')));
  for (const type of types)
    document.addEventListener(type, onEvent, { capture: true, passive: !HELD.test(type) });
}

/** The sleeper whose element this is: the nearest that has an element at or above it. */
export function ownerOf(element: Element): Sleeper | undefined {
  const number = Number(element.getAttribute(ON_ATTRIBUTE)?.split(' ', 1)[0]);
  if (number >= 0) return pages.findLast(({ version }) => version === 1)?.sleepers[number];
  let top: Node | null = element;
  while (top instanceof Element && !top.hasAttribute(AT_ATTRIBUTE)) top = homeOf(top);
  const index = top instanceof Element ? Number(top.getAttribute(AT_ATTRIBUTE)?.split(':')[1]) : -1;
  return pages
    .map(({ sleepers }) => sleepers[index])
    .find((each) => each?.elements.some((own) => own === top));
}

function onEvent(event: Event): void {
  const type = encodeURIComponent(event.type);
  const path = event.composedPath();
  // All of the path, since a capturing handler hears what does not bubble. Outermost first.
  const hearers = path.toReversed().flatMap((target) => {
    const isHeard = target instanceof Element && target.getAttribute(ON_ATTRIBUTE)?.split(' ').includes(type);
    return (isHeard && ownerOf(target)) || [];
  });
  if (hearers.length === 0) return;
  const [target] = path;
  const isEdit =
    event.type === 'input' && target instanceof Element && target.matches('input, select, textarea');
  const held: Action = [
    { type: event.type, target: target ?? null, submitter: (event as SubmitEvent).submitter } as Action[0],
    isEdit ? showingOf(target as Field) : undefined,
    () => target?.dispatchEvent(copyOf(event)),
  ];
  // All that wait for one download are played back together, or the first render would undo the later edits.
  const sendAgain = () => due.push(held) === 1 && queueMicrotask(() => replay(due.splice(0)));
  if (!putOff(hearers, sendAgain)) {
    for (const sleeper of hearers) {
      // Of the copies that a script made before boot, the one in use counts as the original.
      if (sleeper.flags & SINGLE && sleeper.elements.length > 1)
        sleeper.elements = sleeper.elements.filter((element) => path.includes(element));
      wake(sleeper, `event ${event.type}`);
    }
    return;
  }
  // Nothing hears it twice, and a handler can still prevent what it does.
  event.stopImmediatePropagation();
  if (HELD.test(event.type)) event.preventDefault();
}

/** An event of the same class with the same details, which nothing has cancelled. */
function copyOf(event: Event): Event {
  try {
    return new (event.constructor as typeof Event)(event.type, event);
  } catch {
    return event;
  }
}

function wakeUsed(instance: Instance, isPatch: boolean): void {
  const sleeper = sleeperOf(instance);
  if (!sleeper?.asleep) return;
  // Its parent's first render is running, and will wake it too.
  if (!sleeper.record && sleeper.parent?.asleep === false) {
    sleeper.flags &= ~SINGLE;
    return;
  }
  const catchUp = () => (instance as object as { update(): void }).update();
  if (!putOff([sleeper], catchUp)) wake(sleeper, isPatch ? 'props' : 'use');
}

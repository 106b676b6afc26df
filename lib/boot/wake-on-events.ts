import { ON_ATTRIBUTE } from '../resume/format.ts';
import type { Sleeper } from './sleeper.ts';
import { wake } from './wake.ts';

let sleepers: readonly Sleeper[] = [];

/**
 * Wakes the sleepers that have a handler on an event's way. It listens at the very top, before the event
 * has set out, so the handlers that waking adds get this same event from the browser.
 */
export function wakeOnEvents(pageSleepers: readonly Sleeper[], types: readonly string[]): void {
  sleepers = pageSleepers;
  for (const type of types) document.addEventListener(type, onEvent, { capture: true, passive: true });
}

function onEvent(event: Event): void {
  const type = encodeURIComponent(event.type);
  // All of the path, since a capturing handler hears what does not bubble. Outermost first: that wakes
  // those inside it too, with one render each.
  for (const target of event.composedPath().reverse()) {
    const [index, ...heard] =
      (target instanceof Element && target.getAttribute(ON_ATTRIBUTE)?.split(' ')) || [];
    const sleeper = heard.includes(type) && sleepers[Number(index)];
    if (sleeper) wake(sleeper);
  }
}

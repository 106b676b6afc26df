import type { AttributeRule } from '../../markup/attribute-rules.ts';
import { checkHandler } from '../../markup/attributes.ts';
import { warnOfSpelling } from '../development.ts';
import { NEW } from './flags.ts';
import { isLive, type ListenerLink, type Mounted } from './mounted.ts';

/** The events that reached a handler most lately. Weak, because an event holds on to its target. */
let recent: WeakRef<Event>[] = [];
let focusMuted = false;

/**
 * The events being dispatched right now. A render in a microtask can fall between two listeners of one
 * event. `window.event` covers other people's listeners, but is unset inside shadow trees.
 */
export function eventsInFlight(): Event[] {
  const events = [window.event, ...recent.map((reference) => reference.deref())];
  return events.filter((event): event is Event => !!event?.eventPhase);
}

/** Notes an event for {@link eventsInFlight}. */
export function noteEvent(event: Event): void {
  recent = recent.filter((reference) => reference.deref()?.eventPhase && reference.deref() !== event);
  recent.push(new WeakRef(event));
}

/** Runs `work` unheard by focus handlers: a field that only moves has not been left. */
export function withoutFocusHandlers(work: () => void): void {
  focusMuted = true;
  try {
    work();
  } finally {
    focusMuted = false;
  }
}

/** The DOM listener for one handler attribute. It stays when the handler changes, so a new closure is cheap. */
class Listener implements ListenerLink {
  declare mounted: Mounted;
  declare at: number;
  declare readonly rule: AttributeRule;
  declare handler: (event: Event) => void;
  declare next: ListenerLink | null;
  /** The event that was on its way here when the handler was added. */
  declare missed?: Event | undefined;

  constructor(mounted: Mounted, at: number, rule: AttributeRule, handler: Listener['handler']) {
    this.mounted = mounted;
    this.at = at;
    this.rule = rule;
    this.handler = handler;
    this.next = mounted.listeners;
    mounted.listeners = this;
  }

  handleEvent(event: Event): void {
    const { handler, missed } = this;
    if (missed) this.missed = undefined;
    if (event === missed || !isLive(this.mounted)) return;
    if (focusMuted && /^(focus|blur|change)/.test(event.type)) return;
    noteEvent(event);
    handler(event);
  }
}

const isHandler = (value: unknown): value is Listener['handler'] => typeof value === 'function';

/** Adds, changes or removes the handler of an attribute such as `onclick` or `on:ExactName`. */
export function setHandler(
  mounted: Mounted,
  element: Element,
  rule: AttributeRule,
  handler: unknown,
  at: number,
): void {
  const { name, target: type, options } = rule;
  let before: ListenerLink | undefined;
  let listener = mounted.listeners;
  for (; listener && (listener.at !== at || listener.rule.name !== name); listener = listener.next) {
    before = listener;
  }
  if (!isHandler(handler)) {
    if (listener) {
      if (before) before.next = listener.next;
      else mounted.listeners = listener.next;
      element.removeEventListener(type, listener, options);
    }
    checkHandler(handler);
  } else if (listener) listener.handler = handler;
  else {
    warnOfSpelling(element.localName, name);
    const added = new Listener(mounted, at, rule, handler);
    if (!(mounted.flags & NEW)) {
      for (const event of eventsInFlight()) {
        if (event.type === type && event.composedPath().includes(element)) added.missed ??= event;
      }
    }
    element.addEventListener(type, added, options);
  }
}

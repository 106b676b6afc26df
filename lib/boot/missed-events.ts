import { mix, spell } from '../resume/digest.ts';
import { MARK_ATTRIBUTE, ON_ATTRIBUTE } from '../resume/format.ts';
import type { ElementRecord } from '../view/render/element.ts';
import { textOf } from '../view/render/text.ts';
import { markOf } from './adopt/lot.ts';
import { type Action, render, replay } from './replay.ts';

/** An event that came before there were handlers, and of which the page still shows the trace. */
export type Missed = [target: Element, type: string];

/** How long the browser's own event may still be on its way for an image that counts as complete. */
const LATE_EVENT_MS = 100;

function imageEvent(element: Element): string | undefined {
  if (!(element instanceof HTMLImageElement && element.complete && element.currentSrc)) return undefined;
  return element.naturalWidth ? 'load' : 'error';
}

const isEditable = (element: Element) => (element as HTMLElement).isContentEditable;

/** What an element that is being hydrated has missed. */
function missedByView(
  { dom, vnode: { children } }: ElementRecord,
  markup: ReadonlyMap<string, string>,
  events: readonly string[],
): Missed | undefined {
  const holdsText = () => children.every((child) => Object(child) !== child);
  let type = imageEvent(dom);
  if (dom instanceof HTMLDetailsElement && dom.open !== markup.has('open')) type = 'toggle';
  else if (
    markup.has('contenteditable') &&
    isEditable(dom) &&
    holdsText() &&
    dom.textContent !== children.map(textOf).join('')
  )
    type = 'input';
  return type && events.includes(type) ? [dom, type] : undefined;
}

/** Called for each adopted element that has handlers. It tells whether the element's content is to stay as it is. */
export type HandlersHook = (
  mounted: ElementRecord,
  markup: ReadonlyMap<string, string>,
  events: string[],
) => boolean;

/** Notes what the elements of an adoption have missed. Gives the function that tells them of that, and of `edits`. */
export function listenForMissed(
  adoption: { onHandlers: HandlersHook | undefined },
  edits: Action[],
): () => void {
  const missed: Missed[] = [];
  adoption.onHandlers = (mounted, markup, events) => {
    const found = missedByView(mounted, markup, events);
    if (found) missed.push(found);
    return found?.[1] === 'input';
  };
  return () => {
    replay(edits);
    sendMissed(missed);
  };
}

/** What the marked elements of a page that resumes have missed, which have handlers for `events`. */
export function missedByPage(events: readonly string[]): Missed[] {
  if (!events.some((type) => /^(load|error|toggle|input)$/.test(type))) return [];
  const marked = document.querySelectorAll(`:is(img, details, [contenteditable])[${ON_ATTRIBUTE}]`);
  return [...marked].flatMap((element): Missed[] => {
    const mark = markOf(element);
    let type = imageEvent(element);
    if (mark && element instanceof HTMLDetailsElement && element.open !== mark.isOpen) type = 'toggle';
    else if (mark && !mark.raw && element.hasAttribute('contenteditable') && isEditable(element)) {
      const holdsText = !element.querySelector(`[${MARK_ATTRIBUTE}]`);
      if (holdsText && spell(mix(0, element.textContent)) !== mark.content) type = 'input';
    }
    return type && element.matches(`[${ON_ATTRIBUTE}~=${type}]`) ? [[element, type]] : [];
  });
}

/** Lets the handlers hear of each once. */
export function sendMissed(missed: readonly Missed[]): void {
  for (const [target, type] of missed) {
    if (target instanceof HTMLImageElement) {
      const { src } = target;
      const isRepeat = (event: Event) =>
        event.isTrusted && target.src === src && event.stopImmediatePropagation();
      target.addEventListener(type, isRepeat, { capture: true, signal: AbortSignal.timeout(LATE_EVENT_MS) });
    }
    target.dispatchEvent(new Event(type, { bubbles: type === 'input' }));
    render();
  }
}

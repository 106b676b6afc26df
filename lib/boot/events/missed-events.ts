import { unhidden } from '../../markup/unhidden.ts';
import { trace } from '../../resume/digest.ts';
import { MARK_ATTRIBUTE } from '../../resume/format.ts';
import { wordsOf } from '../adopt/marks.ts';
import { renderNow } from './replay.ts';

/** An event that came before there were handlers, and of which the page still shows the trace. */
export type Missed = [target: Element, type: string];

/** How long the browser's own event may still be on its way for an image that counts as complete. */
const LATE_EVENT_MS = 100;

/** Whether an event leaves a trace. Looking for one is slow. */
export const mayBeMissed = (type: string): boolean => /^(load|error|toggle|input)$/.test(type);

/** The event that an element has missed, if any. `unmarked` are the events and the trace that its mark may lack. */
export function missedBy(element: Element, unmarked: readonly string[] = []): string | undefined {
  const words = [...wordsOf(element), ...unmarked];
  const first = words.find((word) => word[0] === '=');
  let type: string | false | undefined;
  if (element instanceof HTMLImageElement)
    type = element.complete && !!element.currentSrc && (element.naturalWidth ? 'load' : 'error');
  else if (element instanceof HTMLDetailsElement) type = first && trace(element.open) !== first && 'toggle';
  else if (unhidden(element as HTMLElement).isContentEditable)
    type = first && trace(unhidden(element).textContent) !== first && 'input';
  return type && words.includes(type) ? type : undefined;
}

/** What the marked elements of a page that resumes have missed. */
export function missedByPage(): Missed[] {
  const marked = unhidden(document).querySelectorAll(
    `:is(img, details, [contenteditable])[${MARK_ATTRIBUTE}]`,
  );
  return [...marked].flatMap((element): Missed[] => {
    const type = wordsOf(element).some(mayBeMissed) && missedBy(element);
    return type ? [[element, type]] : [];
  });
}

/** Lets the handlers hear of each once. */
export function sendMissed(missed: readonly Missed[]): void {
  for (const [target, type] of missed) {
    if (target instanceof HTMLImageElement) {
      const { src } = target;
      const isRepeat = (event: Event) =>
        event.isTrusted && target.src === src && event.stopImmediatePropagation();
      unhidden(target).addEventListener(type, isRepeat, {
        capture: true,
        signal: AbortSignal.timeout(LATE_EVENT_MS),
      });
    }
    unhidden(target).dispatchEvent(new Event(type, { bubbles: type === 'input' }));
    renderNow();
  }
}

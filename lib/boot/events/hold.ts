import { unhidden } from '../../markup/unhidden.ts';
import { MARK_ATTRIBUTE } from '../../resume/format.ts';
import { type Field, isFieldTag } from '../../view/render/field-value.ts';
import { wordsOf } from '../adopt/marks.ts';
import { type Action, editsIn, showingOf } from './edits.ts';
import { replay, submitAgain } from './replay.ts';

/** How long a link or a form waits for its code. The early script waits as long. */
const PATIENCE_MS = 15_000;

let isLeavingToBrowser = false;

/** The events whose default action waits with them. Listening to these delays no scrolling. */
export const isCancelled = (type: string): boolean => type === 'click' || type === 'submit';

/** Whether the server has marked an element as having a handler for an event. */
export function hears(target: EventTarget, type: string): target is Element {
  const words = wordsOf(target).slice(1);
  // A key's handler may prevent the edit that follows it, so that must wait too.
  return (
    !isLeavingToBrowser &&
    (words.includes(encodeURIComponent(type)) || (type === 'input' && words.includes('keydown')))
  );
}

/** Stops an event, so that nothing hears it twice and a handler can still prevent what it does. */
export function stop(event: Event): void {
  event.stopImmediatePropagation();
  if (isCancelled(event.type)) event.preventDefault();
}

/** Stops an event whose handler's code has not arrived, and adds the action with which to send it again. */
export function hold(event: Event, actions: Action[]): void {
  const field = event.target as Field;
  stop(event);
  actions.push([
    event,
    /^(input|change|keydown|keyup)$/.test(event.type) && isFieldTag(field.localName) && showingOf(field),
    true,
  ]);
  if (isCancelled(event.type)) setTimeout(leaveToBrowser, PATIENCE_MS, actions);
}

/**
 * Lets the links and forms among some held actions work as they do with scripts off, unless that would put a password
 * into the URL. The rest go on waiting.
 */
export function leaveToBrowser(actions: Action[]): void {
  for (const action of actions.splice(0)) {
    const { type, target, submitter } = action[0] as SubmitEvent;
    const control =
      type === 'click' && unhidden(target as Element).closest<HTMLButtonElement>('a[href], button, input');
    const form = unhidden(
      type === 'submit'
        ? (target as HTMLFormElement)
        : control && control.type === 'submit'
          ? control.form
          : null,
    );
    const leaves = form
      ? (((control || submitter) as HTMLButtonElement | null)?.formMethod || form.method) !== 'get' ||
        ![...form.elements].some((field) => (field as Field).type === 'password')
      : control && control.localName === 'a';
    isLeavingToBrowser = true;
    if (!leaves) actions.push(action);
    else if (!control) submitAgain(action[0]);
    else if (control.isConnected) control.click();
    isLeavingToBrowser = false;
  }
}

/**
 * Holds the events that some nodes have handlers for, as `actions`, and calls `onHold` for each. The function that it
 * gives ends that, and gives one that plays them back.
 */
export function holdEvents(nodes: readonly Node[], actions: Action[], onHold: () => void): () => () => void {
  const listening = new AbortController();
  const elements = nodes.filter((node) => node instanceof Element);
  for (const element of elements) {
    const marked = [element, ...unhidden(element).querySelectorAll(`[${MARK_ATTRIBUTE}]`)];
    const types = new Set(marked.flatMap((each) => wordsOf(each).slice(1))).add('input');
    const listener = (event: Event) => {
      const path = event.composedPath();
      if (!path.slice(0, path.indexOf(element) + 1).some((target) => hears(target, event.type))) return;
      hold(event, actions);
      onHold();
    };
    for (const type of types)
      unhidden(element).addEventListener(decodeURIComponent(type), listener, {
        capture: true,
        signal: listening.signal,
      });
  }
  return () => {
    listening.abort();
    const edits = editsIn(unhidden(elements[0])?.parentNode ?? document, actions).filter(([{ target }]) =>
      elements.some((element) => unhidden(element).contains(target as Node)),
    );
    const all = [...edits, ...actions.splice(0)];
    return () => replay(all);
  };
}

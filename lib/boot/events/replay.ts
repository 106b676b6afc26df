import { unhidden } from '../../markup/unhidden.ts';
import { type Field, isToggle } from '../../view/render/field-value.ts';
import { flush } from '../../view/render/scheduler.ts';
import { isMisdirected, pathTo } from '../adopt/changed-items.ts';
import { type Action, optionsOf, type Showing } from './edits.ts';

const DETAILS =
  /^(detail|buttons?|pointerType|(client|page|screen|offset)[XY]|(alt|ctrl|meta|shift)Key|key|code|repeat|isComposing)$/;

/** The types of the fields that take any text. That of a `textarea` is among them. */
const TEXT_TYPE = /^(text|search|email|url|tel|password)/;

function show(field: Field, [value, checked, selected]: Showing): void {
  if (field instanceof HTMLSelectElement) {
    for (const [index, option] of optionsOf(field).entries()) option.selected = selected[index] ?? false;
  } else if (isToggle(field)) field.checked = !!checked;
  else if (field.type !== 'file' && field.value !== value) field.value = value;
}

/** Makes the edit that led from `before` to `after` in `text`, at the same distance from the end. */
function editAlike(text: string, before: string, after: string): string {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // The visitor has changed what a handler has taken away since, and so meant the whole text.
  if (before.length - start > text.length) return after;
  const upTo = (fromEnd: number) => text.length - fromEnd;
  return (
    text.slice(0, upTo(before.length - start)) +
    after.slice(start, after.length - tail) +
    text.slice(upTo(tail))
  );
}

/** Whether an action is what an earlier event did by default, as a line break is of Enter. */
function isEffectOf(cause: Action[0], event: Action[0]): boolean {
  const { key, target } = cause as KeyboardEvent;
  if (event.type === 'input')
    return (
      event.target === target && (cause.type === 'click' || /^(.|Enter|Backspace|Delete)$/u.test(key ?? ''))
    );
  const isImplicit = key === 'Enter' && target instanceof HTMLInputElement;
  if (event.type === 'click') return isImplicit && !(event as MouseEvent).detail;
  return (
    event.type === 'submit' && (isImplicit || !!(event as SubmitEvent).submitter?.contains(target as Node))
  );
}

/** Whether an earlier action has disabled the button for this one, or the page now shows another item there. */
function mustBeDropped(event: Action[0]): boolean {
  const { type, target, submitter } = event as SubmitEvent;
  const control = type === 'submit' ? submitter : type.endsWith('click') && target;
  return (
    (control instanceof Element && !!unhidden(control).closest('button:disabled, input:disabled')) ||
    isMisdirected(event, pathTo(target))
  );
}

/** How many elements above the target of a click may be its row. */
const ROW_DEPTH = 6;

/**
 * Notes what stands around the targets of some actions. The function that it gives tells whether the row of one has
 * since been given another's item, as happens in a list without keys when an earlier row goes or moves.
 */
export function watchRows(actions: readonly Action[]): (target: unknown) => boolean {
  const textOf = (row: Element) => unhidden(row).textContent;
  const wordsIn = (texts: string[]) => `${texts.map((text) => text.replace(/\d/g, '')).sort()}`;
  const textsBeside = (row: Element) =>
    [...(unhidden(unhidden(row).parentNode)?.children ?? [])]
      .filter((each) => each.nodeName === row.nodeName)
      .map(textOf);
  const clicked = new Set(actions.map(([{ type, target }]) => /click$|submit/.test(type) && target));
  const rows = new Set([...clicked].flatMap((target) => pathTo(target).slice(0, ROW_DEPTH)));
  const before = new Map([...rows].map((row) => [row, [textOf(row), textsBeside(row)] as const]));
  return (target) =>
    clicked.has(target as Element) &&
    pathTo(target).some((row) => {
      const [text = '', old] = before.get(row) ?? [];
      if (!old || textOf(row) === text) return false;
      const now = textsBeside(row);
      if (now.length !== old.length) return old.includes(textOf(row));
      // Counts change in place, so only words tell that the rows have been sorted.
      return wordsIn([textOf(row)]) !== wordsIn([text]) && wordsIn(now) === wordsIn(old);
    });
}

/** Does again what the visitor did, in order, now that there are handlers. */
export function replay(actions: readonly Action[], hasShifted = watchRows(actions)): void {
  const restoreCaret = rememberCaret();
  const last = new Map<Field, string>();
  let hasClicked = false;
  for (const [{ type, target }, showing] of actions) {
    const field = target as HTMLInputElement;
    if (showing && !last.has(field)) {
      last.set(field, field.value);
      // A click must not see what was typed after it.
      if (hasClicked && type === 'input')
        show(field, [
          field.defaultValue,
          field.defaultChecked,
          optionsOf(field).map((option) => option.defaultSelected),
        ]);
    }
    hasClicked ||= type !== 'input';
  }

  /** What the visitor saw in each text field at the last action. A handler may have changed the field since. */
  const typed = new Map<Field, string>();
  let prevented: Action[0] | undefined;
  /** The field that owes a `change`, once the typing in it has ended. */
  let edited: Field | undefined;
  for (const [index, [event, showing, isHeld]] of actions.entries()) {
    const { type } = event;
    const field = event.target as Field;
    const isUndone = !!prevented && isEffectOf(prevented, event);
    if (showing) {
      const [value, checked, selected] = showing;
      const before = typed.get(field);
      if (!isUndone)
        show(field, [
          before === undefined ? value : editAlike(field.value, before, value),
          checked,
          selected,
        ]);
      if (TEXT_TYPE.test(field.type)) typed.set(field, value);
    }
    if (!/^(keypress|beforeinput)$/.test(type) && !(isUndone && type === 'click')) prevented = undefined;
    if (isUndone && showing && field.type === 'checkbox') (field as HTMLInputElement).checked = !showing[1];
    if (isUndone || mustBeDropped(event) || (!showing && hasShifted(field))) continue;

    if (type === 'submit') submitAgain(event);
    else if (!send(event, type, isHeld)) prevented = event;
    const [next] = actions[index + 1] ?? [];
    const goesOn = next?.target === field && /^(input|keydown|keyup)$/.test(next.type) && typed.has(field);
    if (type === 'input' && !isHeld) edited = field;
    if (edited === field && !goesOn) send(event, 'change');
    if (!goesOn) edited = undefined;
    // A field is rendered after all of its events, or the first render could undo what the next reports.
    if (!(next?.target === field && (next.type === 'change' || (type === 'click' && next.type === 'input'))))
      renderNow();
  }
  // An edit that no handler listens for has no action.
  for (const [field, before] of typed) {
    const text = editAlike(field.value, before, last.get(field) ?? before);
    if (field.value !== text) field.value = text;
  }
  restoreCaret();
}

/** Playing back rewrites a field, which sends its caret to the end. */
function rememberCaret(): () => void {
  const field = (unhidden(document).activeElement ?? {}) as HTMLInputElement;
  const { value, selectionStart: start, selectionEnd: end, selectionDirection } = field;
  return () => {
    if (typeof start !== 'number' || end === null) return;
    const shifted = (offset: number) => Math.max(0, offset + field.value.length - value.length);
    if (field.selectionStart !== shifted(start) || field.selectionEnd !== shifted(end))
      field.setSelectionRange(shifted(start), shifted(end), selectionDirection ?? undefined);
  };
}

/** Submits a form that was held back. */
export function submitAgain(event: Action[0]): void {
  const { target, submitter } = event as SubmitEvent;
  if (target instanceof HTMLFormElement && unhidden(document).contains(target))
    HTMLFormElement.prototype.requestSubmit.call(target, submitter?.isConnected ? submitter : null);
}

/** Sends a copy of an event, and tells whether no handler has prevented it. */
function send(event: Action[0], type: string, isHeld = false): boolean {
  // Unless it was held, not a MouseEvent, which would toggle a checkbox or follow a link a second time.
  let copy = new Event(type, { bubbles: true, cancelable: true, composed: type !== 'change' });
  try {
    if (isHeld) copy = new (event.constructor as typeof Event)(type, event as Event);
  } catch {
    // An app's own class of event, with other arguments.
    copy = event as Event;
  }
  for (const name in event)
    if (DETAILS.test(name) && !(name in copy)) Reflect.set(copy, name, Reflect.get(event, name));
  // WebKit activates a button or a `summary` for any event that is named "click", by way of this one.
  const cancel = (activation: Event) =>
    !isHeld && activation.target === event.target && activation.preventDefault();
  addEventListener('DOMActivate', cancel, true);
  const isPrevented = unhidden(event.target)?.dispatchEvent(copy) === false;
  removeEventListener('DOMActivate', cancel, true);
  return !isPrevented;
}

/** As between real events, so that the next one meets the closures of the newest state. */
export function renderNow(): void {
  try {
    flush();
  } catch (error) {
    reportError(error);
  }
}

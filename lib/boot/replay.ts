import { EARLY_EVENTS } from '../resume/format.ts';
import type { Field } from '../view/render/field-value.ts';
import { flush } from '../view/render/scheduler.ts';
import { editedFields } from './edits.ts';

/** What a field showed. The early script makes these too, so their shape is part of the page format. */
type Showing = [value: string, checked: boolean | undefined, selected: boolean[]];

/**
 * Something that the visitor did before there were handlers. An edit has the type `input`. `send` is given for
 * an event that was held back whole, and so needs no stand-in.
 */
export type Action = [event: Pick<Event, 'type' | 'target'>, showing: Showing | undefined, send?: () => void];

const DETAILS = /^(detail|buttons?|pointerType|(client|page|screen|offset)[XY]|(alt|ctrl|meta|shift)Key)$/;

const TEXT_FIELD =
  'textarea, input:not([type]), [type=text], [type=search], [type=email], [type=url], [type=tel]';

const optionsOf = (field: Field) => (field instanceof HTMLSelectElement ? [...field.options] : []);

/** What a field shows now. */
export function showingOf(field: Field): Showing {
  return [
    field.value,
    (field as HTMLInputElement).checked,
    optionsOf(field).map((option) => option.selected),
  ];
}

function show(field: Field, [value, checked, selected]: Showing): void {
  if (field instanceof HTMLSelectElement) {
    for (const [index, option] of optionsOf(field).entries()) option.selected = selected[index] ?? false;
  } else if (field.type === 'checkbox' || field.type === 'radio')
    (field as HTMLInputElement).checked = !!checked;
  else if (field.type !== 'file' && field.value !== value) field.value = value;
}

/** Makes the edit that led from `before` to `after` in `text`, at the same distance from the end. */
function editAlike(text: string, before: string, after: string): string {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const upTo = (fromEnd: number) => Math.max(0, text.length - fromEnd);
  return (
    text.slice(0, upTo(before.length - start)) +
    after.slice(start, after.length - tail) +
    text.slice(upTo(tail))
  );
}

/** Takes what the early script has kept, and stops it from keeping more or holding back forms. */
export function takeEarlyActions(): Action[] {
  const key = Symbol.for(EARLY_EVENTS);
  const early: { actions: Action[]; stop: AbortController } | undefined = Reflect.get(document, key);
  Reflect.deleteProperty(document, key);
  early?.stop.abort();
  return early?.actions ?? [];
}

/** The edits that the fields below a node hold now, apart from those that are among `known`. */
export function editsIn(root: ParentNode, known: readonly Action[] = []): Action[] {
  const recorded = new Set(known.map(([{ type, target }]) => type === 'input' && target));
  return editedFields(root)
    .filter((field) => !recorded.has(field))
    .map((field) => [{ type: 'input', target: field }, showingOf(field)]);
}

/** Does again what the visitor did, in order, now that there are handlers. */
export function replay(actions: readonly Action[]): void {
  const restoreCaret = rememberCaret();
  // A click must not see the text that was typed after it.
  const firstClick = actions.findIndex(([{ type }]) => type !== 'input');
  const seen = new Set<unknown>();
  for (const [index, [{ type, target }, showing]] of actions.entries()) {
    if (type !== 'input' || !showing || seen.has(target)) continue;
    seen.add(target);
    const { defaultValue, defaultChecked } = target as HTMLInputElement;
    const selected = optionsOf(target as Field).map((option) => option.defaultSelected);
    if (firstClick >= 0 && index > firstClick)
      show(target as Field, [defaultValue, defaultChecked, selected]);
  }

  const typed = new Map<Field, string>();
  for (const [index, [event, showing, send]] of actions.entries()) {
    if (isBarred(event)) continue;
    if (showing) {
      const field = event.target as Field;
      const [value, checked, selected] = showing;
      // A handler may have changed the text since the last edit, as a form does that clears itself.
      const before = field.matches(TEXT_FIELD) ? typed.get(field) : undefined;
      show(field, [before === undefined ? value : editAlike(field.value, before, value), checked, selected]);
      typed.set(field, value);
    }
    if (event.type === 'submit') submitAgain(event);
    else if (send) {
      send();
      if (actions[index + 1]?.[0].type !== 'change') render();
    } else
      for (const type of event.type === 'input' ? ['input', 'change'] : [event.type])
        dispatchCopy(event, type);
  }
  restoreCaret();
}

/** Whether an earlier action has disabled the button for this one, as a form does against a double submit. */
function isBarred(event: Action[0]): boolean {
  const { type, target, submitter } = event as SubmitEvent;
  const control = type === 'submit' ? submitter : type.endsWith('click') && target;
  return control instanceof Element && !!control.closest('button:disabled, input:disabled');
}

/** Playing back rewrites a field, which sends its caret to the end. */
function rememberCaret(): () => void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return () => {};
  const { value, selectionStart: start, selectionEnd: end, selectionDirection } = field;
  return () => {
    if (start === null || end === null) return;
    const shifted = (offset: number) => Math.max(0, offset + field.value.length - value.length);
    if (field.selectionStart !== shifted(start) || field.selectionEnd !== shifted(end))
      field.setSelectionRange(shifted(start), shifted(end), selectionDirection ?? undefined);
  };
}

/** Submits a form that the early script held back. */
export function submitAgain(event: Action[0]): void {
  const { target, submitter } = event as SubmitEvent;
  if (!(target instanceof HTMLFormElement && target.isConnected)) return;
  HTMLFormElement.prototype.requestSubmit.call(target, submitter?.isConnected ? submitter : null);
  render();
}

function dispatchCopy(event: Action[0], type: string): void {
  // Not a MouseEvent, which would toggle a checkbox or follow a link a second time.
  const copy = new Event(type, { bubbles: true, cancelable: true, composed: type !== 'change' });
  for (const name in event) if (DETAILS.test(name)) Reflect.set(copy, name, Reflect.get(event, name));
  event.target?.dispatchEvent(copy);
  // A field is rendered after both of its events, or the first render could undo what the second reports.
  if (type !== 'input') render();
}

/** As between real events, so that the next one meets the closures of the newest state. */
export function render(): void {
  try {
    flush();
  } catch (error) {
    reportError(error);
  }
}

import { EARLY_EVENTS } from '../resume/format.ts';
import type { Field } from '../view/render/field-value.ts';
import { flush } from '../view/render/scheduler.ts';
import { editedFields } from './edits.ts';

/** What a field showed. The early script makes these too, so their shape is part of the page format. */
type Showing = [value: string, checked: boolean | undefined, selected: boolean[]];

/** Something that the visitor did before there were handlers. An edit has the type `input`. */
export type Action = [event: Pick<Event, 'type' | 'target'>, showing: Showing | undefined];

const DETAILS = /^(detail|buttons?|pointerType|(client|page|screen|offset)[XY]|(alt|ctrl|meta|shift)Key)$/;

const optionsOf = (field: Field) => (field instanceof HTMLSelectElement ? [...field.options] : []);

function showingOf(field: Field): Showing {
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
  for (const [index, [{ type, target }]] of actions.entries()) {
    if (type !== 'input' || seen.has(target)) continue;
    seen.add(target);
    const { defaultValue, defaultChecked } = target as HTMLInputElement;
    const selected = optionsOf(target as Field).map((option) => option.defaultSelected);
    if (firstClick >= 0 && index > firstClick)
      show(target as Field, [defaultValue, defaultChecked, selected]);
  }

  for (const [event, showing] of actions) {
    if (showing) show(event.target as Field, showing);
    if (event.type === 'submit') submitAgain(event);
    else
      for (const type of event.type === 'input' ? ['input', 'change'] : [event.type])
        dispatchCopy(event, type);
  }
  restoreCaret();
}

/** Playing back rewrites a field, which sends its caret to the end. */
function rememberCaret(): () => void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return () => {};
  const { value, selectionStart: start, selectionEnd: end, selectionDirection } = field;
  return () => {
    if (
      start === null ||
      field.value !== value ||
      (field.selectionStart === start && field.selectionEnd === end)
    )
      return;
    field.setSelectionRange(start, end, selectionDirection ?? undefined);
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

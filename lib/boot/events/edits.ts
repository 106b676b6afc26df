import { unhidden } from '../../markup/unhidden.ts';
import { type Field, isSelectEdited, isToggle } from '../../view/render/field-value.ts';

/** What a field showed. The early script makes these too, so their shape is part of the page format. */
export type Showing = [value: string, checked: boolean | undefined, selected: boolean[]];

/**
 * Something that the visitor did before there were handlers, with what its field showed then. An edit has the type
 * `input`. An event that `isHeld` has reached no listener and had no effect, so it is sent again whole.
 */
export type Action = [event: Pick<Event, 'type' | 'target'>, showing?: Showing | false, isHeld?: boolean];

/** A field's options, if it is a `select`. */
export const optionsOf = (field: Field): HTMLOptionElement[] => [
  ...((field as HTMLSelectElement).options ?? []),
];

/** What a field shows now. */
export function showingOf(field: Field): Showing {
  return [
    field.value,
    (field as HTMLInputElement).checked,
    optionsOf(field).map((option) => option.selected),
  ];
}

/** Whether the visitor, or the browser for them, has changed a field from what its HTML says. */
export function isEdited(field: Field): boolean {
  if (field instanceof HTMLSelectElement) return isSelectEdited(field);
  if (field instanceof HTMLTextAreaElement) return field.value !== field.defaultValue.replace(/\r\n?/g, '\n');
  if (/radio|checkbox/.test(field.type)) return field.checked !== field.defaultChecked;
  if (field.value === field.defaultValue) return false;
  // Some types tidy their value, or make one up, so this asks an untouched field of the same kind.
  const untouched = field.cloneNode() as HTMLInputElement;
  untouched.value = field.type === 'file' ? '' : field.defaultValue;
  return field.value !== untouched.value;
}

/** The actions that would have led to what the fields below a node hold now, apart from those that are `known`. */
export function editsIn(root: ParentNode, known: readonly Action[] = []): Action[] {
  const recorded = new Set(known.map(([{ type, target }]) => /^(input|change)$/.test(type) && target));
  return (
    [...unhidden(root).querySelectorAll<Field>('input, select, textarea')]
      // A radio button that lost its check gets no events.
      .filter(
        (field) => !recorded.has(field) && isEdited(field) && !field.matches('[type=radio]:not(:checked)'),
      )
      .flatMap((target) =>
        (isToggle(target) ? ['click', 'input'] : ['input']).map(
          (type): Action => [{ type, target }, showingOf(target)],
        ),
      )
  );
}

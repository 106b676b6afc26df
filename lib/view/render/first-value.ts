import { noProps, type Props } from '../vnode.ts';
import { choicesIn, type Field, isSelectEdited } from './field-value.ts';

/** The selects that have yet to get an option with their first value. */
const unmatched = /* @__PURE__ */ new WeakSet<Field>();

/**
 * Applies `attr:value`: what a field shows until the visitor changes it, and goes back to when its form is
 * reset. A `textarea` keeps that as its text, and a `select` in its options.
 */
export function giveFirstValue(field: Field, props: Props, previous: Props): void {
  const value = props['attr:value'];
  const isNew = `${value ?? ''}` !== `${previous['attr:value'] ?? ''}`;
  if ('options' in field) {
    const hasCome = value != null && previous['attr:value'] == null;
    if (isNew || hasCome || unmatched.has(field)) chooseFirst(field, value);
  } else if (field.localName === 'textarea') {
    if (isNew) field.defaultValue = `${value ?? ''}`;
  } else if (previous === noProps && field.type === 'range' && value != null && field.value !== `${value}`) {
    // Set again, since it was cut to fit the `min` and `max` of that moment.
    field.defaultValue = '';
    field.defaultValue = `${value}`;
  }
}

function chooseFirst(select: HTMLSelectElement, value: unknown): void {
  const picked = isSelectEdited(select) && [...select.selectedOptions];
  const choices = new Set(value == null ? [] : choicesIn(value));
  for (const option of select.options) {
    const isChosen = choices.delete(option.value);
    if (option.defaultSelected !== isChosen) option.defaultSelected = isChosen;
  }
  if (picked) for (const option of select.options) option.selected = picked.includes(option);
  unmatched[choices.size ? 'add' : 'delete'](select);
}

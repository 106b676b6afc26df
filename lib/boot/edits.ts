import { type Field, isSelectEdited } from '../view/render/field-value.ts';

/** Whether the visitor, or the browser for them, has changed a field from what its HTML says. */
export function isEdited(field: Field): boolean {
  if (field instanceof HTMLSelectElement) return isSelectEdited(field);
  if (field instanceof HTMLTextAreaElement) return field.value !== field.defaultValue.replace(/\r\n?/g, '\n');
  if (field.type === 'checkbox' || field.type === 'radio') return field.checked !== field.defaultChecked;
  if (field.value === field.defaultValue) return false;
  // Some types tidy their value, or make one up, so this asks an untouched field of the same kind.
  const untouched = document.createElement('input');
  for (const name of ['min', 'max', 'step', 'multiple', 'value', 'type']) {
    const text = field.getAttribute(name);
    if (text !== null) untouched.setAttribute(name, text);
  }
  return field.value !== untouched.value;
}

/** The edited fields below a node. A radio button that lost its check is not one: it gets no events. */
export function editedFields(root: ParentNode): Field[] {
  const fields = [...root.querySelectorAll<Field>('input, textarea, select')];
  return fields.filter((field) => isEdited(field) && !field.matches('[type="radio" i]:not(:checked)'));
}

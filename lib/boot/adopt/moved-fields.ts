// Elements are paired among siblings, so a field that the view now has at another depth is made again. If the
// visitor has used the server's, that takes the new one's place.

import { unhidden } from '../../markup/unhidden.ts';
import type { ElementRecord } from '../../view/render/element.ts';
import type { Field } from '../../view/render/field-value.ts';
import { withoutFocusHandlers } from '../../view/render/listeners.ts';
import { isEdited } from '../events/edits.ts';
import { groupBy } from './group-by.ts';
import { isMarked } from './marks.ts';

const FIELDS = 'input, select, textarea, [contenteditable]';

/** What tells a field from others: first with its row, and then without. */
function identitiesOf(element: Element): string[] {
  const { localName, name, type, value, labels, placeholder } = element as HTMLInputElement;
  const own = `${[localName, type, /radio|checkbox/.test(type) && value, name || [labels?.[0]?.textContent, placeholder]]}`;
  return [own + element.closest('li, tr')?.textContent, own];
}

/**
 * Notes the fields below a parent before they are bound, if the visitor has used any. The function that it then gives
 * takes the records that have got new elements, and has `rebind` give each of the lost fields to its own.
 */
export function watchFields(
  parent: ParentNode,
  hasMarks: boolean,
): ((made: ElementRecord[], rebind: (record: ElementRecord, field: Element) => void) => void) | undefined {
  const focused = unhidden(document).activeElement as Field;
  const all = [...unhidden(parent).querySelectorAll<Field>(FIELDS)];
  if (!all.some((field) => field === focused || field.isContentEditable || isEdited(field))) return undefined;
  // Among marked elements, any other is a script's or in raw HTML, and so never the view's.
  const fields = hasMarks ? all.filter(isMarked) : all;
  const identities = new Map<Element, string[]>(fields.map((field) => [field, identitiesOf(field)]));

  return (made, rebind) => {
    for (const level of [0, 1]) {
      const lost = groupBy(
        fields.filter((field) => !unhidden(parent).contains(field)),
        (field) => identities.get(field)?.[level],
      );
      const places = groupBy(
        made.filter(({ dom }) => unhidden(dom).matches(FIELDS) && !identities.has(dom)),
        ({ dom }) => identitiesOf(dom)[level],
      );
      // Those that are alike pair up in order, but only if none has come or gone.
      for (const [identity, records] of places)
        if (lost.get(identity)?.length === records.length)
          for (const record of records) {
            const field = lost.get(identity)?.shift() as Field;
            record.dom.replaceWith(field);
            record.listeners = null;
            rebind(record, field);
          }
    }
    if (identities.has(focused)) withoutFocusHandlers(() => focused.focus({ preventScroll: true }));
  };
}

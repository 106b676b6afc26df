import type { Child } from '../vnode.ts';
import { selectionNear } from './selection.ts';

// In a `contenteditable` element the browser splits, joins and removes text nodes as the visitor types, so
// no record can follow them. Where its children are all text, they are treated as one value, like a field's.

/** All of some children as one text, or `null` if one of them is more than text. */
export function joinedText(children: readonly Child[]): string | null {
  const flat = (children as unknown[]).flat(Number.POSITIVE_INFINITY);
  if (flat.some((child) => Object(child) === child)) return null;
  return flat.filter((child) => typeof child !== 'boolean').join('');
}

/** Makes an editable element show `text`, unless it does. The caret keeps its distance from the end. */
export function showInEditable(element: HTMLElement, text: string): void {
  if (text && (text === element.textContent || text === element.innerText)) return;
  const selection = selectionNear(element);
  const caret = selection?.focusNode;
  const rest = new Range();
  if (caret && element.contains(caret)) {
    rest.selectNodeContents(element);
    rest.setStart(caret, selection.focusOffset);
  }
  const offset = Math.max(0, text.length - `${rest}`.length);
  const hadCaret = caret && element.contains(caret);
  element.textContent = text;
  if (hadCaret) selection.collapse(element.firstChild ?? element, offset);
}

import { cssPropertyName, cssValueText } from '../../markup/style.ts';
import { warnOfMissingUnit } from '../development.ts';
import type { Props } from '../vnode.ts';

const isMap = (value: unknown): value is Props => typeof value === 'object' && value !== null;

function isSameMap(a: Props, b: Props): boolean {
  const keys = Object.keys(a);
  const others = Object.keys(b);
  return (
    keys.length === others.length && keys.every((key, index) => key === others[index] && a[key] === b[key])
  );
}

/** Sets `style` through the CSSOM, which a strict CSP allows while it forbids the attribute. */
export function setStyle(element: Element, value: unknown, previous: unknown): void {
  if (isMap(value) && isMap(previous) && isSameMap(value, previous)) return;
  const { style } = element as HTMLElement;
  // All of a map is taken away and set again: shorthands and longhands overwrite each other, and the
  // browser ignores an invalid value, which would leave the old one showing.
  if (isMap(previous)) {
    for (const key in previous) if (cssValueText(previous[key])) style.removeProperty(cssPropertyName(key));
  } else if (previous) style.cssText = '';
  if (isMap(value)) {
    for (const key in value) {
      const text = cssValueText(value[key]);
      if (!text) continue;
      warnOfMissingUnit(key, value);
      const plain = text.replace(/!important\s*$/, '');
      style.setProperty(cssPropertyName(key), plain, plain === text ? '' : 'important');
    }
  } else if (value) style.cssText = `${value}`;
  // Reading the attribute first makes Chrome write it out, without which it comes back empty.
  if (!style.length && element.getAttribute('style') !== null) element.removeAttribute('style');
}

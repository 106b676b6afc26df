import { explain } from './explain.ts';

const attributeName = /^(?!on)[a-z_:@][\w:.@\u00b7-\uffff-]*$/i;
const spelledOutBoolean = /^(aria-|data-|(draggable|spellcheck|contenteditable|writingsuggestions)$)/i;
// The last four are how SVG animations write to an href.
const urlName = /^(src|data|(form)?action|(xlink:)?href|to|from|by|(values))$/i;

/** Whether `name` can be written into a tag as one attribute that runs no code. */
export function isAttributeName(name: string): boolean {
  return attributeName.test(name);
}

/** Throws the reason why `name` is not the name of an attribute. */
export function refuseName(name: string): never {
  throw new TypeError(explain(/^on/i.test(name) ? 'on-attribute' : 'attribute-name'));
}

/** Throws unless `value` is a handler, or stands for none. */
export function checkHandler(value: unknown): void {
  if (typeof value !== 'function' && value != null && value !== false) {
    throw new TypeError(explain('handler', typeof value));
  }
}

/** The error for an entry that could not be set on the element that `place` names. */
export function attributeError(name: string, place: string, cause: unknown): TypeError {
  return new TypeError(explain('attribute', name, place, (cause as Error)?.message), { cause });
}

/** The text that an attribute has for a value, or `null` when the attribute is left out. */
export function attributeText(name: string, value: unknown): string | null {
  if (typeof value === 'string') return value;
  if (value == null) return null;
  if (typeof value === 'boolean') return spelledOutBoolean.test(name) ? `${value}` : value ? '' : null;
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof URL) return `${value}`;
  throw new TypeError(explain('attribute-value', name));
}

/** Whether an attribute holds a URL that a browser may follow. */
export function isUrlAttribute(name: string): boolean {
  return urlName.test(name);
}

/** Whether a browser could run `text` as a `javascript:` URL in the attribute or property `name`. */
export function isScriptUrl(name: string, text: string): boolean {
  const match = urlName.exec(name);
  if (!match) return false;
  // URL parsers skip leading spaces and control characters, and tabs and line breaks anywhere.
  const bare = text.replace(/[\t\n\r]/g, '');
  return (match[4] ? bare.split(';') : [bare]).some((url) => /^[^!-\uffff]*javascript:/i.test(url));
}

/** Whether assigning to the DOM property `name` parses its text as HTML. */
export function isMarkupProperty(name: string): boolean {
  return name === 'innerHTML' || name === 'outerHTML';
}

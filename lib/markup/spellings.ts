const RENAMED: Record<string, string> = {
  className: 'class',
  htmlFor: 'for',
  defaultValue: 'attr:value',
  defaultChecked: 'attr:checked',
  acceptCharset: 'accept-charset',
  httpEquiv: 'http-equiv',
  xlinkHref: 'href',
  onDoubleClick: 'ondblclick',
  onDoubleClickCapture: 'oncapture:dblclick',
};

/** The first words of SVG's attributes that have a hyphen, and that React writes in camel case. */
const HYPHENATED =
  /^(stroke|fill|stop|flood|font|text|marker(?=Start|Mid|End)|clip(?=Path$|Rule)|dominant|pointer(?=Events)|vector|paint|shape|letter)[A-Z]/;

/** How Heddle spells what React calls `name`, if that name would not work here. Only development asks. */
export function heddleSpelling(tag: string, name: string): string | undefined {
  // A custom element may have a property of any name.
  if (!/[A-Z]/.test(name) || (tag.includes('-') && !/^(className$|on)/.test(name))) return undefined;
  if (name === 'dangerouslySetInnerHTML') return 'raw(html) as a child';
  if (Object.hasOwn(RENAMED, name)) return `"${RENAMED[name]}"`;
  const captured = /^on(?!(?:Got|Lost)PointerCapture$)([A-Z]\w*)Capture$/.exec(name)?.[1];
  if (captured) return `"oncapture:${captured.toLowerCase()}"`;
  const isHyphenated = HYPHENATED.test(name) && name !== 'textLength' && name !== 'textContent';
  return isHyphenated ? `"${name.replace(/[A-Z]/g, '-$&').toLowerCase()}"` : undefined;
}

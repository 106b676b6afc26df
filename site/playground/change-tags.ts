// Changes tags in place, and leaves the rest of the HTML as it is written. It is apart from find-tags.ts so that
// a frame carries no parser.
import type { Tag } from './find-tags.ts';

/** Some HTML, and what `findTags` has found in it. */
export interface Markup {
  html: string;
  tags: Tag[];
}

/** The HTML, with each tag and its `content` replaced by what `change` gives for it, if anything. */
export function changeTags({ html, tags }: Markup, change: (tag: Tag) => string | undefined): string {
  let changed = '';
  let from = 0;
  for (const tag of tags) {
    // In SVG a script or a style can hold elements, which are then part of its content.
    const text = tag.start < from ? undefined : change(tag);
    if (text === undefined) continue;
    changed += html.slice(from, tag.start) + text;
    from = tag.end + tag.content.length;
  }
  return changed + html.slice(from);
}

/** Writes a start tag with some attributes set, and those given as `undefined` removed. */
export function startTag(tag: Tag, changes: Record<string, string | undefined> = {}): string {
  const attributes = Object.entries({ ...tag.attributes, ...changes }).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${value.replace(/["&\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`,
  );
  return `<${tag.name}${attributes.join('')}${tag.isSelfClosing ? '/' : ''}>`;
}

/** How a browser takes a script tag. Any other type is data. */
export function scriptKindOf({ attributes }: Tag): 'classic' | 'module' | 'importmap' | 'data' {
  const type = attributes.type?.trim().toLowerCase() ?? '';
  if (type === 'module' || type === 'importmap') return type;
  return /^$|^(text|application)\/(java|ecma)script$/.test(type) ? 'classic' : 'data';
}

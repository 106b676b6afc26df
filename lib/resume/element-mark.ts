import { attributesDigest, type Content, spell } from './digest.ts';

/** What the server wrote into an element, or at the top of a component. */
export interface Written {
  readonly content: string;
  readonly raw: string;
}

/** What the mark on an element of a view says. */
export interface ElementMark extends Written {
  /** Its number among its siblings without a key, or `:` and the digest of its key. */
  readonly id: string;
  readonly attributes: string;
  /** How many classes it was given. Those that scripts add come after them. */
  readonly classes: number;
  /** Whether it was written with `open`. */
  readonly isOpen: boolean;
}

const joined = (...parts: string[]) => parts.join('.').replace(/\.+$/, '');

/** The digests of some content, as they are written. */
export const contentText = ({ digest, rawDigest }: Content): string =>
  joined(spell(digest), spell(rawDigest));

/** Reads what {@link contentText} wrote. */
export function readContent(text: string): Written {
  const [content = '', raw = ''] = text.split('.');
  return { content, raw };
}

/** The start of an element's mark, which is known before its content is. */
export function markStart(id: string, markup: ReadonlyMap<string, string>): string {
  const classes = markup.get('class')?.match(/\S+/g)?.length ?? '';
  return `${id}.${attributesDigest(markup)}.${classes}${markup.has('open') ? 'o' : ''}`;
}

/** The whole of an element's mark. */
export const markText = (start: string, content: Content): string => joined(start, contentText(content));

/** Reads what {@link markText} wrote. */
export function readMark(text: string): ElementMark {
  const [id = '', attributes = '', details = '', content = '', raw = ''] = text.split('.');
  const classes = Number.parseInt(details, 10) || 0;
  return { id, attributes, classes, isOpen: details.endsWith('o'), content, raw };
}

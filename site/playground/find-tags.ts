// Finds tags where a browser would, and tells their places in the text. The browser's own DOMParser gives no
// places, a worker has none, and a page that is parsed and written out again is not always the same page.
import { type DefaultTreeAdapterMap, parse } from 'parse5';

type Element = DefaultTreeAdapterMap['element'];

/** A start tag. */
export interface Tag {
  name: string;
  /** Their values, with character references decoded. */
  attributes: Record<string, string>;
  /** Where the start tag starts and ends in the HTML. */
  start: number;
  end: number;
  /** The text of a script or a style, as it is written. For any other element it is empty. */
  content: string;
  isSelfClosing: boolean;
  /** Whether it is in a `template`, where a script does not run. */
  isInert: boolean;
}

const NAMES = /^(html|head|body|script|style)$/;
const URL_ATTRIBUTES = /^(src|srcset|href|poster|style)$/;

/** The start tags that frame a page or may load something, in order. */
export function findTags(html: string): Tag[] {
  // By their places, since the parser makes several elements of a formatting tag that is left open.
  const tags = new Map<number, Tag>();
  const open = [{ children: parse(html, { sourceCodeLocationInfo: true }).childNodes, isInert: false }];
  for (const { children, isInert } of open) {
    for (const node of children) {
      if (!('tagName' in node)) continue;
      const isWanted = NAMES.test(node.tagName) || node.attrs.some(({ name }) => URL_ATTRIBUTES.test(name));
      const tag = isWanted && tagOf(node, html, isInert);
      if (tag) tags.set(tag.start, tag);
      if ('content' in node) {
        const isShadowRoot = node.attrs.some(({ name }) => name === 'shadowrootmode');
        open.push({ children: node.content.childNodes, isInert: isInert || !isShadowRoot });
      } else open.push({ children: node.childNodes, isInert });
    }
  }
  return [...tags.values()].sort((a, b) => a.start - b.start);
}

/** An element that the parser has only implied has no tag. */
function tagOf(element: Element, html: string, isInert: boolean): Tag | undefined {
  const { tagName: name, attrs, childNodes, sourceCodeLocation: location } = element;
  if (!location?.startTag) return undefined;
  const { startOffset: start, endOffset: end } = location.startTag;
  const last = name === 'script' || name === 'style' ? childNodes.at(-1) : undefined;
  // In `<image href=a/>` the slash belongs to the value.
  const endsInValue = Object.values(location.attrs ?? {}).some(({ endOffset }) => endOffset === end - 1);
  return {
    name,
    attributes: Object.fromEntries(
      attrs.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]),
    ),
    start,
    end,
    content: html.slice(end, last?.sourceCodeLocation?.endOffset ?? end),
    isSelfClosing: html[end - 2] === '/' && !endsInValue,
    isInert,
  };
}

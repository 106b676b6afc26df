import type { HtmlWriter } from '../markup/html-writer.ts';
import type { Content } from '../resume/digest.ts';
import { markStart, markText } from '../resume/element-mark.ts';
import { AT_ATTRIBUTE, MARK_ATTRIBUTE, ON_ATTRIBUTE, RANGE_PREFIX, RANGED } from '../resume/format.ts';
import type { Sleeper } from './sleeper.ts';

/** Counts an element into the content around it, and gives the start of its mark. `key` is a digest. */
export function startMark(
  tag: string,
  markup: ReadonlyMap<string, string>,
  key: string,
  around: Content,
): string {
  around.node(tag.toLowerCase(), key);
  return markStart(around.prefix + (key ? `:${key}` : around.unkeyed++), markup);
}

/** An element's mark, with its leading space. It is the last of the view's attributes. */
export function markAttribute(start: string, content: Content): string {
  return ` ${MARK_ATTRIBUTE}="${markText(start, content)}"`;
}

/** Marks the tops of the sleepers and the elements that wake them, and gives the events that do. */
export function markSleepers(list: readonly Sleeper[], html: HtmlWriter, prefix: string): string[] {
  const events = new Set<string>();
  for (const { index, tops, heard, flags, start, end } of list) {
    const name = prefix + index;
    for (const [slot, types] of heard) {
      for (const type of types) events.add(type);
      html.add(slot, ` ${ON_ATTRIBUTE}="${types.map(encodeURIComponent).join(' ')}"`);
    }
    for (const slot of tops) html.add(slot, ` ${AT_ATTRIBUTE}="${name}"`);
    if (!(flags & RANGED)) continue;
    html.add(start, `<!--${RANGE_PREFIX}${name}-->`);
    html.add(end, `<!--/${RANGE_PREFIX}${name}-->`);
  }
  return [...events];
}

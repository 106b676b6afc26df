import { unhidden } from '../../markup/unhidden.ts';
import { ID_ATTRIBUTE } from '../../resume/format.ts';
import { splitText } from '../adopt/split-text.ts';

const isTextual = (node: Node): boolean => node instanceof Text || node?.nodeName === 'FONT';

/** The lengths of some texts at one end of another, in which a minifier may have folded their spaces. */
function lengthsIn(whole: string, texts: string[], forward: boolean): number[] | undefined {
  const exact = texts.join('');
  if (forward ? whole.startsWith(exact) : whole.endsWith(exact)) return texts.map(({ length }) => length);
  const patterns = texts
    .map((text) => `(${text.replace(/[^\w\s]/g, '\\$&').replace(/\s+/g, '\\s?')})`)
    .join('');
  return new RegExp(forward ? `^${patterns}` : `${patterns}$`)
    .exec(whole)
    ?.slice(1)
    .map(({ length }) => length);
}

/**
 * Gives back the separate texts that a parser has joined or dropped. If the page no longer has them, as after a
 * translation, they are written again.
 */
export function splitTexts(
  anchor: Element,
  side: string,
  texts: string[],
  steps: (() => void)[],
): Text[] | undefined {
  const content = anchor instanceof HTMLTemplateElement ? anchor.content : anchor;
  const forward = side === 'first' || side === 'after';
  const isInside = side === 'first' || side === 'last';
  const step = forward ? 'nextSibling' : 'previousSibling';
  let node = isInside ? content[forward ? 'firstChild' : 'lastChild'] : anchor[step];
  // Past whatever an extension has put in the way.
  while (node && !isTextual(node) && !(node instanceof Element && unhidden(node).hasAttribute(ID_ATTRIBUTE)))
    node = unhidden(node)[step];

  const isRaw = isInside && /^(style|script)$/.test(anchor.localName);
  const lengths = node instanceof Text && !isRaw && lengthsIn(node.data, texts, forward);
  const total = lengths ? lengths.reduce((sum, length) => sum + length, 0) : 0;
  if (lengths && total > 0) {
    if (!(node instanceof Text) || node.length < total) return undefined;
    // The rest of a longer node came from `setHtml`.
    const rest = !forward && node.length > total ? splitText(node, node.length - total) : node;
    if (rest.length > total) splitText(rest, total);
    // From the end, so that each split copies only its own text.
    const later = lengths
      .slice(1)
      .reverse()
      .map((length) => splitText(rest, rest.length - length));
    return [rest, ...later.reverse()];
  }

  const made = texts.map((text) => unhidden(document).createTextNode(text));
  const replaced: ChildNode[] = [];
  for (; node && texts.some(Boolean) && isTextual(node); node = node[step]) replaced.push(node);
  steps.push(() => {
    const all = unhidden(document).createDocumentFragment();
    for (const text of made) all.append(text);
    if (replaced[0]) replaced[0].before(all);
    else if (isInside) content[forward ? 'prepend' : 'append'](all);
    else anchor[forward ? 'after' : 'before'](all);
    for (const old of replaced) old.remove();
  });
  return made;
}

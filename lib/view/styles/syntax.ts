/** Escapes, strings, bare URLs and comments: where brackets and separators have no meaning. */
const LITERAL =
  /\\(?:[\da-f]{1,6}\s?|.)|(["'])(?:\\.|(?!\1)[^\\\n])*\1?|url\((?!\s*["'])(?:\\.|[^\\)])*\)|\/\*.*?(?:\*\/|$)|\0/gis;

/** Runs `change` on CSS whose literals are swapped for numbered placeholders, and puts them back. */
export function withoutLiterals(text: string, change: (bare: string) => string): string {
  const literals: string[] = [];
  const bare = text.replace(LITERAL, (literal: string, _, at: number) => {
    // A comment stays only where it may be all that parts two tokens, as in `1px/**/2px`.
    const around = (text[at - 1] ?? ' ') + (text[at + literal.length] ?? ' ');
    return literal.startsWith('/*') && /[\s{};,]/.test(around) ? '' : `\0${literals.push(literal) - 1}\0`;
  });
  return change(bare).replace(/\0(\d+)\0/g, (_, index) => literals[index] as string);
}

/** `text` with all that is inside brackets blanked, so that a search finds only the top level, at the same index. */
export function outline(text: string): string {
  let depth = 0;
  return text.replace(/./gs, (character) => {
    if (depth && ')]}'.includes(character)) depth--;
    const shown = depth ? '_' : character;
    if ('([{'.includes(character)) depth++;
    return shown;
  });
}

/** The items of a list with commas. */
export function splitList(text: string): string[] {
  let end = -1;
  return outline(text)
    .split(',')
    .map(({ length }) => {
      end += length + 1;
      return text.slice(end - length, end).trim();
    });
}

import { ANY_TOP } from './scope-attribute.ts';
import { outline, splitList } from './syntax.ts';

const ROOT = /&|:scope(?![\w-])/gi;
const PSEUDO_ELEMENT = /::|:(before|after|first-line|first-letter)(?![\w-])|$/i;

/**
 * Ordinary selectors that match what `selector` does in `@scope (top) to (ANY_TOP)`, with its specificity.
 *
 * No selector can say "the nearest marked ancestor is a `top`". But one can for a given level, which is the
 * number of `top`s around the element. With T for `top` and M for any mark, `p` becomes, less the `:where()`s:
 *
 *     T p:not(M, T M *),  T T p:not(M, T T M *),  …
 *
 * The second reads: below two Ts, and with no mark below the second. So each matches at its own level alone,
 * and `.open p` cannot take its `.open` from an outer instance. There is one for each level up to `levels`.
 */
export function confine(selector: string, top: string, levels: number): string[] {
  const shape = outline(selector);
  const deep = /([\s>+~]*):deep\((_*)\)/i.exec(shape);
  if (deep) {
    const { 0: whole, 1: combinator, 2: inner = '', index } = deep;
    const end = index + whole.length;
    const targets = splitList(selector.slice(end - 1 - inner.length, end - 1));
    // The `:is()` matches anything, and gives `:deep()` the specificity of a pseudo-class.
    return confine(selector.slice(0, index), top, levels).flatMap((own) =>
      targets.map((target) => `${own}:is(*,${ANY_TOP})${combinator || ' '}${target}${selector.slice(end)}`),
    );
  }

  const end = shape.search(PSEUDO_ELEMENT);
  const subject = selector.slice(0, end);
  const pseudoElement = selector.slice(end);
  /** `condition` is a selector that the top element must match too. */
  const rooted = (text: string, condition: string) =>
    text.replace(ROOT, (root) =>
      root === '&' ? `:where(${condition})` : condition === top ? top : `${top}:where(${condition})`,
    );

  // The way from the top element to the subject.
  const path = /(?:&|:scope(?![\w-]))[^\s>+~]*(.*)/is.exec(shape.slice(0, end))?.[1];
  // The top element's siblings are outside its scope, even those that another instance renders.
  if (path && /^\s*[+~]/.test(path)) return [];
  const isSimple = path !== undefined && subject.match(ROOT)?.length === 1;

  // A path with no descendant combinator names each element on it, so it needs no levels.
  if (isSimple && !/\s/.test(path.replace(/\s*[>+~]\s*/g, ''))) {
    let text = subject.slice(0, end - path.length);
    let at = text.length;
    for (const [step] of path.matchAll(/\s*>.*?(?=\s*>|$)/gs)) {
      text += `${subject.slice(at, at + step.length)}:where(:not(${ANY_TOP}))`;
      at += step.length;
    }
    return [rooted(text, top) + pseudoElement];
  }

  return Array.from({ length: levels }, (_, outer) => {
    const level = `${top} `.repeat(outer) + top;
    const nested = `${level} ${ANY_TOP}`;
    const confined = isSimple
      ? `${rooted(subject, level)}:where(:not(${ANY_TOP},${nested} *))`
      : `${rooted(subject, `${level}:not(${level} ${top})`)}:where(${level},${level} *):where(:not(${nested},${nested} *))`;
    return confined + pseudoElement;
  });
}

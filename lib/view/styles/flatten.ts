import { outline, splitList } from './syntax.ts';

/** A custom property, whose value may hold braces; or else a declaration, a statement or a rule with its block. */
const ITEM = /\s*--[^;]*;?|([^;{]*)(?:\{(_*)\}?|;|$)/g;
/** The at-rules that hold style rules. */
const GROUP = /^@(media|supports|container|layer|starting-style)\b/i;

/** A selector with its parents written in. In the result, `&` can only stand for the component's top element. */
function resolve(selector: string, parents: string[], isNested: boolean): string[] {
  const anchor = isNested ? /&/ : /&|:scope(?![\w-])/i;
  const isAnchored = !/^[>+~]/.test(selector) && anchor.test(selector);
  const whole = isAnchored ? selector : `& ${selector}`;
  if (!isNested) return [whole];
  // Where it means the same as `:is()`, plain joining gives a selector that is shorter and cheaper to confine.
  const canJoin =
    /^&(?![\w-])[^&]*$/.test(whole) &&
    (/:deep\(/i.test(parents.join()) ||
      (parents.length === 1 && !/::|:(before|after|first-l)/i.test(parents.join())));
  return canJoin
    ? parents.map((parent) => parent + whole.slice(1))
    : [whole.replaceAll('&', () => `:is(${parents})`)];
}

/**
 * Rewrites CSS, given without its literals, as rules with no nesting. Each selector mentions the top element,
 * as `:scope` or `&`, and is replaced by those that `rewrite` gives for it.
 */
export function flatten(
  text: string,
  rewrite: (selector: string) => string[],
  parents = ['&'],
  isNested = false,
): string {
  let output = '';
  let declarations = '';
  const endDeclarations = () => {
    const selectors = declarations.trim() && parents.flatMap(rewrite).join();
    if (selectors) output += `${selectors}{${declarations.trim()}}`;
    declarations = '';
  };

  for (const { 0: item, 1: head = '', 2: block, index } of outline(text).matchAll(ITEM)) {
    const source = text.slice(index, index + item.length);
    const prelude = source.slice(0, head.length).trim();
    if (block === undefined && prelude[0] !== '@') {
      declarations += source;
      continue;
    }
    endDeclarations();
    const body = source.slice(head.length + 1, head.length + 1 + (block?.length ?? 0));
    if (block === undefined) {
      if (GROUP.test(prelude)) output += `${prelude};`;
    } else if (GROUP.test(prelude)) output += `${prelude}{${flatten(body, rewrite, parents, isNested)}}`;
    else if (prelude[0] === '@') {
      if (!isNested && !/^@scope\b/i.test(prelude)) output += `${prelude}{${body}}`;
    } else {
      const selectors = splitList(prelude);
      // Such a selector voids its rule, and adding to its end would make it valid.
      if (selectors.some((selector) => /(^|[>+~])$/.test(selector))) continue;
      const resolved = selectors.flatMap((selector) => resolve(selector, parents, isNested));
      output += flatten(body, rewrite, resolved, true);
    }
  }
  endDeclarations();
  return output;
}

import { confine } from './confine.ts';
import { flatten } from './flatten.ts';
import { ANY_TOP, topOf } from './scope-attribute.ts';
import { outline, withoutLiterals } from './syntax.ts';

/** What a sheet is made from. */
export interface Source {
  readonly id: string;
  readonly text: string;
}

/** Some styles as ordinary rules, for a component that is nested in itself up to `levels` deep. */
export function plainRules({ id, text }: Source, levels: number): string {
  return withoutLiterals(text, (bare) => flatten(bare, (selector) => confine(selector, topOf(id), levels)));
}

/** Leaves `:deep()` to the ordinary rules. A browser does not know it, and would drop the rest of its list too. */
function withoutDeep(bare: string): string {
  const [first, ...rest] = bare.split(/:deep(?=\()/i);
  return first + rest.map((part) => `:not(*)${part.slice(outline(part).indexOf(')') + 1)}`).join('');
}

/**
 * The whole text of the sheet for some styles: the rules as ordinary ones, then again in `@scope`.
 *
 * Some engines have no `@scope`. In WebKit's, no rule matches an `input`, `textarea`, `details` or `progress`,
 * and `:scope.open` is not tried again when the class changes. The ordinary rules serve those. `@scope` adds
 * what they cannot: any depth of recursion, and winning a tie with the page's rules whatever their order.
 */
export function scoped(styles: Source, levels: number): string {
  const top = topOf(styles.id);
  const text = withoutLiterals(styles.text, withoutDeep);
  // Firefox lets elements share computed styles if they differ only in what `@scope` selects by.
  // Ordinary rules with the same selectors, even empty ones, make it tell them apart.
  return `${plainRules(styles, levels)}\n${top} {} ${ANY_TOP} {} @scope (${top}) to (${ANY_TOP}) {${text}\n}`;
}

import { OUTLINES, type Outline, TAGS } from './reference-outline.ts';
import type { ApiItem, ApiModule } from './typed/api-items.ts';

/** An entry point as the reference shows it. */
export interface ReferencePage extends ApiModule, Omit<Outline, 'groups'> {
  groups: { title: string; items: ApiItem[] }[];
}

/** Puts the entry points and their exports in the outline's order. What it does not name comes last. */
export function arrange(api: ApiModule[], outlines = OUTLINES): ReferencePage[] {
  const order = Object.keys(outlines);
  const rank = ({ specifier }: ApiModule) =>
    specifier in outlines ? order.indexOf(specifier) : order.length;
  return api
    .toSorted((a, b) => rank(a) - rank(b))
    .map(({ specifier, items, supporting }) => {
      const {
        part = 'More',
        summary = `Everything that ${specifier} exports.`,
        groups: named = {},
      } = outlines[specifier] ?? {};
      const groups = Object.entries(named).map(([title, names]) => ({
        title,
        items: names
          .split(' ')
          .flatMap((name) => items.filter((item) => (item.isTag ? TAGS : item.name) === name)),
      }));
      const placed = new Set(groups.flatMap((group) => group.items));
      groups.push({
        title: placed.size > 0 ? 'Other exports' : 'Exports',
        items: items.filter((item) => !placed.has(item)),
      });
      const filled = groups.filter((group) => group.items.length > 0);
      return {
        specifier,
        part,
        summary,
        groups: filled,
        supporting,
        items: filled.flatMap((group) => group.items),
      };
    });
}

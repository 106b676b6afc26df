import { readFileSync } from 'node:fs';
import { readExample } from './examples.ts';
import { href } from './href.ts';
import type { ManualPage } from './manual.ts';
import { type NamedExport, namedExports } from './named-exports.ts';
import { arrange, type ReferencePage } from './reference-groups.ts';
import { analysis } from './typed/analysis.ts';
import type { ApiItem, ApiLink, ApiModule } from './typed/api-items.ts';

const namedByBody = new Map<string, NamedExport[]>();

/** The reference's pages, one for each entry point, in reading order. */
export function referencePages(): ReferencePage[] {
  return arrange(analysis().api);
}

/** An entry point's path below /reference/. */
export function moduleSlug({ specifier }: Pick<ApiModule, 'specifier'>): string {
  return specifier.replace('heddle/', '');
}

/** Where an entry point's reference is served. */
export function moduleHref(module: Pick<ApiModule, 'specifier'>): string {
  return href(`/reference/${moduleSlug(module)}/`);
}

/** An export's id on its page. The page's own `main` element has that name too. */
export function anchorOf({ name }: ApiItem): string {
  return name === 'main' ? 'tag-main' : name;
}

/** Where an item of the reference is served. */
export function entryHref(link: ApiLink): string {
  return `${moduleHref(link)}#${link.anchor}`;
}

/** The URL for each of the library's names in an item's signatures. */
export function linksOf({ links = {} }: ApiItem): Record<string, string> {
  return Object.fromEntries(Object.entries(links).map(([name, link]) => [name, entryHref(link)]));
}

function namedBy({ body, data }: ManualPage): NamedExport[] {
  if (data.section === 'Project') return [];
  const known = namedByBody.get(body);
  if (known) return known;
  const code = Array.from(body.matchAll(/^<(?:Example id="(.*?)"|Source path="(.*?)")/gm), ([, id, path]) =>
    id ? Object.values(readExample(id).files) : readFileSync(`content/${path}`, 'utf8'),
  );
  const named = namedExports(referencePages(), body, code.flat().join('\n'));
  namedByBody.set(body, named);
  return named;
}

/** The manual's pages that name an export. */
export function guidesTo(item: ApiItem, pages: ManualPage[]): ManualPage[] {
  return pages.filter((page) => namedBy(page).some((named) => named.item === item));
}

/** The exports that a page names, as links. */
export function exportsIn(page: ManualPage): { name: string; to: string }[] {
  return namedBy(page).map(({ module, item: { name } }) => ({ name, to: `${moduleHref(module)}#${name}` }));
}

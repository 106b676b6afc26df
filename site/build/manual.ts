import { basename } from 'node:path';
import type { MDXInstance } from 'astro';
import { z } from 'astro/zod';
import changelog from '../../CHANGELOG.md?raw';
import { throwFaults } from './content-error.ts';
import { exampleIds, readExample } from './examples.ts';
import { readFrontMatter } from './front-matter.ts';
import { href } from './href.ts';
import { missingParts, partsOf } from './page-parts.ts';
import { SECTIONS } from './sections.ts';

const frontMatter = z.object({
  title: z.string(),
  description: z.string(),
  section: z.enum(SECTIONS),
  order: z.number(),
});

type Compiled = Pick<MDXInstance<object>, 'Content' | 'getHeadings'>;

/** A page of the manual. */
export interface ManualPage {
  id: string;
  /** Its path in the repository. */
  file: string;
  data: z.infer<typeof frontMatter>;
  body: string;
  compile(): Promise<Compiled>;
}

// Not a content collection, whose faults the dev server shows only in the terminal, and which can miss a new page.
const texts = import.meta.glob<string>('/content/docs/*.mdx', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const compilers = import.meta.glob<Compiled>('/content/docs/*.mdx');

const CHANGELOG: ManualPage = {
  id: 'changelog',
  file: 'CHANGELOG.md',
  data: {
    title: 'Changelog',
    description: 'What each release brings, and what to change when you upgrade.',
    section: 'Project',
    order: 0.9,
  },
  body: changelog.replace(/^# .*/, '').trim(),
  compile: () => import('virtual:changelog.mdx'),
};

function readPage([path, text]: [string, string]): ManualPage {
  const file = path.slice(1);
  throwFaults(missingParts(file, text));
  const compile = compilers[path] as ManualPage['compile'];
  return { id: basename(file, '.mdx'), file, ...readFrontMatter(file, text, frontMatter), compile };
}

let pages: ManualPage[] | undefined;

/** The manual's pages in reading order. Throws if one has wrong front matter, or shows what does not exist. */
export function manualPages(): ManualPage[] {
  const rank = (page: ManualPage) => SECTIONS.indexOf(page.data.section);
  pages ??= [...Object.entries(texts).map(readPage), CHANGELOG].sort(
    (a, b) => rank(a) - rank(b) || a.data.order - b.data.order,
  );
  return pages;
}

/** Where a page is served. */
export function pageHref(page: ManualPage): string {
  return href(`/docs/${page.id}/`);
}

/** Every example in reading order, with the first page that shows it. */
export async function manualExamples() {
  const shown = new Map<string, ManualPage | undefined>();
  for (const page of manualPages()) {
    for (const { kind, name } of partsOf(page.body)) {
      if (kind === 'Example' && !shown.has(name)) shown.set(name, page);
    }
  }
  for (const id of exampleIds()) if (!shown.has(id)) shown.set(id, undefined);
  return [...shown].map(([id, page]) => ({
    ...readExample(id),
    page,
    group: page?.data.section ?? SECTIONS[0],
  }));
}

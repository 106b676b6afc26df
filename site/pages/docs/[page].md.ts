import { readFileSync } from 'node:fs';
import type { APIRoute } from 'astro';
import { benchmarksAsMarkdown } from '../../build/benchmarks.ts';
import { diagramsAsMarkdown } from '../../build/diagrams.ts';
import { installsAsMarkdown } from '../../build/downloads.ts';
import { readExample } from '../../build/examples.ts';
import { href } from '../../build/href.ts';
import { type ManualPage, manualPages } from '../../build/manual.ts';
import { MOVED_PAGES } from '../../build/moved-pages.ts';
import { extensionOf } from '../../playground/project/files.ts';

export function getStaticPaths() {
  return manualPages().flatMap((page) => {
    const formerIds = MOVED_PAGES.filter(({ to }) => to === page.id).map(({ from }) => from);
    return [page.id, ...formerIds].map((id) => ({ params: { page: id }, props: { page } }));
  });
}

const block = ([name, text]: [string, string]) => `${name}:\n\n\`\`\`${extensionOf(name)}\n${text}\`\`\``;

/** A page as plain Markdown, with its examples written out. llms.txt links to these. */
export const GET: APIRoute<{ page: ManualPage }> = ({ props: { page }, url }) => {
  const withInstalls = installsAsMarkdown(page.body, (path) => new URL(href(path), url));
  const body = benchmarksAsMarkdown(diagramsAsMarkdown(withInstalls))
    .replace(/\]\((\/[^)]*)\)/g, (_, path: string) => `](${href(path)})`)
    .replace(/^<Note>|<\/Note>$/gm, '')
    .replace(/^<Source path="(.*?)" \/>/gm, (_, path: string) =>
      block([path, readFileSync(`content/${path}`, 'utf8')]),
    )
    .replace(/^<Example id="(.*?)".*\/>/gm, (_, id: string) =>
      Object.entries(readExample(id).files).map(block).join('\n\n'),
    );
  return new Response(`# ${page.data.title}\n\n${page.data.description}\n\n${body}\n`);
};

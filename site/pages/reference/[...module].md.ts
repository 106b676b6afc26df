import type { APIRoute } from 'astro';
import { moduleSlug, referencePages } from '../../build/reference.ts';
import type { ReferencePage } from '../../build/reference-groups.ts';
import type { ApiItem } from '../../build/typed/api-items.ts';

export function getStaticPaths() {
  return referencePages().map((module) => ({ params: { module: moduleSlug(module) }, props: { module } }));
}

const block = (code: string) => `\`\`\`ts\n${code}\n\`\`\``;

function describe(item: ApiItem, owner?: string): string[] {
  const { name, signature, about, examples, given, inherited = [], members } = item;
  return [
    owner ? `#### ${owner}.${name}` : `### ${name}`,
    block(signature),
    about,
    ...examples.map(block),
    ...(given ? ['In this example, your own code has:', block(given.code)] : []),
    ...inherited.map((base) => `From \`${base.name}\` of ${base.specifier}: ${base.members.join(', ')}.`),
    ...members.flatMap((member) => describe(member, name)),
  ];
}

function listTags(tags: ApiItem[]): string[] {
  if (!tags[0]) return [];
  const names = tags.map(({ name }) => `\`${name}\``).join(', ');
  return ['There is one for each tag, all declared like this first.', block(tags[0].signature), names];
}

/** An entry point's reference as plain Markdown. llms.txt links to these. */
export const GET: APIRoute<{ module: ReferencePage }> = ({ props: { module } }) => {
  const { specifier, summary, groups, supporting } = module;
  const parts = [
    `# ${specifier}`,
    summary,
    ...groups.flatMap(({ title, items }) => [
      `## ${title}`,
      ...items.flatMap((item) => (item.isTag ? [] : describe(item))),
      ...listTags(items.filter(({ isTag }) => isTag)),
    ]),
    supporting.length > 0 && '## Supporting types, which are not exported',
    ...supporting.flatMap((item) => describe(item)),
  ];
  return new Response(`${parts.filter(Boolean).join('\n\n')}\n`);
};

import { didYouMean } from '../nearest.ts';
import type { Catalogue } from '../search/catalogue.ts';
import { guideFinder } from './guide-finder.ts';
import { type ManualPage, manualPages, pageHref } from './manual.ts';
import { anchorOf, guidesTo, moduleHref, referencePages } from './reference.ts';
import { TOPICS } from './search-topics.ts';
import type { ApiItem } from './typed/api-items.ts';

/** These name much and teach none of it. */
const LISTS_OF_NAMES = ['errors', 'from-react', 'playground', 'kitchen', '7guis'];

const firstSentence = (about: string) =>
  about
    .replace(/\s+/g, ' ')
    .replaceAll('`', '')
    .replace(/(?<=\w\.) [A-Z].*/, '');

/** What search knows of the manual's pages and the reference's names. */
export async function createCatalogue(): Promise<Catalogue> {
  const pages = manualPages();
  const ids = pages.map(({ id }) => id);
  const stray = Object.keys(TOPICS).find((id) => !ids.includes(id));
  if (stray)
    throw new Error(`site/build/search-topics.ts: There is no page "${stray}".${didYouMean(stray, ids)}`);

  const teaching = pages.filter(({ id, data }) => data.section !== 'Project' && !LISTS_OF_NAMES.includes(id));
  const guideTo = guideFinder(teaching, pages);

  const names = referencePages().flatMap((module) => {
    const entry = (
      title: string,
      anchor: string,
      { name, about, isTag }: ApiItem,
      naming?: ManualPage[],
    ) => ({
      title,
      within: `Reference, ${module.specifier}`,
      url: `${moduleHref(module)}#${anchor}`,
      about: firstSentence(about),
      guide: isTag ? undefined : guideTo(name, naming),
    });
    return module.items.flatMap((item) => [
      entry(item.name, anchorOf(item), item, guidesTo(item, teaching)),
      ...(item.isTag ? [] : item.members)
        .filter(({ name }) => name !== 'constructor' && name !== 'call')
        .map((member) => entry(`${item.name}.${member.name}`, `${item.name}.${member.name}`, member)),
    ]);
  });

  const describe = async (page: ManualPage) => ({
    title: page.data.title,
    within: page.data.section,
    url: pageHref(page),
    about: page.data.description,
    topics: TOPICS[page.id]?.split(', ') ?? [],
    headings: (await page.compile()).getHeadings().map(({ text, slug }) => ({ text, slug })),
  });
  return { pages: await Promise.all(pages.map(describe)), names };
}

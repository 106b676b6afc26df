import { nearest } from '../nearest.ts';
import type { Catalogue, Result } from './catalogue.ts';
import { keywordsOf, stemOf, wordsOf } from './words.ts';

type ListedPage = Catalogue['pages'][number];

/** A member's name, such as `value`, can have a dozen entries. */
const MOST_ENTRIES = 3;

const stemsOf = (text: string) => keywordsOf(text).map(stemOf);

/** The same for `dead letters`, `dead-letter` and `deadLetter`. */
const keyOf = (text: string) => stemOf(wordsOf(text).join(''));

function sectionOf(page: ListedPage, heading: ListedPage['headings'][number] | undefined): Result {
  if (!heading) return page;
  return { ...page, title: heading.text, within: page.title, url: `${page.url}#${heading.slug}` };
}

/** What a query names, the best first: pages on that topic, and an exact name's guide and entries. */
export function lookUp({ pages, names }: Catalogue, query: string): Result[] {
  const stems = stemsOf(query);
  if (stems.length === 0) return [];
  const keys = [keyOf(query), keyOf(keywordsOf(query).join(''))];
  const isAsked = (text: string) => keys.includes(keyOf(text));
  const atHeading = (page: ListedPage) =>
    sectionOf(
      page,
      page.headings.find(({ text }) => isAsked(text)),
    );

  const name = query.trim().replace(/^[@.]|\(\)?$/g, '');
  const fit = ({ title }: Result) => {
    const forms = [title, title.replace(/^.*\./, '')];
    const exact = forms.indexOf(name);
    const loose = forms.findIndex((form) => form.toLowerCase() === name.toLowerCase());
    return exact >= 0 ? exact : loose >= 0 ? loose + 2 : -1;
  };
  const entries = names
    .filter((entry) => fit(entry) >= 0)
    .sort((a, b) => fit(a) - fit(b))
    .slice(0, MOST_ENTRIES);
  const guides = entries.flatMap(({ guide: [index = -1, heading = -1] = [] }) => {
    const page = pages[index];
    return page ? sectionOf(page, page.headings[heading]) : [];
  });

  const onTopic = [
    ...pages.filter(({ title }) => isAsked(title)),
    ...pages
      .filter(({ topics }) => topics.some(isAsked))
      .map((page) => guides.find(({ url }) => url.startsWith(page.url)) ?? atHeading(page)),
  ];
  const [first, ...others] = [...onTopic, ...guides];

  // A longer question is about the page whose topics cover most of its words, if they cover half.
  const coverage = ({ title, topics }: ListedPage) =>
    new Set(
      [title, ...topics]
        .map(stemsOf)
        .flatMap((each) => (each.every((stem) => stems.includes(stem)) ? each : [])),
    ).size;
  const related = pages
    .map((page) => ({ page, covered: coverage(page) }))
    .filter(({ covered }) => covered * 2 >= stems.length)
    .sort((a, b) => b.covered - a.covered)
    .map(({ page }) => page);
  const withHeading = pages
    .filter(({ headings }) => headings.some(({ text }) => isAsked(text)))
    .map(atHeading);

  return [first ?? [], entries.slice(0, 1), others, entries.slice(1), withHeading, related].flat();
}

/** A name or a topic that a query with no results may be a slip for. */
export function suggestionFor({ pages, names }: Catalogue, query: string): string | undefined {
  const known = [
    ...pages.flatMap(({ title, topics }) => [title, ...topics]),
    ...names.map(({ title }) => title.replace(/^.*\./, '')),
  ];
  return nearest(query.trim(), known);
}

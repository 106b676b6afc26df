import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { entryPoints } from '../../../scripts/entry-points.ts';
import { throwFaults } from '../content-error.ts';
import { readApi } from './api.ts';
import type { ApiModule } from './api-items.ts';
import { completeExamples, GIVEN } from './doc-examples.ts';
import { errorsIn, type Hover, hoversIn } from './hovers.ts';
import { createLanguageService } from './language-service.ts';
import { readSnippets } from './snippets.ts';

/** What TypeScript tells the site. */
interface Analysis {
  /** By the path of a file, and by the text of a code block. */
  hovers: Record<string, Hover[]>;
  api: ApiModule[];
}

const CACHE = '.cache/analysis.json';
let known: Analysis | undefined;

/** Checks all the code that the site shows. A type error or an export with no TSDoc throws. */
function analyse(snippets: ReadonlyMap<string, string>): Analysis {
  const files = new Map(snippets);
  const service = createLanguageService(files);
  throwFaults([...snippets.keys()].flatMap((path) => errorsIn(service, path)));
  const shown = [...snippets].filter(([path]) => !path.startsWith('content/tutorial/'));
  const hovers = shown.map(([path, text]) => [
    path.includes('.mdx.') ? text.trimEnd() : path,
    hoversIn(service, path),
  ]);

  const api = readApi(service, entryPoints);
  const completed = completeExamples(api, readFileSync(GIVEN, 'utf8'));
  const examples = import.meta.env.DEV ? [] : completed;
  for (const { path, checked } of examples) files.set(path, checked);
  throwFaults(
    examples.flatMap(({ path }) => errorsIn(service, path)),
    `These are @example blocks. Declare a missing name in the example, or in ${GIVEN}.`,
  );
  for (const { path, shown } of examples)
    hovers.push([shown, hoversIn(service, path).filter(([, end]) => end <= shown.length)]);
  return { hovers: Object.fromEntries(hovers), api };
}

/** The analysis of the working tree. It takes a while, so it is kept for as long as its inputs are the same. */
export function analysis(): Analysis {
  if (known) return known;
  // The dev server has the reference, and checks only the page that it shows.
  const snippets = import.meta.env.DEV ? new Map<string, string>() : readSnippets();
  const sources = globSync([
    'lib/**/*.ts',
    'site/build/typed/*.ts',
    'content/reference/*.ts',
    'package-lock.json',
    'package.json',
    'tsconfig.base.json',
  ]).sort();
  const key = createHash('sha256')
    .update(JSON.stringify([[...snippets], sources.map((path) => readFileSync(path, 'utf8'))]))
    .digest('hex');

  const cached: (Analysis & { key: string }) | undefined = existsSync(CACHE)
    ? JSON.parse(readFileSync(CACHE, 'utf8'))
    : undefined;
  known = cached?.key === key ? cached : analyse(snippets);
  mkdirSync('.cache', { recursive: true });
  writeFileSync(CACHE, JSON.stringify({ ...known, key }));
  return known;
}

import { readdirSync, readFileSync } from 'node:fs';
import { AMBIENT_TYPES } from '../../playground/editor/compiler-options.ts';
import { readSteps } from '../tutorial-steps.ts';

/** The TypeScript blocks of an MDX page, each under a path of its own. */
function blocksOf(page: string): [string, string][] {
  const text = readFileSync(page, 'utf8');
  return Array.from(text.matchAll(/^```(tsx?)\b.*\n([\s\S]*?)^```/gm), (match) => {
    const line = text.slice(0, match.index).split('\n').length;
    return [`${page}.line-${line}.${match[1]}`, match[2] ?? ''];
  });
}

/** All the TypeScript that the site shows, by path. A path that is no real file says where its text is from. */
export function readSnippets(): Map<string, string> {
  const paths = readdirSync('content', { recursive: true, encoding: 'utf8' }).map(
    (path) => `content/${path.replaceAll('\\', '/')}`,
  );
  const isShown = (path: string) =>
    /^content\/((node-)?examples|starter\/src)\/.*\.tsx?$/.test(path) && !path.endsWith('.check.ts');
  const tutorial = readSteps().flatMap(({ id, start, solution, check }) =>
    Object.entries({ start, solution: { ...solution, ...check } }).flatMap(([state, files]) =>
      Object.entries(files).map(([name, text]): [string, string] => [
        `content/tutorial/${id}/${state}/${name}`,
        text,
      ]),
    ),
  );
  return new Map([
    ['content/ambient.d.ts', AMBIENT_TYPES],
    ...paths.filter((path) => path.endsWith('.mdx')).flatMap(blocksOf),
    ...paths.filter(isShown).map((path): [string, string] => [path, readFileSync(path, 'utf8')]),
    ...tutorial.filter(([path]) => path.endsWith('.ts')),
  ]);
}

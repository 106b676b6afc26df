import { changeTags, type Markup, scriptKindOf, startTag } from '../change-tags.ts';
import { findTags } from '../find-tags.ts';
import { pathOfUrl, servedAt, urlOfFile } from '../page-urls.ts';
import { FIRST_PAGE, inlineScriptName, type Problem } from '../program.ts';
import { entryOf, extensionOf, type Files, serverEntryOf } from '../project/files.ts';
import { importMapOf } from '../project/import-map.ts';
import { BuildError } from './problems.ts';

/** What one of a project's HTML files asks for. */
export interface HtmlFile {
  /** With each inline script taken out. */
  markup: Markup;
  /** The modules to run, in order: those of its script tags, and then the entry if no tag names it. */
  modules: string[];
  /** Its inline modules, as files. */
  inline: Files;
  /** The classic scripts that it may load, the inline ones among them. */
  scripts: Files;
  /** The packages of its own import map. */
  imports: Record<string, string>;
  /** False for a page that is complete without the playground: a whole document, in a project with no entry. */
  hasBaseStyles: boolean;
  warnings: Problem[];
}

const isPlainScript = (name: string) => extensionOf(name) === 'js';
const markupOf = (html: string): Markup => ({ html, tags: findTags(html) });

/** Reads a page as Vite does. With a server.ts the markup is not known yet, so only the entry counts. */
export function readHtmlFile(files: Files, page = FIRST_PAGE): HtmlFile {
  const entry = page === FIRST_PAGE ? entryOf(files) : undefined;
  const hasServer = serverEntryOf(files) !== undefined;
  const written = files[page]?.replace(/^\uFEFF/, '');
  const source = hasServer ? undefined : written;
  const modules = new Set<string>();
  const inline: Record<string, string> = {};
  const scripts: Record<string, string> = {};
  const imports: Record<string, string> = {};
  const warnings: Problem[] = [];

  const html = changeTags(markupOf(source ?? '<div id="app"></div>'), (tag) => {
    if (tag.name !== 'script') return undefined;
    const kind = scriptKindOf(tag);
    const { src } = tag.attributes;
    if (kind === 'data' || (tag.isInert && kind !== 'classic')) return undefined;
    if (kind === 'importmap') {
      Object.assign(imports, importMapOf({ 'importmap.json': tag.content }));
      return '<script>';
    }
    if (src === undefined) {
      const name = inlineScriptName(page, tag.start);
      // Blanks in the place of what comes before, so that its lines and columns are those of the page.
      const code = source?.slice(0, tag.end).replace(/[^\n]/g, ' ') + tag.content;
      if (kind === 'classic') {
        scripts[name] = code;
        return startTag(tag, { src: urlOfFile(name), async: undefined, defer: undefined }) + tag.content;
      }
      inline[name] = code;
      modules.add(name);
      return startTag(tag);
    }
    const path = pathOfUrl(src, urlOfFile(page));
    const file = path && servedAt(files, path);
    if (file && kind === 'classic' && isPlainScript(file)) scripts[file] = files[file] ?? '';
    else if (file) modules.add(file);
    else if (path !== undefined) {
      const lines = source?.slice(0, tag.start).split('\n') ?? [];
      const column = (lines.at(-1)?.length ?? 0) + 1;
      warnings.push({
        message: `There is no file "${src}" in this project. Add it, or correct the name.`,
        place: { file: page, line: lines.length, column, length: tag.end - tag.start },
        isWarning: true,
      });
    }
    return undefined;
  });

  if (entry && !Object.hasOwn(scripts, entry)) modules.add(entry);
  if (!entry && source === undefined)
    throw new Error('This project has no main.ts or main.tsx. Add one: it is what runs first.');
  if (modules.size === 0 && warnings.length > 0)
    throw new BuildError(warnings.map(({ message, place }) => ({ message, place })));
  if (hasServer) {
    for (const [name, text] of Object.entries(files))
      if (isPlainScript(name) && name !== entry) scripts[name] = text;
  }
  const hasBaseStyles = entryOf(files) !== undefined || !/^\s*<!doctype/i.test(source ?? '');
  // A server that makes no pages sends the file as it is.
  const markup = markupOf(hasServer ? (written ?? html) : html);
  return { markup, modules: [...modules], inline, scripts, imports, hasBaseStyles, warnings };
}

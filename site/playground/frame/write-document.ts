import { changeTags, type Markup, scriptKindOf, startTag } from '../change-tags.ts';
import type { Tag } from '../find-tags.ts';
import { pathOfUrl } from '../page-urls.ts';
import type { App } from '../program.ts';
import { listenAgain } from './listen.ts';
import { loadableAttribute, loadableCss, loadableScript } from './project-files.ts';
import { showStyles } from './stylesheets.ts';

/** Closed from outside the parser, Chromium's document would be "complete" before its modules had run. */
const CLOSE = '<script>document.currentScript.remove();document.close()</script>';

/**
 * Has the browser's parser read the reader's HTML, a whole document or only a body's, with `module` as its
 * last script. So scripts, `readyState`, `DOMContentLoaded` and `load` are those of a real page.
 * The import map belongs to the window, and stays. It resolves at `DOMContentLoaded`.
 */
export function writeDocument(
  markup: Markup,
  { styles, hasBaseStyles, server }: App,
  module: string,
): Promise<void> {
  const { theme } = document.documentElement.dataset;
  const ownHead = Array.from(
    document.querySelectorAll(hasBaseStyles ? 'base, style' : 'base'),
    (element) => element.outerHTML,
  ).join('');
  const named = (name: string) => markup.tags.find((tag) => tag.name === name);
  const opening = named('head') ?? named('html');
  let html = changeTags(markup, (tag) => (tag === opening ? startTag(tag) + ownHead : loadableTag(tag)));
  if (!opening) {
    // Without a `body` tag, the parser would put a fragment's first comment, which may mark a component, outside it.
    const needsBody = server && !named('body') && !/^\s*<!doctype/i.test(html);
    html = ownHead + (needsBody ? '<body>' : '') + html;
  }

  document.open();
  listenAgain();
  // The parser has finished, and no module has run yet.
  document.addEventListener('readystatechange', () => finish(styles, module), { once: true });
  const parsed = new Promise<void>((resolve) => {
    addEventListener('DOMContentLoaded', () => resolve(), { capture: true, once: true });
  });
  document.write(`<!doctype html>${html}<script type="module" src="${module}"></script>${CLOSE}`);
  document.documentElement.lang ||= 'en';
  if (theme) document.documentElement.dataset.theme ??= theme;
  document.close();
  return parsed;
}

function finish(styles: App['styles'], module: string): void {
  showStyles(styles);
  // The body is the reader's, and the script runs all the same. An unclosed comment or tag may have swallowed it.
  const script = document.querySelector(`script[src="${module}"]`);
  if (script) script.remove();
  else document.head.append(Object.assign(document.createElement('script'), { type: 'module', src: module }));
}

function loadableTag(tag: Tag): string | undefined {
  const { name, attributes, content } = tag;
  if (name === 'style') return startTag(tag) + loadableCss(content);
  if (name === 'script') {
    const { src } = attributes;
    if (src === undefined || pathOfUrl(src) === undefined) return undefined;
    // The project's modules are all in the bundle, so their tags are left with nothing to load.
    const url = scriptKindOf(tag) === 'classic' ? loadableScript(src) : undefined;
    return startTag(tag, { src: url }) + (url ? content : '');
  }
  const changes = Object.entries(attributes)
    .map(([key, value]) => [key, loadableAttribute(name, key, value, attributes.rel)] as const)
    .filter(([key, value]) => value !== attributes[key]);
  return changes.length > 0 ? startTag(tag, Object.fromEntries(changes)) : undefined;
}

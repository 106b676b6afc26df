// A sandboxed frame has no server and no service worker, so each of the project's files becomes a URL that holds it.
import { toBase64 } from '../base64.ts';
import { hashOf } from '../hash.ts';
import { pathOfUrl, servedAt, urlOfFile } from '../page-urls.ts';
import { type App, FIRST_PAGE, type Library } from '../program.ts';
import { bytesOf, dataUrlOf, extensionOf, type Files } from '../project/files.ts';
import { classicScriptName } from '../script-names.ts';
import { currentUrl } from './memory-history.ts';
import { scriptUrl } from './script-url.ts';
import { sayOnce } from './send.ts';

const CSS_URL =
  /\/\*.*?\*\/|(@import\s*)?(?:\burl\(\s*(?:"([^"]*)"|'([^']*)'|([^\s)]*))\s*\)|"((?:\\.|[^"\\\n])*)"|'((?:\\.|[^'\\\n])*)')/gis;

let assets: Files = {};
let scripts: Files = {};
/** With a server.ts there are none, as that makes every page. */
let pages: Files = {};
let packages: Library = {};
const urls = new Map<string, string>();

/** Sets what can be asked for. Of the library, that is the stylesheets of bundled packages. */
export function setProjectFiles(app: App, library: Library): void {
  ({ assets, scripts } = app);
  pages = app.server ? {} : assets;
  packages = library;
}

/** Gives some stylesheets other text. Returns, for the URL that each stylesheet has had, the one that it has now. */
export function changeStylesheets(changed: Files): Map<string, string> {
  assets = { ...assets, ...changed };
  // Any of them may hold another.
  const old = [...urls].filter(([name]) => extensionOf(name) === 'css' && Object.hasOwn(assets, name));
  for (const [name] of old) urls.delete(name);
  return new Map(old.map(([name, url]) => [url, loadable(urlOfFile(name))]));
}

/** The HTML file that a link to a path opens, if there is one. */
export function pageAt(path: string): string | undefined {
  if (path === '' || path === FIRST_PAGE) return FIRST_PAGE;
  const names = path.endsWith('/') ? [path + FIRST_PAGE] : [path, `${path}.html`];
  return names.map((name) => servedAt(pages, name)).find((name) => name && extensionOf(name) === 'html');
}

/** The file at a path, as its name and its text. If there is none, the console says so. */
export function fileAt(path: string): [name: string, text: string] | undefined {
  const name = servedAt(assets, path);
  if (name !== undefined) return [name, assets[name] ?? ''];
  sayOnce(`There is no file "/${path}" in this project.`);
  return undefined;
}

/** A URL that the frame can load in the place of one that names a file of the project. Any other stays. */
export function loadable(url: string, base = currentUrl().href): string {
  const path = pathOfUrl(url, base);
  if (path === undefined) return url;
  const isPackage = extensionOf(url) === 'css' && Object.hasOwn(packages, url);
  const [name, text] = isPackage ? [url, packages[url] ?? ''] : (fileAt(path) ?? []);
  // Something that fails to load, as a missing file does, and asks no host.
  if (name === undefined || text === undefined) return 'about:invalid';
  if (!urls.has(name)) {
    // What a stylesheet gets that imports itself.
    urls.set(name, 'data:text/css,');
    urls.set(
      name,
      extensionOf(name) === 'css' ? stylesheetUrl(name, text) : dataUrlOf(name, bytesOf(name, text)),
    );
  }
  return urls.get(name) + new URL(url, base).hash;
}

/** The same for a classic script, or nothing if the URL names none of the project's. */
export function loadableScript(url: string): string | undefined {
  const path = pathOfUrl(url, currentUrl().href);
  if (path === undefined) return url;
  const [files, name] =
    [scripts, assets].map((each) => [each, servedAt(each, path)] as const).find(([, name]) => name) ?? [];
  return name && extensionOf(name) === 'js'
    ? scriptUrl(classicScriptName(name), files?.[name] ?? '')
    : undefined;
}

/** Some CSS, with the URLs of the project's files made loadable. */
export function loadableCss(css: string, base?: string): string {
  return css.replace(CSS_URL, (whole, importing: string | undefined, ...rest: (string | undefined)[]) => {
    const url = rest.slice(0, importing ? 5 : 3).find((group) => group !== undefined);
    const changed = url && loadable(url, base);
    return changed === url ? whole : `${importing ?? ''}url("${changed}")`;
  });
}

function stylesheetUrl(name: string, text: string): string {
  const css = loadableCss(text, urlOfFile(name.replace(/^public\//, '')));
  // With its name, so that two files with the same text can be told apart.
  return `data:text/css;charset=utf-8;file=${hashOf(name)};base64,${toBase64(css)}`;
}

/** The value that an element's attribute needs so that it loads. `rel` is that of a link. */
export function loadableAttribute(tag: string, name: string, value: string, rel?: string | null): string {
  if (name === 'style') return /url\(/i.test(value) ? loadableCss(value) : value;
  if (name === 'srcset')
    return value.replace(/(^|,)(\s*)(\S*[^\s,])/g, (_, comma, space, url) => comma + space + loadable(url));
  if (name === 'src' && tag === 'script') return loadableScript(value) ?? loadable(value);
  // A link to an icon or a manifest does nothing in a frame, so its absence is not worth a line.
  if (tag === 'link') return name === 'href' && (!rel || /stylesheet/i.test(rel)) ? loadable(value) : value;
  const isLoaded = /^(xlink:)?href$/.test(name) ? tag === 'image' : name === 'src' || name === 'poster';
  return isLoaded && !tag.includes('-') ? loadable(value) : value;
}

// A sandboxed frame may not push a path, and its Back is that of the site around it. So its history is a list in memory.
import { ORIGIN, pathOfUrl } from '../page-urls.ts';
import { FIRST_PAGE } from '../program.ts';
import { LIMITS, type Visit } from '../runner/protocol.ts';
import { showAddressBar } from './address-bar.ts';
import { listen } from './listen.ts';
import { say, send } from './send.ts';

interface Entry {
  url: URL;
  state: unknown;
  /** The HTML file that it belongs to. */
  page: string;
}

let current: Entry = { url: new URL(ORIGIN), state: null, page: FIRST_PAGE };
let entries = [current];
let pageAt = (_path: string): string | undefined => undefined;
let updateBar: ReturnType<typeof showAddressBar> | undefined;
/** The fragment of the frame's real address, which `:target` and scrolling follow, as it was last set here. */
let realHash = '';

const withoutHash = (url: URL) => url.href.replace(/#.*/, '');

/** The address that the preview takes itself to be at. */
export const currentUrl = (): URL => current.url;

/** Sets the address that the page opens at. */
export function startAt(path: string): void {
  current.url = new URL(path, ORIGIN);
}

/** Takes over the history of the frame in which a link or Back has led here. */
export function resumeVisit(visit: Visit): void {
  entries = visit.entries.map(({ path, page }) => ({ url: new URL(ORIGIN + path), state: null, page }));
  current = entries[visit.index] ?? current;
  listen('DOMContentLoaded', () => {
    showAddress();
    if (current.url.hash) showFragment();
  });
}

/** Has the site run another HTML file, in a new frame. */
function leaveFor(entry: Entry, all: Entry[]): void {
  const first = Math.max(0, all.indexOf(entry) - LIMITS.history / 2);
  const kept = all.slice(first, first + LIMITS.history);
  const paths = kept.map(({ url, page }) => ({ path: url.href.slice(ORIGIN.length), page }));
  send({ type: 'open', visit: { entries: paths, index: kept.indexOf(entry) } });
}

/** Opens an address if it is that of another of the project's pages, and tells whether it was. */
function openPage(url: URL, replaces: boolean): boolean {
  const path = pathOfUrl(url.href);
  const page = path === undefined ? undefined : pageAt(path);
  if (page === undefined || page === current.page) return false;
  const entry = { url, state: null, page };
  leaveFor(entry, [...entries.slice(0, entries.indexOf(current) + (replaces ? 0 : 1)), entry]);
  return true;
}

/** Shows the address bar, from the first sign that the code cares about its address. */
export function showAddress(): void {
  updateBar ??= showAddressBar(enter);
  updateBar(current.url.href.slice(ORIGIN.length), [current !== entries[0], current !== entries.at(-1)]);
}

/** Does what a link does, if it stays in the project's pages. If not, the console says where it leads. */
export function follow(href: string, replaces = false): void {
  const url = URL.canParse(href, current.url) ? new URL(href, current.url) : undefined;
  if (!url?.href.includes('#') || withoutHash(url) !== withoutHash(current.url)) {
    if (!url || !openPage(url, replaces))
      say(`The preview follows links only to the project's other pages. This one leads to ${href}`);
    return;
  }
  const before = current;
  if (url.href !== before.url.href) add({ url, state: null }, replaces);
  showFragment();
  if (current !== before) announce(before);
}

/** Replaces the methods of `history`. `findPage` gives the HTML file at a path. */
export function installMemoryHistory(findPage: typeof pageAt): void {
  pageAt = findPage;
  const replaceReal = history.replaceState.bind(history);
  for (const name of ['pushState', 'replaceState'] as const) {
    history[name] = (state, _unused, to) => {
      // Code that is not bundled reads the real address, and may hand it back.
      const url = new URL(String(to ?? current.url).replace(/^about:srcdoc/, ''), current.url);
      if (url.origin !== ORIGIN)
        throw new DOMException(`${name} cannot go to another origin: ${url.origin}`, 'SecurityError');
      add({ url, state: structuredClone(state) }, name === 'replaceState');
      if (url.hash === realHash) return;
      try {
        replaceReal(null, '', `about:srcdoc${url.hash}`);
        realHash = url.hash;
      } catch {
        // An engine that refuses keeps the old fragment, which only such code can see.
      }
    };
  }

  history.go = (steps = 0) => {
    setTimeout(() => {
      const before = current;
      const next = entries[entries.indexOf(current) + steps] ?? current;
      if (next.page !== current.page) return leaveFor(next, entries);
      current = next;
      if (current === before) return;
      showAddress();
      if (current.url.hash !== realHash) showFragment();
      announce(before);
    });
  };
  history.back = () => history.go(-1);
  history.forward = () => history.go(1);
  Object.defineProperties(history, {
    state: { get: () => current.state },
    length: { get: () => entries.length },
  });

  // The browser's own events tell of the real address. Code that is not bundled can change its fragment.
  const hide = (event: Event) => {
    if (!event.isTrusted) return;
    event.stopImmediatePropagation();
    if (location.hash === realHash) return;
    realHash = location.hash;
    follow(realHash || '#');
  };
  listen('popstate', hide, { capture: true });
  listen('hashchange', hide, { capture: true });
}

/** What is typed in the bar reaches a router as Back and Forward do, since the page cannot load again. */
function enter(text: string): void {
  const url = URL.canParse(text, ORIGIN)
    ? new URL(text, text.startsWith('#') ? current.url : ORIGIN)
    : undefined;
  const before = current;
  if (url?.origin !== ORIGIN || url.href === before.url.href) {
    showAddress();
    return;
  }
  if (openPage(url, false)) return;
  add({ url, state: null }, false);
  if (url.hash !== realHash) showFragment();
  announce(before);
}

function add(place: Omit<Entry, 'page'>, replaces: boolean): void {
  const entry = { ...place, page: current.page };
  const index = entries.indexOf(current);
  if (replaces) entries[index] = entry;
  else entries.splice(index + 1, entries.length, entry);
  current = entry;
  showAddress();
}

function showFragment(): void {
  realHash = current.url.hash;
  // `replace`, so that the browser's Back button does not step through it. With no `#` the frame would reload.
  location.replace(`about:srcdoc${realHash || '#'}`);
}

function announce(before: Entry): void {
  const { url, state } = current;
  dispatchEvent(new PopStateEvent('popstate', { state }));
  if (url.hash === before.url.hash || withoutHash(url) !== withoutHash(before.url)) return;
  setTimeout(() =>
    dispatchEvent(new HashChangeEvent('hashchange', { oldURL: before.url.href, newURL: url.href })),
  );
}

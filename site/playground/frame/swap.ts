// Does for lib/hot what Vite's client does: it runs edited modules again, and tells their last run of the new one.
import { type App, HOT_CONTEXT, moduleSpecifier, PROJECT_MODULES } from '../program.ts';
import type { Swap } from '../runner/protocol.ts';
import { moduleScriptName } from '../script-names.ts';
import { reportUncaught } from './capture-console.ts';
import { scriptUrl } from './script-url.ts';
import { send } from './send.ts';
import { relinkStyles, showStyles } from './stylesheets.ts';

const SPECIFIER = new RegExp(`"${PROJECT_MODULES}([^"]*)"`, 'g');

let modules: App['modules'] = {};
let serverInputs: Record<string, string[]> = {};
let isOnlyPage = false;
/** Why no script can be swapped into this frame. */
let obstacle: string | undefined = 'the code had not started';
let queue = Promise.resolve();

/** Where the newest run of each module is. */
const urls = new Map<string, string>();
/** The modules whose code, or what that imports, is newer than their URL. */
const outdated = new Set<string>();
/** Those whose edit threw as it ran. They are tried again with the next. */
let failed: string[] = [];

const listeners = new Map<string, (data: object) => unknown>();
const acceptors = new Map<string, (exports: unknown) => void>();
/** The modules whose importers have to run again, with the reason. */
const invalidated = new Map<string, string>();

/** Gives modules their stand-in for `import.meta.hot`. */
export function installHotContexts(): void {
  Reflect.set(globalThis, HOT_CONTEXT, (name: string) => ({
    on: (event: string, listener: (data: object) => unknown) => listeners.set(event, listener),
    accept: (acceptor: (exports: unknown) => void) => acceptors.set(name, acceptor),
    invalidate: (reason: string) => invalidated.set(name, reason),
    restart,
  }));
}

/** Notes the program that is about to run. `hasServerEnded` if a server made this page and no other. */
export function allowSwaps(app: App, hasServerEnded: boolean): void {
  modules = { ...app.modules };
  serverInputs = app.server?.inputs ?? {};
  isOnlyPage = hasServerEnded;
  obstacle = undefined;
  for (const name of Object.keys(modules)) urls.set(name, moduleSpecifier(name));
}

/** Has every later edit of a script start the program afresh. */
export function refuseSwaps(reason: string): void {
  obstacle ??= reason;
}

function restart(reason: string): void {
  refuseSwaps(reason);
  send({ type: 'restart', reason });
}

/** Takes an edit, and tells the site how that went. */
export function swapIn({ modules: changed, styles, assets }: Swap): void {
  const apply = async () => {
    if (Object.keys(changed).length > 0) {
      if (!obstacle) await swapModules(changed);
      if (obstacle) return restart(obstacle);
    }
    showStyles(styles);
    relinkStyles(assets);
    send({ type: 'swapped' });
  };
  queue = queue.then(apply).catch((thrown) => restart(thrown instanceof Error ? thrown.message : 'it threw'));
}

async function swapModules(changed: App['modules']): Promise<void> {
  const edited = Object.keys(changed).filter((name) => urls.has(name));
  // What has not been imported yet would get the old code later, unless that is here to be swapped.
  const unloaded = edited.filter((name) => modules[name]?.reruns === 'itself' && !acceptors.has(name));
  await Promise.all(unloaded.map((name) => import(urlOf(name))));
  for (const file of edited)
    await listeners.get('heddle:edit')?.({ file, isOnServer: Object.hasOwn(serverInputs, file), isOnlyPage });
  await listeners.get('vite:beforeUpdate')?.({ updates: edited.map((path) => ({ path })) });

  Object.assign(modules, changed);
  for (const name of Object.keys(changed)) outdated.add(name);
  let due = [...new Set([...edited, ...failed])];
  failed = [];
  for (let round = 0; due.length > 0 && !obstacle; round++) {
    if (round > urls.size) throw new Error('its files import each other');
    await runAgain(due);
    due = [...new Set([...invalidated].flatMap(([name, reason]) => importersOf(name, reason)))];
    invalidated.clear();
  }
}

async function runAgain(names: string[]): Promise<void> {
  const earlier = names.map((name) => acceptors.get(name));
  for (const name of names) outdated.add(name);
  const loading = names.map(urlOf).map((url) => import(url));
  const loaded = await Promise.all(loading).catch((thrown) => {
    // An import that finds no export may have met a file that was not run again, such as an index.
    if (thrown instanceof SyntaxError) throw thrown;
    reportUncaught(thrown);
    failed = names;
  });
  if (!loaded) return;
  for (const [index, name] of names.entries()) {
    if (modules[name]?.reruns === 'importers') invalidated.set(name, 'its classes have changed');
    else earlier[index]?.(loaded[index]);
  }
}

/** Throws if one of them cannot run again. */
function importersOf(name: string, reason: string): string[] {
  const inPage = Object.keys(modules).filter((other) => modules[other]?.imports.includes(name));
  const onServer = Object.keys(serverInputs).filter((other) => serverInputs[other]?.includes(name));
  const stuck = [...inPage, ...onServer].some((other) => modules[other]?.reruns !== 'itself');
  if (stuck || inPage.length === 0) throw new Error(`${name}: ${reason}`);
  return inPage;
}

/** The import map cannot change, so a module that runs again imports the newest of the others by its URL. */
function urlOf(name: string): string {
  const code = modules[name]?.code;
  if (code !== undefined && outdated.delete(name)) {
    const linked = code.replace(SPECIFIER, (_, other) => `"${urlOf(decodeURIComponent(other))}"`);
    urls.set(name, scriptUrl(moduleScriptName(name, code), linked));
  }
  const url = urls.get(name);
  if (url === undefined) throw new Error('its new files import each other');
  return url;
}

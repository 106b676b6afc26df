// The script of the worker that stands in for a server. It gets the bundled server.ts, and then the windows' requests.
import type { Gateway } from 'heddle/pubsub/gateway';
import { answer as answerOf } from '../../../content/server-starter/setup/answer.ts';
import { ORIGIN } from '../page-urls.ts';
import { FINDER_EXPORTS, PROBES, SERVER_EXPORTS } from '../program.ts';
import { SERVER_SCRIPT } from '../script-names.ts';
import { brokerProbes } from './broker-probe.ts';
import { captureConsole, reportUncaught } from './capture-console.ts';
import { installLoopGuard } from './loop-guard.ts';
import { watchPanel } from './reporter.ts';
import { scriptUrl } from './script-url.ts';
import { send } from './send.ts';
import type { ServedPage, ServerRequest } from './server-requests.ts';

declare function importScripts(url: string): void;

captureConsole();
installLoopGuard();
Reflect.set(globalThis, PROBES, brokerProbes);
// So that a server can read the settings that it would get on Node.
Reflect.set(globalThis, 'process', { env: {} });

let exported: { default?: unknown; gateway?: Gateway<never>; windows?: unknown } = {};

const secondsSockets = new Set<MessagePort>();

async function start(script: string, finder: string): Promise<ServedPage> {
  importScripts(scriptUrl('find-tags.js', finder));
  // A sandboxed frame can start only classic workers, so the bundle is a script and not a module.
  importScripts(scriptUrl(SERVER_SCRIPT, script));
  exported = Reflect.get(globalThis, SERVER_EXPORTS) ?? {};
  const { gateway } = exported;
  if (gateway !== undefined && typeof gateway?.accept !== 'function')
    throw new TypeError('The export "gateway" of server.ts must be a Gateway.');
  const paths = gateway && windowPaths();
  const page = await render(paths?.[0] ?? '/', 1);
  if (page.markup) send({ type: 'served', html: page.markup.html });
  if (paths) send({ type: 'gateway', paths });
  return page;
}

function windowPaths(): string[] {
  const { windows = ['/'] } = exported;
  const isPath = (path: unknown) => typeof path === 'string' && /^\/(?![/\\])/.test(path);
  if (Array.isArray(windows) && [1, 2].includes(windows.length) && windows.every(isPath)) return windows;
  throw new TypeError('The export "windows" of server.ts must be one or two paths, such as ["/", "/admin"].');
}

const headersOf = (window: number) => ({ host: new URL(ORIGIN).host, cookie: `window=${window}` });

async function render(path: string, window: number): Promise<ServedPage> {
  const { default: made, gateway } = exported;
  const page = { path, hasGateway: gateway !== undefined };
  if (gateway && made === undefined) return { ...page, markup: undefined };
  // A browser's own Request would drop the cookie.
  const headers = { value: new Headers(headersOf(window)) };
  const given = await answerOf(made, Object.defineProperty(new Request(ORIGIN + path), 'headers', headers));
  if (given instanceof Response)
    throw new TypeError(`server.ts answers ${path} with a Response, which only the download can send.`);
  const { findTags }: typeof import('../find-tags.ts') = Reflect.get(globalThis, FINDER_EXPORTS);
  const html = given.html.replace(/^\uFEFF/, '');
  return { ...page, markup: { html, tags: findTags(html) } };
}

async function openSocket(port: MessagePort, url: string, window: number): Promise<void> {
  if (window === 2) secondsSockets.add(port);
  try {
    const user = await exported.gateway?.authenticate({ url, headers: headersOf(window) });
    exported.gateway?.accept(asSocketEnd(port), user);
  } catch (error) {
    port.postMessage(null);
    reportUncaught(error);
  }
}

/** Not every browser tells one end of a channel that the other has closed, so each end says so with null. */
function asSocketEnd(port: MessagePort): MessagePort {
  port.addEventListener('message', ({ data }) => data === null && port.dispatchEvent(new Event('close')));
  const close = port.close.bind(port);
  return Object.assign(port, {
    close() {
      secondsSockets.delete(port);
      port.postMessage(null);
      close();
    },
  });
}

/** Gives undefined if the reader's code throws. */
const reporting = (run: () => Promise<ServedPage>) => Promise.resolve().then(run).catch(reportUncaught);

async function answer({ data, ports: [port] }: MessageEvent<ServerRequest>): Promise<void> {
  if (data.type === 'start')
    postMessage({ type: 'answer', page: await reporting(() => start(data.script, data.finder)) });
  else if (data.type === 'watch') watchPanel(data.panel);
  else if (data.type === 'part')
    for (const socket of secondsSockets) socket.dispatchEvent(new Event('close'));
  else if (!port) return;
  else if (data.type === 'page') port.postMessage(await reporting(() => render(data.path, 2)));
  else if (data.type === 'socket') await openSocket(port, data.url, data.window);
  else port.onmessage = answer;
}

addEventListener('message', answer);

import { TAG_FINDER } from '../program.ts';
import type { FromFrame } from '../runner/protocol.ts';
import { library } from './modules.ts';
import { watchPanel } from './reporter.ts';
import { scriptUrl } from './script-url.ts';
import { send } from './send.ts';
import type { ServedPage, ServerRequest } from './server-requests.ts';

/** The bundle of server-worker.ts, which the site build writes in. */
declare const SERVER_WORKER: string;

/** Kept only if it has a gateway. The first window owns the worker, and the second has a port to it. */
let server: Worker | MessagePort | undefined;
let watched: string | undefined;

/** Which window this is, from 1, or undefined if it has no server with a gateway. */
export const windowNumber = () => server && (server instanceof Worker ? 1 : 2);

/** Passes a request to the server. */
export function askServer(request: ServerRequest, port?: MessagePort): void {
  server?.postMessage(request, port ? [port] : []);
}

/** Sets the panel that the reader has open. With a gateway, the queues to show are the server's. */
export function watchServerOrFrame(panel: string | undefined): void {
  watched = panel;
  const isServers = panel === 'broker' && server !== undefined;
  watchPanel(isServers ? undefined : panel);
  askServer({ type: 'watch', panel: isServers ? panel : undefined });
}

/** Runs a bundled server.ts in a worker, where there is no DOM. Gives undefined if that throws. */
export async function runServer(script: string): Promise<ServedPage | undefined> {
  const worker = new Worker(scriptUrl('playground-worker.js', SERVER_WORKER));
  const page = await new Promise<ServedPage | undefined>((resolve) => {
    // The answer comes the same way as the logs, so that none is cut off.
    worker.onmessage = ({ data }: MessageEvent<FromFrame | { type: 'answer'; page?: ServedPage }>) =>
      data.type === 'answer' ? resolve(data.page) : send(data);
    worker.postMessage({ type: 'start', script, finder: library[TAG_FINDER] ?? '' } satisfies ServerRequest);
  });
  if (page?.hasGateway) {
    server = worker;
    watchServerOrFrame(watched);
  } else worker.terminate();
  return page;
}

/** Asks the first window's server for a page. */
export function joinServer(port: MessagePort, path: string): Promise<ServedPage | undefined> {
  server = port;
  const { port1, port2 } = new MessageChannel();
  askServer({ type: 'page', path }, port2);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
}

import { LATE_THROW, moduleSpecifier } from '../program.ts';
import { mediaTypeOf } from '../project/files.ts';
import type { ToFrame } from '../runner/protocol.ts';
import { reportUncaught, wasReported } from './capture-console.ts';
import { resumeVisit, startAt } from './memory-history.ts';
import { library, mapModules } from './modules.ts';
import { setProjectFiles } from './project-files.ts';
import { joinServer, runServer } from './run-server.ts';
import { moduleUrl } from './script-url.ts';
import { send } from './send.ts';
import { watchElements } from './serve-elements.ts';
import { allowSwaps, refuseSwaps } from './swap.ts';
import { writeDocument } from './write-document.ts';

/** How long a top-level `await` may keep the last preview on show. */
const AWAIT_MS = 150;
/** The same for a script or a stylesheet from another host. */
const PARSE_MS = 2000;

/** Writes the document, which runs the program. A second window has a path, and a port to the first one's server. */
export async function runProgram(
  { app, path, visit }: Extract<ToFrame, { type: 'run' }>,
  serverPort?: MessagePort,
): Promise<void> {
  send({ type: 'started' });
  const { server } = app;
  const serving = server && (path && serverPort ? joinServer(serverPort, path) : runServer(server.code));
  mapModules(app);
  const served = serving && (await serving);
  if (server && !served) return send({ type: 'shown' });
  if (served) startAt(served.path);
  else if (visit) resumeVisit(visit);
  setProjectFiles(app, library);
  if (Object.keys(app.assets).some((name) => /^(image|font)/.test(mediaTypeOf(name)))) watchElements();

  const script = moduleUrl(
    'start.js',
    app.entries.map((name) => `import "${moduleSpecifier(name)}";`).join(''),
  );
  Reflect.set(globalThis, LATE_THROW, reportIfMissed);
  allowSwaps(app, served?.hasGateway === false);
  const parsed = writeDocument(served?.markup ?? app.markup, app, script);
  // This gets the same module, to learn when its top-level `await` is over.
  const ran = parsed.then(async () => {
    const evaluated = import(script).catch((thrown) => {
      refuseSwaps('the code threw as it started');
      reportIfMissed(thrown);
    });
    if (Object.values(app.modules).some(({ code }) => /\bawait\b/.test(code)))
      await Promise.race([evaluated, after(AWAIT_MS)]);
  });
  await Promise.race([ran, after(PARSE_MS)]);
  send({ type: 'shown' });
}

/** A script tag reports most failures, but not an import that did not load. */
function reportIfMissed(thrown: unknown): void {
  setTimeout(() => wasReported(thrown) || reportUncaught(thrown));
}

const after = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

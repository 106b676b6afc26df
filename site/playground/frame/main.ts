// The script of a preview frame. The site build bundles it into the frame's document.
import { PROBES } from '../program.ts';
import type { ToFrame } from '../runner/protocol.ts';
import { brokerProbes } from './broker-probe.ts';
import { captureConsole } from './capture-console.ts';
import { explainSandbox } from './explain-sandbox.ts';
import { guardDialogs } from './guard-dialogs.ts';
import { guardFocus } from './guard-focus.ts';
import { guardNavigation } from './guard-navigation.ts';
import { installLoopGuard } from './loop-guard.ts';
import { installMemoryHistory } from './memory-history.ts';
import { installMemoryStorage } from './memory-storage.ts';
import { prepareLibrary } from './modules.ts';
import { installPreviewLocation } from './preview-location.ts';
import { pageAt } from './project-files.ts';
import { runProgram } from './run-program.ts';
import { askServer, watchServerOrFrame } from './run-server.ts';
import { connectToSite, send } from './send.ts';
import { serveElements } from './serve-elements.ts';
import { serveRequests } from './serve-requests.ts';
import { serveSockets, setOffline } from './serve-sockets.ts';
import { installHotContexts, swapIn } from './swap.ts';
import { viewProbes } from './view-probe.ts';

captureConsole();
explainSandbox();
guardFocus();
guardNavigation();
guardDialogs(installLoopGuard());
installHotContexts();
installMemoryHistory(pageAt);
installMemoryStorage();
installPreviewLocation();
serveElements();
serveRequests();
serveSockets();
Reflect.set(globalThis, PROBES, { ...viewProbes, ...brokerProbes });

function receive(event: MessageEvent<ToFrame>): void {
  const message = event.data;
  if (message.type === 'prepare') prepareLibrary(message.library);
  else if (message.type === 'run') void runProgram(message, event.ports[0]);
  else if (message.type === 'swap') swapIn(message.swap);
  else if (message.type === 'join' || message.type === 'part') askServer(message, event.ports[0]);
  else if (message.type === 'offline') setOffline(message.isOffline);
  else if (message.type === 'theme') document.documentElement.dataset.theme = message.theme;
  else if (message.type === 'watch') watchServerOrFrame(message.panel);
  else send({ type: 'pong' });
}

// No sooner, because opening a document that is still loading would upset its events.
addEventListener('load', () => connectToSite(receive), { once: true });

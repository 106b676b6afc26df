// Starts the download of esbuild's wasm, and meanwhile loads the rest of the worker. It shares no code with
// that rest, because WebKit runs a worker's first module a second time if another imports it.
import wasmUrl from 'esbuild-wasm/esbuild.wasm?url';
import type { Download, FromWorker, ToWorker } from './messages.ts';

const download: Download = { bytes: 0 };

async function compileWasm(): Promise<WebAssembly.Module> {
  const response = await fetch(wasmUrl);
  if (!response.ok || !response.body) throw new Error(`The server answered ${response.status}.`);
  const counted = response.body.pipeThrough(
    new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, stream) {
        download.bytes += chunk.length;
        download.onProgress?.();
        stream.enqueue(chunk);
      },
    }),
  );
  // Our own header, because not every static host knows the type of a .wasm file.
  const typed = new Response(counted, { headers: { 'Content-Type': 'application/wasm' } });
  return WebAssembly.compileStreaming(typed);
}

const wasm = compileWasm();
const served = import('./serve-builds.ts').then(({ serveBuilds }) => serveBuilds(wasm, download));
// The site may not be listening yet, so a failure is told in answer to its messages.
for (const started of [wasm, served]) started.catch(() => {});

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  served
    .then((receive) => receive(data))
    .catch(({ message: reason }: Error) =>
      postMessage({ type: 'status', status: { state: 'failed', reason } } satisfies FromWorker),
    );
});

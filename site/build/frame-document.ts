import { type BuildOptions, build } from 'esbuild';
import { FINDER_EXPORTS, type Library, TAG_FINDER } from '../playground/program.ts';

/** Builds the document of an empty preview frame. All is inline, since a sandboxed frame cannot fetch. */
export async function buildFrameDocument(): Promise<string> {
  const script = await bundle('main.ts', {
    define: { SERVER_WORKER: JSON.stringify(await bundle('server-worker.ts')) },
  });
  const css = await bundle('frame.css');
  // Without the base, a relative URL in the frame would resolve against the page around it.
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><base href="about:srcdoc"><style>${css}</style><script>${fromBlob(script)}</script></head><body></body></html>`;
}

/** The script with which a server's worker reads the HTML that it has made. Its parser is larger than the frame, so it comes apart. */
export async function buildTagFinder(): Promise<Library> {
  return { [TAG_FINDER]: await bundle('../find-tags.ts', { globalName: FINDER_EXPORTS }) };
}

/** WebKit reports a throw from a sandboxed frame's inline script, such as the loop guard's, as "Script error." */
function fromBlob(script: string): string {
  const code = JSON.stringify(`${script}//# sourceURL=preview-frame.js`).replaceAll('<', '\\x3c');
  const src = `URL.createObjectURL(new Blob([${code}],{type:'text/javascript'}))`;
  return `document.head.append(Object.assign(document.createElement('script'),{src:${src},onerror(){parent.postMessage('blocked','*')}}))`;
}

async function bundle(
  file: string,
  options: Pick<BuildOptions, 'define' | 'globalName'> = {},
): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [`site/playground/frame/${file}`],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    write: false,
    ...options,
  });
  return outputFiles[0]?.text ?? '';
}

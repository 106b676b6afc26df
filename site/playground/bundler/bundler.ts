import { Signal } from 'heddle/signal';
import { openMacroFrame } from '../macros/macro-frame.ts';
import type { Library } from '../program.ts';
import { fetchData, type SandboxData, siteData, tellOfFailedLoad } from '../site-data.ts';
import type {
  BuildRequest,
  BuildResult,
  BundlerStatus,
  FromWorker,
  LibraryRequest,
  ToWorker,
} from './messages.ts';

/** How long no build must be asked for before the library's sources are bundled. */
const IDLE_MS = 5000;

/**
 * The site's side of the esbuild workers. The first builds use the library that the site's build made of
 * lib/. In the first pause after them the browser bundles those sources itself, and builds use that.
 */
class Bundler {
  status: BundlerStatus = { state: 'loading', fraction: 0 };
  readonly #changed = Signal.trigger<void>();
  readonly changed = this.#changed.signal;

  #worker: Worker | undefined;
  /** Kept until the library's worker has had it. */
  #wasm: WebAssembly.Module | undefined;
  #idleTimer: number | undefined;
  #nextId = 0;
  readonly #waiting = new Map<number, (result: BuildResult) => void>();
  readonly #macroFrames = new Map<number, HTMLIFrameElement>();

  /** Starts loading, unless that is under way or done. After a failure it tries again. */
  load(): void {
    if (this.#worker) return;
    // The playground's page starts one from its head.
    const early: Worker | undefined = Reflect.get(globalThis, 'heddleBundlerWorker');
    Reflect.deleteProperty(globalThis, 'heddleBundlerWorker');
    const worker = early ?? new Worker(new URL('./bundler.worker.ts', import.meta.url), { type: 'module' });
    this.#worker = worker;
    const report = (status: BundlerStatus) => {
      if (worker === this.#worker) this.#setStatus(status);
    };
    let library: Library = {};
    worker.onerror = () => report({ state: 'failed', reason: 'Its worker did not start.' });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === 'status') return report(data.status);
      if (data.type === 'wasm') this.#wasm = data.wasm;
      else if (data.type === 'library') library = data.library;
      else if (data.type === 'open-macros')
        this.#macroFrames.set(data.id, openMacroFrame(data.script, data.port));
      else if (data.type === 'close-macros') this.#closeMacros(data.id);
      else {
        const { result } = data;
        if (!result.ok && result.problems.some(({ message }) => message.includes('did not load')))
          tellOfFailedLoad();
        this.#waiting.get(data.id)?.(result.ok ? { ...result, library } : result);
        this.#waiting.delete(data.id);
      }
    };
    report({ state: 'loading', fraction: 0 });

    const site = siteData();
    this.#send({ type: 'load', site });
    fetchData<SandboxData>(site.sandbox).then(
      (data) => worker.postMessage({ type: 'library', library: data.library } satisfies ToWorker),
      (error: Error) => report({ state: 'failed', reason: error.message }),
    );
  }

  /** Resolves when builds can start, however many tries the loading takes. */
  async ready(): Promise<void> {
    while (this.status.state !== 'ready') await this.changed.nextTime();
  }

  /** Builds a project. Call it once `ready` has resolved. */
  async build(request: BuildRequest): Promise<BuildResult> {
    const id = this.#nextId++;
    clearTimeout(this.#idleTimer);
    this.#send({ type: 'build', id, request });
    const result = await new Promise<BuildResult>((resolve) => this.#waiting.set(id, resolve));
    clearTimeout(this.#idleTimer);
    this.#idleTimer = window.setTimeout(() => this.#bundleLibrary(), IDLE_MS);
    return result;
  }

  /** If this fails, builds go on with the library that they have. */
  #bundleLibrary(): void {
    const wasm = this.#wasm;
    if (!wasm) return;
    this.#wasm = undefined;
    const worker = new Worker(new URL('./library.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data: library }: MessageEvent<Library>) => {
      worker.terminate();
      this.#send({ type: 'library', library });
    };
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
    };
    worker.postMessage({ wasm, sources: siteData().sources } satisfies LibraryRequest);
  }

  #closeMacros(id: number): void {
    this.#macroFrames.get(id)?.remove();
    this.#macroFrames.delete(id);
  }

  #send(message: ToWorker): void {
    this.#worker?.postMessage(message);
  }

  #setStatus(status: BundlerStatus): void {
    if (status.state === 'failed') {
      tellOfFailedLoad();
      this.#worker?.terminate();
      this.#worker = undefined;
      const problems = [{ message: `The bundler stopped. ${status.reason}` }];
      for (const resolve of this.#waiting.values()) resolve({ ok: false, problems });
      this.#waiting.clear();
      for (const id of this.#macroFrames.keys()) this.#closeMacros(id);
    }
    this.status = status;
    this.#changed.trigger();
  }
}

/** The one bundler that every editor on a page shares. */
export const bundler = new Bundler();

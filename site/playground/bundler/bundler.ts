import { Signal } from 'heddle/signal';
import type { Files } from '../project/files.ts';
import { siteData } from '../site-data.ts';
import type { BuildResult, BundlerStatus, FromWorker, ToWorker } from './messages.ts';

/** The page's side of the esbuild worker. */
class Bundler {
  status: BundlerStatus = { state: 'loading', fraction: 0 };
  readonly #changed = Signal.trigger<void>();
  readonly changed = this.#changed.signal;

  #worker: Worker | undefined;
  #nextId = 0;
  readonly #waiting = new Map<number, (result: BuildResult) => void>();

  /** Starts loading, unless that is under way or done. After a failure it tries again. */
  load(): void {
    if (this.#worker) return;
    this.#worker = new Worker(new URL('./bundler.worker.ts', import.meta.url), { type: 'module' });
    this.#worker.onerror = () => this.#setStatus({ state: 'failed', reason: 'Its worker did not start.' });
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === 'status') return this.#setStatus(data.status);
      this.#waiting.get(data.id)?.(data.result);
      this.#waiting.delete(data.id);
    };
    const { sources, toolkit, packages, wasmBytes } = siteData();
    this.#send({ type: 'load', sources, toolkit, packages, wasmBytes });
    this.#setStatus({ state: 'loading', fraction: 0 });
  }

  /** Resolves when builds can start, however many tries the loading takes. */
  async ready(): Promise<void> {
    while (this.status.state !== 'ready') await this.changed.nextTime();
  }

  /** Builds a project, with or without the Heddle compiler. Call it once `ready` has resolved. */
  build(files: Files, compiles = true): Promise<BuildResult> {
    const id = this.#nextId++;
    this.#send({ type: 'build', id, files, compiles });
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }

  #send(message: ToWorker): void {
    this.#worker?.postMessage(message);
  }

  #setStatus(status: BundlerStatus): void {
    if (status.state === 'failed') {
      this.#worker?.terminate();
      this.#worker = undefined;
      const problems = [{ message: `The bundler stopped. ${status.reason}` }];
      for (const resolve of this.#waiting.values()) resolve({ ok: false, problems });
      this.#waiting.clear();
    }
    this.status = status;
    this.#changed.trigger();
  }
}

/** The one bundler that every editor on a page shares. */
export const bundler = new Bundler();

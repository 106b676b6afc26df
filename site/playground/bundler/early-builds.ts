import { bundler } from './bundler.ts';
import type { BuildRequest, BuildResult } from './messages.ts';

/** Builds while the site waits to see if the reader types on, so that the result is there when they do not. */
export class EarlyBuilds {
  readonly #waitMs: number;
  #early: { request: BuildRequest; result: Promise<BuildResult> } | undefined;
  /** Infinite while a build is under way. */
  #lastMs = Number.POSITIVE_INFINITY;

  /** `waitMs` is how long the site waits. */
  constructor(waitMs: number) {
    this.#waitMs = waitMs;
  }

  /** Starts a build that may not be wanted, unless builds take so long that it would hold up one that is. */
  startEarly(request: BuildRequest): void {
    if (this.#lastMs < this.#waitMs && bundler.status.state === 'ready')
      this.#early = { request, result: this.#timed(request) };
  }

  /** Builds, or takes the early build of the same request. */
  build(request: BuildRequest): Promise<BuildResult> {
    const early = this.#early;
    this.#early = undefined;
    const isSame = Object.entries(request).every(
      ([key, value]) => Reflect.get(early?.request ?? {}, key) === value,
    );
    return early && isSame ? early.result : this.#timed(request);
  }

  async #timed(request: BuildRequest): Promise<BuildResult> {
    const start = performance.now();
    this.#lastMs = Number.POSITIVE_INFINITY;
    const result = await bundler.build(request);
    this.#lastMs = performance.now() - start;
    return result;
  }
}

/** A time limit that several waits can share. */
export class Deadline {
  #controller = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #passed: Promise<false>;

  constructor(milliseconds: number) {
    this.#passed = new Promise((resolve) => {
      if (milliseconds === Infinity) return;
      this.#timer = setTimeout(() => {
        resolve(false);
        this.#controller.abort();
      }, milliseconds);
    });
  }

  /** Aborts when the time is up. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Waits for the work, and gives false if the time is up first. */
  meets(work: Promise<unknown>): Promise<boolean> {
    return Promise.race([work.then(() => true), this.#passed]);
  }

  /** Stops the clock, so that it does not keep the process alive. */
  clear(): void {
    clearTimeout(this.#timer);
  }
}

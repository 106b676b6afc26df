// Work that needs no network runs in microtasks, which is fast but would never let the page paint or a
// timer fire. So all of it shares one slice of time for each task of the event loop.

const sliceMilliseconds = 5;

let endsAt = 0;
let nextSlice: Promise<void> | undefined;

/** A zero timeout would do, but browsers stretch it to 4 ms, and to a second in a hidden tab. */
function inNextTask(run: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?: (run: () => void) => void };
  if (setImmediate) {
    setImmediate(run);
    return;
  }
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    run();
  };
  port2.postMessage(undefined);
}

/** Gives undefined while there is time left in this task, and otherwise a promise to wait for. */
export function pauseIfDue(): Promise<void> | undefined {
  if (nextSlice) return performance.now() < endsAt ? undefined : nextSlice;
  endsAt = performance.now() + sliceMilliseconds;
  nextSlice = new Promise((resolve) => {
    inNextTask(() => {
      nextSlice = undefined;
      resolve();
    });
  });
  return undefined;
}

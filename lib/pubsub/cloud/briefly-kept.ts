/** How long what a service has said about its queues is taken to hold. */
export const keepFor = 60_000;

/** Shares one look-up among its callers for a minute. One that fails is not kept. */
export function brieflyKept<Value>(
  lookUp: (signal: AbortSignal) => Promise<Value>,
): (signal: AbortSignal) => Promise<Value> {
  let kept: { value: Promise<Value>; until: number } | undefined;
  return (signal) => {
    if (!kept || kept.until < performance.now()) {
      kept = { value: lookUp(signal), until: performance.now() + keepFor };
      kept.value.catch(() => {
        kept = undefined;
      });
    }
    return kept.value;
  };
}

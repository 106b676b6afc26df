/** The wait after this many failures in a row. It has jitter, so that many clients do not return as one. */
export function backoff(failures: number, initialDelay = 100, maxDelay = 10_000): number {
  return Math.min(initialDelay * 2 ** (failures - 1), maxDelay) * (1 - Math.random() / 4);
}

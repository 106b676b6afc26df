const stock: Record<string, number> = { wool: 42, silk: 7, linen: 19 };
let hasFailed = false;

/** Stands in for a slow server, which fails its first question about linen. */
export async function getStock(yarn: string, signal: AbortSignal) {
  await new Promise((resolve) => setTimeout(resolve, 400));
  signal.throwIfAborted();
  if (yarn === 'linen' && !hasFailed) {
    hasFailed = true;
    throw new Error('Timed out');
  }
  return stock[yarn] ?? 0;
}

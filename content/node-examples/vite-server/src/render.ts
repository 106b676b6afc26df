import { serializeAsync } from 'heddle/server';
import { comp } from 'heddle/view';
import { Basket } from './basket.ts';

export async function render(url: URL): Promise<string | undefined> {
  if (url.pathname !== '/') return undefined;
  const owner = url.searchParams.get('name') ?? 'Ada';
  return serializeAsync(comp(Basket, { owner }), { earlyEvents: true });
}

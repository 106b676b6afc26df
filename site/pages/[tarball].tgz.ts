import type { APIRoute } from 'astro';
import { downloads } from '../build/downloads.ts';

export const getStaticPaths = () =>
  Object.values(downloads).map(({ name, pack }) => ({ params: { tarball: name }, props: { pack } }));

export const GET: APIRoute<Pick<typeof downloads.library, 'pack'>> = async ({ props: { pack } }) =>
  new Response(await pack(), { headers: { 'Content-Type': 'application/gzip' } });

// Two copies of Heddle in one app do not know each other's nodes, contexts or components. These settings keep
// a bundler to one, whether a library is linked, has its own copy, or is left out of prebundling.
import { HOT_RUNTIME } from '../hot/prepare.ts';
import type { Build } from './esbuild-types.ts';
import { importUnbundled, loadPlatform } from './platform.ts';
import type { UserConfig } from './vite-types.ts';

const HEDDLE = /^heddle(\/|$)/;

/** The entry points that share code in a browser. A page still fetches only the chunks that it uses. */
const IN_BROWSERS = [
  'heddle',
  'heddle/boot',
  'heddle/compiler/runtime',
  'heddle/elements',
  'heddle/emitter',
  'heddle/html',
  'heddle/jsx-dev-runtime',
  'heddle/jsx-runtime',
  'heddle/pubsub',
  'heddle/pubsub/local',
  'heddle/pubsub/mqtt',
  'heddle/pubsub/remote',
  'heddle/query',
  'heddle/resume',
  'heddle/server',
  'heddle/signal',
  'heddle/svg',
  'heddle/view',
  HOT_RUNTIME,
];

interface Manifest {
  type?: string;
  dependencies?: object;
  peerDependencies?: object;
}

/** The part of vitefu that is used. Its own types need Vite's. */
interface Vitefu {
  crawlFrameworkPkgs(options: {
    root: string;
    isBuild: boolean;
    viteUserConfig: UserConfig;
    isSemiFrameworkPkgByJson(manifest: Manifest): boolean;
  }): Promise<{ ssr: { noExternal: string[]; external: string[] } }>;
}

/** Has the dev server prebundle all of Heddle or none of it. */
function prebundling({ include = [], exclude = [], noDiscovery }: NonNullable<UserConfig['optimizeDeps']>) {
  const hasHeddle = (names: string[]) => names.some((name) => HEDDLE.test(name));
  const isInstalled = import.meta.url.includes('/node_modules/');
  // `noDiscovery` asks for only the listed packages. Vite 5 may then prebundle twice, and a page gets both copies.
  const isPrebundled = !hasHeddle(exclude) && ((isInstalled && !noDiscovery) || hasHeddle(include));
  return isPrebundled ? { include: IN_BROWSERS } : { exclude: ['heddle'] };
}

/** What to add to a Vite config, so that every import of Heddle reaches the project's own copy. */
export async function oneCopyForVite(config: UserConfig, isBuild: boolean): Promise<UserConfig> {
  const { crawlFrameworkPkgs } = await importUnbundled<Vitefu>('vitefu');
  const { path } = await loadPlatform();
  // On a server, Vite leaves installed packages to Node, where no setting or plugin has a say.
  const { ssr } = await crawlFrameworkPkgs({
    root: path.resolve(config.root ?? ''),
    isBuild,
    viteUserConfig: config,
    isSemiFrameworkPkgByJson: ({ type, dependencies, peerDependencies }) =>
      type === 'module' && 'heddle' in { ...dependencies, ...peerDependencies },
  });
  return {
    resolve: { dedupe: ['heddle'] },
    optimizeDeps: prebundling(config.optimizeDeps ?? {}),
    ssr: { noExternal: ssr.noExternal, external: ssr.external.filter((name) => name !== 'heddle') },
  };
}

/** Has esbuild resolve every import of Heddle from the project's root, if that has a copy. */
export function oneCopyForEsbuild(build: Build, root: string): void {
  build.onResolve({ filter: HEDDLE }, async ({ path, kind, resolveDir }) => {
    if (resolveDir === root) return undefined;
    const found = await build.resolve(path, { kind, resolveDir: root });
    return found.errors.length === 0 ? found : undefined;
  });
}

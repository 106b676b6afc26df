// Vite's types are restated as far as they are used, so that this package's types do not need Vite.

interface Environment {
  moduleGraph: { getModulesByFile(file: string): ReadonlySet<unknown> | undefined };
  hot: {
    send(event: string, data: unknown): void;
    on(event: string, listener: (data: unknown) => void): void;
  };
  logger: { info(message: string, options: { timestamp: boolean }): void };
}

/** Vite's dev server. */
export interface DevServer {
  /** Since Vite 6. */
  environments?: Record<string, Environment>;
  watcher: {
    add(paths: readonly string[]): unknown;
    on(event: 'add' | 'change' | 'unlink', listener: (file: string) => void): unknown;
    emit(event: 'change', file: string): unknown;
  };
  ws: { send(message: { type: 'full-reload' }): void };
}

/** The settings that decide where an import leads. */
export interface UserConfig {
  root?: string;
  resolve?: { dedupe?: string[] };
  optimizeDeps?: { include?: string[]; exclude?: string[]; noDiscovery?: boolean };
  ssr?: object;
}

/** The settings that tell whether a server swaps code. */
export interface ServerConfig {
  command?: string;
  isProduction?: boolean;
  server?: { hmr?: unknown };
  plugins?: readonly { name: string }[];
}

interface Log {
  message: string;
  id: string;
  loc?: { file: string; line: number; column: number };
}

/** What a plugin's hooks can ask of Vite. */
export interface Context {
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>;
  addWatchFile(file: string): void;
}

/** What a plugin's `transform` can ask of Vite. */
export interface TransformContext extends Context {
  warn(log: Log, position?: { line: number; column: number }): void;
  error(log: Log, position?: { line: number; column: number }): never;
}

/** The last argument of the hooks for modules. */
export interface HookOptions {
  ssr?: boolean | undefined;
}

/** A module's new code. */
export interface Transformed {
  code: string;
  map: string | null;
}

/** The hook that changes a module's code. */
export type Transform = (
  this: TransformContext,
  source: string,
  id: string,
  options?: HookOptions,
) => Transformed | Promise<Transformed> | undefined;

/** A plugin for Vite. */
export interface VitePlugin {
  name: string;
  enforce: 'pre';
  config(config: UserConfig, environment: { command: string }): Promise<UserConfig>;
  configResolved(config: ServerConfig & { root: string; oxc?: unknown; esbuild?: unknown }): Promise<void>;
  configureServer(server: DevServer): void;
  applyToEnvironment(): { name: string }[];
  hotUpdate(this: { environment: { name: string } }, update: { file: string; server: DevServer }): void;
  watchChange(): void;
  closeBundle(this: { meta: { watchMode: boolean } }): void;
  resolveId: {
    order: 'post';
    handler(
      this: Context,
      specifier: string,
      importer: string | undefined,
      options?: HookOptions,
    ): string | undefined;
  };
  load(id: string, options?: HookOptions): string | undefined;
  transform: Transform;
}

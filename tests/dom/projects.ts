import { mergeConfig, type ViteUserConfig } from 'vitest/config';
import { sourceAliases } from '../../scripts/entry-points.ts';
import { patience } from '../patience.ts';
import { browserOptions } from './browser.ts';
import { minifiedAliases } from './build-minified.ts';
import { type Engine, executables } from './engines.ts';
import { templatesPlugin } from './templates-plugin.ts';

declare module 'vitest' {
  interface ProvidedContext {
    compiled?: boolean;
    production?: boolean;
    /** The view as one module, with nothing replaced. */
    published?: string;
    /** The engine that this machine lacks. */
    engine?: Engine;
  }
}

const development: ViteUserConfig = {
  resolve: { alias: sourceAliases },
  define: { 'process.env.NODE_ENV': '"development"' },
  oxc: { jsx: { runtime: 'automatic', importSource: 'heddle', development: true } },
};

const modes = {
  dom: mergeConfig(development, {
    optimizeDeps: { include: ['@babel/parser', 'magic-string', 'css-tree/selector-parser'] },
    test: { include: ['{lib,site}/**/*.dom.test.{ts,tsx}'] },
  }),
  // The suites of the view and of boot again, with their trees compiled to templates.
  'dom-compiled': mergeConfig(development, {
    plugins: [templatesPlugin],
    test: { include: ['lib/{view,boot}/**/*.dom.test.{ts,tsx}'], provide: { compiled: true } },
  }),
  // The view's suite and the rule of resuming again, against what an app ships.
  'dom-minified': {
    resolve: { alias: [...minifiedAliases, ...sourceAliases] },
    oxc: { jsx: { runtime: 'automatic', importSource: 'heddle', development: false } },
    test: {
      include: ['lib/view/**/*.dom.test.{ts,tsx}', 'lib/boot/twins.dom.test.ts', 'tests/dom/*.dom.test.ts'],
      globalSetup: ['tests/dom/build-minified.ts'],
      provide: { production: true },
    },
  },
  'dom-without-move-before': mergeConfig(development, {
    test: { include: ['lib/view/**/*.dom.test.{ts,tsx}'], setupFiles: ['tests/dom/without-move-before.ts'] },
  }),
} satisfies Record<string, ViteUserConfig>;

const runs: [mode: keyof typeof modes, engine: Engine][] = [
  ['dom', 'chromium'],
  ['dom-compiled', 'chromium'],
  ['dom-minified', 'chromium'],
  ['dom-without-move-before', 'chromium'],
  ['dom', 'firefox'],
  ['dom-compiled', 'firefox'],
  ['dom-minified', 'firefox'],
  ['dom', 'webkit'],
  ['dom-compiled', 'webkit'],
  ['dom-minified', 'webkit'],
];

/** A Vitest project for each run, named `MODE` in Chromium and `MODE-ENGINE` in the others. */
export const domProjects = runs.map(([mode, engine], index): ViteUserConfig => {
  const name = engine === 'chromium' ? mode : `${mode}-${engine}`;
  const executable = executables[engine];
  if (!executable) return { test: { name, include: ['tests/dom/missing-engine.ts'], provide: { engine } } };
  return mergeConfig(modes[mode], {
    // Named, because finding one only when a test imports it would reload the page under that test.
    optimizeDeps: {
      include: ['fast-check', 'rxjs', 'nanostores', '@preact/signals-core'],
      noDiscovery: true,
    },
    test: {
      name,
      ...patience,
      // Tests of focus and typing need the one focused page to themselves.
      fileParallelism: false,
      // One browser at a time.
      sequence: { groupOrder: index },
      browser: browserOptions(engine, executable),
    },
  });
});

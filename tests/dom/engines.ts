import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findChromium } from '../../scripts/find-chromium.ts';

function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

function namedBy(variable: string): string | undefined {
  const path = process.env[variable];
  if (path && !existsSync(path)) throw new Error(`${variable} is ${path}, but there is no such file.`);
  return path || undefined;
}

/** What starts each engine, or `undefined` if this machine lacks it. */
export const executables = {
  chromium: await findChromium(),
  firefox: namedBy('FIREFOX_PATH') ?? onPath('firefox-esr', 'firefox'),
  webkit: onPath('Xvfb') && onPath('WebKitWebDriver'),
};

/** The name of a browser engine. */
export type Engine = keyof typeof executables;

// A page's production bundle leaves out the long sentences of errors, and the checks that only a mistake in
// the program can fail. Every bus but `Remote` installs both, whatever NODE_ENV says, so servers have them.
import type { errorTexts } from './error-texts.ts';

type Texts = typeof errorTexts;

/** Each throws a TypeError for a mistake in what the program gave to a bus. */
export interface Checks
  extends Record<'call' | 'publish' | 'nack' | 'cancel' | 'close', (options: unknown) => void> {
  entry(side: 'publishers' | 'subscribers', name: string, entry: unknown): void;
  block(side: string, name: string, driver: string, block: unknown): void;
  room(name: string, room: unknown): void;
  handler(name: string, handler: unknown): void;
}

let texts: Texts | undefined;

/** The checks of a bus's arguments, where they are installed. */
export let checks: Checks | undefined;

/** Turns on full sentences. */
export function installTexts(given: Texts): void {
  texts = given;
}

/** Turns on the checks. */
export function installChecks(given: Checks): void {
  checks = given;
}

/** Words an error: in full where the sentences are installed, and otherwise as its key and the details that are not objects. */
export function explain<Key extends keyof Texts>(key: Key, ...details: Parameters<Texts[Key]>): string {
  const text = texts?.[key] as ((...given: unknown[]) => string) | undefined;
  return (
    text?.(...details) ?? `[${[key, ...details].filter((detail) => Object(detail) !== detail).join(' | ')}]`
  );
}

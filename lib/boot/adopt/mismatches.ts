// The warnings of development. A production build empties each function here, and drops its calls.

import { hasMode } from '../../markup/mode.ts';
import { unhidden } from '../../markup/unhidden.ts';
import { describePlace } from '../../view/render/describe-place.ts';
import { hostOf, type Mounted } from '../../view/render/mounted.ts';
import type { Adoption } from './adoption.ts';

declare const process: { env: { NODE_ENV?: string } };

const SHOWN = 5;

/** The places that have been corrected, and the elements that have been left, since `watchMismatches`. */
let corrected: string[] | undefined;
let kept: Element[] | undefined;

/** Starts noting mismatches. */
export function watchMismatches(): void {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') [corrected, kept] = [[], []];
}

/** Notes that an attribute of an element, or without one its content, had to be corrected. */
export function noteMismatch(record: Mounted, attribute?: string): void {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') {
    const mounted = hostOf(record);
    // The server's escapes change the text of these.
    if (!attribute && /^(style|script)$/i.test(mounted.dom?.nodeName ?? '')) return;
    corrected?.push(
      `${attribute ? `"${attribute}"` : 'the content'} of ${describePlace(mounted, attribute && `${mounted.type}`)}`,
    );
  }
}

/** Notes an element of plain HTML that has been taken for another script's. */
export function noteKept(element: Element): void {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') kept?.push(element);
}

function listOf(places: string[]): string {
  const all = [...new Set(places)];
  return all.slice(0, SHOWN).join('; ') + (all.length > SHOWN ? `; and ${all.length - SHOWN} more` : '');
}

/** Warns of the mismatches that have been noted, if any: for the adoption of `hydrate`, or without one for a waking. */
export function warnOfMismatches(hydrated?: Adoption): void {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') {
    const tagOf = (node: Element | null) => unhidden(node)?.localName;
    // Only a tag that the view has could have been written by it for other data.
    const left = (kept ?? [])
      .filter((element) => [...(hydrated?.elements.keys() ?? [])].some(({ type }) => type === tagOf(element)))
      .map((element) => `<${tagOf(element)}> in <${tagOf(unhidden(element).parentElement)}>`);
    const where = listOf(corrected ?? []);
    corrected = kept = undefined;
    if (left.length > 0) {
      console.warn(
        `Heddle: hydrate() kept HTML that is not in the view, as another script's: ${listOf(left)}. If the server wrote it, it is stale. Pass { marks: true } to renderToString(), and hydrate() need not guess.`,
      );
    }
    if (!where) return;
    console.warn(
      hydrated
        ? `Heddle: hydrate() corrected HTML that differs from the view: ${where}. Render the same data on both sides. If another script changed it, pass { marks: true } to renderToString().`
        : `Heddle: a component woke showing something other than the server wrote: ${where}. Does its render read a clock, a transient or server-only value, or data that changed with no update()?`,
    );
  }
}

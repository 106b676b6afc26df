import { hasMode } from '../../markup/mode.ts';
import { describePlace } from '../../view/render/describe-place.ts';
import type { Mounted } from '../../view/render/mounted.ts';

declare const process: { env: { NODE_ENV?: string } };

const SHOWN = 5;

/** Set while `hydrate` runs, or an event wakes a component, in development. */
let found: string[] | undefined;

/** Notes that an attribute of an element, or without one its content, had to be corrected. */
export function noteMismatch(mounted: Mounted, attribute?: string): void {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') {
    // The server's escapes change the text of these.
    if (!attribute && /^(style|script)$/i.test(mounted.dom?.nodeName ?? '')) return;
    found?.push(`${attribute ? `"${attribute}"` : 'the content'} of ${describePlace(mounted)}`);
  }
}

/** Starts noting mismatches. */
export function watchMismatches(): void {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') found = [];
}

/** Warns of the mismatches that have been noted, if any. */
export function warnOfMismatches(by: 'hydrate' | 'waking'): void {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') {
    const places = [...new Set(found)];
    found = undefined;
    if (places.length === 0) return;
    const more = places.length > SHOWN ? `; and ${places.length - SHOWN} more` : '';
    const where = places.slice(0, SHOWN).join('; ') + more;
    console.warn(
      by === 'hydrate'
        ? `Heddle: hydrate() corrected HTML that differs from the view: ${where}. Render the same data on both sides. If another script changed it, pass { marks: true } to renderToString().`
        : `Heddle: a component woke showing something other than the server wrote: ${where}. The event may reach another handler than the visitor saw. Does its render read a transient or server-only value, or data that changed with no update()?`,
    );
  }
}

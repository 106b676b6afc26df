import type { ENode } from '../elements/e-node.ts';
import { HtmlWriter } from '../markup/html-writer.ts';
import { compact } from '../resume/compact.ts';
import { Content } from '../resume/digest.ts';
import { contentText } from '../resume/element-mark.ts';
import { CONTENT_PREFIX, FORMAT_VERSION, RESULTS_ATTRIBUTE } from '../resume/format.ts';
import { StateWriter } from '../resume/state-writer.ts';
import type { Child } from '../view/vnode.ts';
import { type Renders, writeNow } from './renders.ts';
import { WaitMarks } from './wait-marks.ts';
import { writeWhenReady } from './waiting-renders.ts';
import { addJson, writePage } from './write-page.ts';

/** The options that {@link renderToString} and `serialize` share. */
export interface RenderOptions {
  /** The nonce of the response's Content Security Policy, for the tags that Heddle adds. */
  nonce?: string;
}

/** The options of {@link renderToString}. */
export interface RenderToStringOptions extends RenderOptions {
  /** Marks each element, so that `hydrate` keeps what other scripts have done to the page before it runs. */
  marks?: boolean;
}

/** The options that the functions which wait add. */
export interface WaitOptions {
  /** Ends the wait: loaders are aborted, and the promise rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** The options of {@link renderToStringAsync}. */
export interface RenderToStringAsyncOptions extends RenderToStringOptions, WaitOptions {
  /** `false` sends no results, for HTML that will not be hydrated. */
  results?: boolean;
}

/**
 * Renders VNodes or an element tree to plain HTML, with the styles of the components used. An `html`
 * element gets a doctype. In the browser, `hydrate` adopts the result.
 *
 * @example
 * response.end(`<div id="app">${renderToString(comp(App))}</div>`);
 */
export function renderToString(child: Child | ENode, options: RenderToStringOptions = {}): string {
  return writeNow((renders) => write(child, options, renders, false));
}

/**
 * Like {@link renderToString}, but it waits for every `awaited` and `loadable`, side by side. The results of
 * `awaited` functions are sent with the HTML, so that `hydrate` need not load them again.
 *
 * @example
 * const html = await renderToStringAsync(comp(App), { signal: AbortSignal.timeout(5000) });
 */
export async function renderToStringAsync(
  child: Child | ENode,
  options: RenderToStringAsyncOptions = {},
): Promise<string> {
  return writeWhenReady((renders) => write(child, options, renders, options.results ?? true), options.signal);
}

function write(
  child: Child | ENode,
  options: RenderToStringOptions,
  renders: Renders,
  sends: boolean,
): () => string {
  const html = new HtmlWriter();
  const content = options.marks ? new Content() : undefined;
  const waits = sends ? new WaitMarks(html, false) : undefined;
  writePage(child, html, renders, options.nonce, { content, waits });
  return () => {
    if (waits?.hasResults) {
      const writer = new StateWriter((value) => waits.describe(value));
      const { awaited, records } = compact(writer.records, { awaited: waits.write(writer) }, [], []);
      addJson(html, RESULTS_ATTRIBUTE, { version: FORMAT_VERSION, awaited, records });
    }
    if (content) html.add(html.slot(), `<!--${CONTENT_PREFIX}${contentText(content)}-->`);
    return html.toString();
  };
}

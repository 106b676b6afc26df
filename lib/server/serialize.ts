import { ENode } from '../elements/e-node.ts';
import { HtmlWriter } from '../markup/html-writer.ts';
import { compact } from '../resume/compact.ts';
import { FORMAT_VERSION, type PageState, STATE_ATTRIBUTE } from '../resume/format.ts';
import { StateWriter } from '../resume/state-writer.ts';
import type { Child } from '../view/vnode.ts';
import { ArrowFields } from './arrow-fields.ts';
import { viewDescriber } from './describe-view.ts';
import { EARLY_SCRIPT } from './early-events.ts';
import { ElementMarks } from './element-marks.ts';
import { warnOfLeaks } from './leaks.ts';
import type { RenderOptions, WaitOptions } from './render-to-string.ts';
import { type Renders, writeNow } from './renders.ts';
import { SleeperTable } from './sleeper-table.ts';
import { Sleepers } from './sleepers.ts';
import { markSleepers } from './view-marks.ts';
import { WaitMarks } from './wait-marks.ts';
import { writeWhenReady } from './waiting-renders.ts';
import { addJson, addToHead, nonceAttribute, writePage } from './write-page.ts';

/** The options of {@link serialize}. */
export interface SerializeOptions extends RenderOptions {
  /** Names this build of the app. `boot` with another id refuses the page. */
  buildId?: string;
  /** Adds a small inline script that keeps the clicks and submits that come before boot. */
  earlyEvents?: boolean;
}

/**
 * Turns an element tree or VNodes into HTML plus inert state, from which `boot` gets the same objects
 * back. Every serialized field is visible to the visitor: name a secret one in `static transient`, or
 * mark an object with `serverOnly`.
 *
 * @example
 * response.end(serialize(new App(), { buildId }));
 */
export function serialize(page: Child | ENode, options: SerializeOptions = {}): string {
  return writeNow((renders) => write(page, options, renders));
}

/**
 * Like {@link serialize}, but it waits for every `awaited` and `loadable`, side by side. Their results are sent
 * with the state.
 *
 * @example
 * response.end(await serializeAsync(comp(App), { signal: AbortSignal.timeout(5000) }));
 */
export async function serializeAsync(
  page: Child | ENode,
  options: SerializeOptions & WaitOptions = {},
): Promise<string> {
  return writeWhenReady((renders) => write(page, options, renders), options.signal);
}

function write(page: Child | ENode, options: SerializeOptions, renders: Renders): () => string {
  const html = new HtmlWriter();
  const notes = {
    sleepers: new Sleepers(html),
    elements: new ElementMarks(html),
    waits: new WaitMarks(html, true),
  };
  writePage(page, html, renders, options.nonce, notes);
  return () => withState(page, options, html, notes);
}

/** Adds the state to a page that has been written. */
function withState(
  page: Child | ENode,
  options: SerializeOptions,
  html: HtmlWriter,
  { sleepers, elements, waits }: { sleepers: Sleepers; elements: ElementMarks; waits: WaitMarks },
): string {
  // A result is longer than any other inside it. Those side by side can be told apart by their order.
  const prefix = `${html.length.toString(36)}:`;
  elements.prefix = prefix;
  const arrows = new ArrowFields();
  const writer = new StateWriter((value) => {
    arrows.note(value);
    return arrows.describe(value) ?? elements.describe(value) ?? waits.describe(value) ?? describeView(value);
  });
  const table = new SleeperTable(sleepers.list, writer);
  const describeView = viewDescriber(table.props);
  for (const { instance } of sleepers.list) arrows.note(instance);

  table.writeComponents();
  const root = page instanceof ENode ? page : sleepers.list[0]?.instance;
  const named: Pick<PageState, 'root' | 'awaited' | 'stores'> = {
    root: writer.write(root, root?.constructor.name ?? ''),
  };
  if (waits.hasResults) named.awaited = waits.write(writer);
  const needed = elements.needed.map(([value, name]) => writer.write(value, name));
  const stores = table.storeReaders();
  if (stores.length) named.stores = writer.write(stores, '');
  const rows = table.rows();
  const state: PageState = {
    version: FORMAT_VERSION,
    build: options.buildId ?? null,
    prefix,
    events: markSleepers(sleepers.list, html, prefix),
    ...compact(writer.records, named, rows, needed),
  };
  warnOfLeaks(sleepers, writer);

  if (options.earlyEvents)
    addToHead(html, `<script${nonceAttribute(options.nonce)}>${EARLY_SCRIPT}</script>`);
  addJson(html, STATE_ATTRIBUTE, state);
  return html.toString();
}

import { ENode } from '../elements/e-node.ts';
import { HtmlWriter } from '../markup/html-writer.ts';
import { spell } from '../resume/digest.ts';
import { type Contents, type PageData, type PageState, STATE_ATTRIBUTE } from '../resume/format.ts';
import type { Child } from '../view/vnode.ts';
import { addEarlyScript, addJson, writePage } from './html/write-page.ts';
import { Loads } from './loads.ts';
import type { RenderOptions, WaitOptions } from './render-to-string.ts';
import { type Renders, writeNow, writeWhenReady } from './renders.ts';
import { Sleepers } from './sleepers.ts';
import { viewDescriber } from './state/describe-view.ts';
import { ElementMarks } from './state/element-marks.ts';
import { Secrets } from './state/secrets.ts';
import { shownIn } from './state/shown.ts';
import { boundariesIn, settleFlags, storeReaders, writeSleepers } from './state/sleeper-rows.ts';
import { StateWriter } from './state/state-writer.ts';

/** The options of {@link serialize}. */
export interface SerializeOptions extends RenderOptions {
  /** Names this build of the app. `boot` with another id refuses the page. */
  buildId?: string;
  /**
   * `false` leaves out the small inline script that keeps the clicks, keys and submits that come before boot.
   *
   * With or without it, handlers hear at boot of typed or autofilled text, an image that has loaded or failed,
   * a `details` that was toggled, and edited `contenteditable` text. The handler of an early click gets a plain
   * `Event` with the click's position and keys. If a Content Security Policy blocks the script, the page works
   * as with scripts off until boot, and the console says so.
   */
  earlyEvents?: boolean;
}

/**
 * Turns an element tree or VNodes into HTML plus inert state, from which `boot` gets the same objects
 * back. Every serialized field is visible to the visitor: name a secret one in `static transient`, or
 * mark an object with `serverOnly`. It throws for what looks like a credential.
 *
 * Of a component, only the constructor, `willMount`, `render` and `didCatch` run. What it has passed to `own`
 * is cancelled when the page is written. A handler, a `ref` or a `didMount` outside every registered
 * component is an error, and so is a context provider around an outermost one.
 *
 * A page resumes only if the browser parses the HTML into the tree that you built. So `serialize` throws for:
 *
 * - Nesting that a browser would change, such as a `tr` straight in a `table`, a `div` in a `p` or an `a` in
 *   an `a`. The error names both tags.
 * - An element inside an `option`, or an element other than `option`, `optgroup` or `hr` inside a `select`.
 *   Browsers parse these differently.
 * - `</script` inside a `script` where an escape would change the meaning: in a type such as `text/template`,
 *   or in code that has a template literal.
 *
 * The character U+0000 becomes U+FFFD, since HTML cannot hold it. What you give to `raw` or `setHtml` is not
 * checked: close every tag in it, and put it in an element that can hold it, such as a `div`.
 *
 * It throws a `RangeError` past 5 million values in the state (each object, key and item counts), 50 million
 * characters in its strings, elements 500 deep, or VNodes, arrays and components 1,500 deep. The depth of the
 * state itself has no limit.
 *
 * @example
 * response.end(serialize(new App(), { buildId }));
 */
export function serialize(content: Child | ENode, options: SerializeOptions = {}): string {
  return writeNow((renders) => write(content, options, renders));
}

/**
 * Like {@link serialize}, but it waits for every `awaited` and `loadable`, side by side. Their results are sent
 * with the state.
 *
 * @example
 * response.end(await serializeAsync(comp(App), { signal: AbortSignal.timeout(5000) }));
 */
export async function serializeAsync(
  content: Child | ENode,
  options: SerializeOptions & WaitOptions = {},
): Promise<string> {
  return writeWhenReady((renders) => write(content, options, renders), options.signal);
}

function write(content: Child | ENode, options: SerializeOptions, renders: Renders): () => string {
  const html = new HtmlWriter();
  const secrets = new Secrets(shownIn(() => html.toString()));
  const sleepers = new Sleepers(html);
  const elements = new ElementMarks(html);
  const loads = new Loads(html, secrets, true);
  writePage(content, html, renders, options.nonce, { sleepers, elements, loads, secrets });

  return () => {
    const { list, events } = sleepers;
    // The prefix tells this call's marks from those of other `serialize` calls in one document. The length does that
    // for nested ones, since the outer HTML is longer. Those side by side are told apart by their order.
    const prefix = `${html.length.toString(36)}:`;
    elements.prefix = prefix;
    sleepers.takeReads(renders);

    const describeView = viewDescriber();
    const state = new StateWriter(
      secrets,
      (value) => elements.describe(value) ?? loads.describe(value) ?? describeView(value),
    );
    const rows = writeSleepers(list, state, secrets);
    const root = content instanceof ENode ? content : list[0]?.instance;
    if (content instanceof ENode) state.add(content, content.constructor.name);
    for (const [value, name] of elements.needed) state.add(value, name);
    const caught = boundariesIn(list);
    const contents: Contents = {
      root,
      loads: loads.write(state),
      stores: storeReaders(list, state),
      ...(caught.length > 0 && { caught }),
    };
    state.add(contents, '');
    settleFlags(list, rows);
    const rest: Omit<PageState, keyof PageData> = {
      build: options.buildId ?? null,
      prefix,
      events: [...events],
      sleepers: rows,
      digests: list.map(({ digest }) => spell(digest)).join(''),
    };
    const json = state.finish(rest);

    sleepers.writeMarks(prefix);
    if (options.earlyEvents ?? (events.size > 0 || elements.hasListeners))
      addEarlyScript(html, options.nonce);
    addJson(html, STATE_ATTRIBUTE, json);
    return html.toString();
  };
}

import type { ENode } from '../elements/e-node.ts';
import { HtmlWriter } from '../markup/html-writer.ts';
import { Content } from '../resume/digest.ts';
import { contentText } from '../resume/element-mark.ts';
import { CONTENT_PREFIX } from '../resume/format.ts';
import type { Child } from '../view/vnode.ts';
import { writePage } from './write-page.ts';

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

/**
 * Renders VNodes or an element tree to plain HTML, with the styles of the components used. An `html`
 * element gets a doctype. In the browser, `hydrate` adopts the result.
 *
 * @example
 * response.end(`<div id="app">${renderToString(comp(App))}</div>`);
 */
export function renderToString(child: Child | ENode, options: RenderToStringOptions = {}): string {
  const html = new HtmlWriter();
  const content = options.marks ? new Content() : undefined;
  writePage(child, html, options.nonce, content && { content });
  if (content) html.add(html.slot(), `<!--${CONTENT_PREFIX}${contentText(content)}-->`);
  return html.toString();
}

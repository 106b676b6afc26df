import { nodeOf } from '../elements/binding.ts';
import { ENode } from '../elements/e-node.ts';
import { Island } from '../elements/island.ts';
import { writeNode } from '../elements/write-tree.ts';
import { escapeAttribute, escapeRawText } from '../markup/escape.ts';
import type { HtmlWriter } from '../markup/html-writer.ts';
import type { Content } from '../resume/digest.ts';
import { STYLES_ATTRIBUTE } from '../resume/format.ts';
import type { Child } from '../view/vnode.ts';
import type { ElementMarks } from './element-marks.ts';
import { TOP } from './place.ts';
import type { Renders } from './renders.ts';
import { type Notes, ViewWriter } from './view-writer.ts';

/** Writes an element tree or a VNode, with its components' styles, and a doctype if it is a whole page. */
export function writePage(
  page: ENode | Child,
  html: HtmlWriter,
  renders: Renders,
  nonce: string | undefined,
  notes: Notes & { elements?: ElementMarks; content?: Content | undefined },
): void {
  const view = new ViewWriter(html, renders, notes);
  if (!(page instanceof ENode)) view.write(page, { ...TOP, content: notes.content });
  else {
    writeNode(nodeOf(page), html, (element, open) => {
      notes.elements?.note(element, open);
      if (element instanceof Island) view.write(element.component, TOP);
      return element instanceof Island;
    });
  }

  if (html.ends.html !== undefined) html.add(0, '<!DOCTYPE html>');
  const css = escapeRawText('style', view.styles.text(), false);
  if (css) addToHead(html, `<style ${STYLES_ATTRIBUTE}${nonceAttribute(nonce)}>${css}</style>`);
}

/** Adds markup at the end of the head, or where there is none, before the content. */
export function addToHead(html: HtmlWriter, markup: string): void {
  html.add(html.ends.head ?? html.insideHtml ?? 0, markup);
}

/** Adds inert JSON at the end of the body, or where there is none, after the content. */
export function addJson(html: HtmlWriter, attribute: string, data: unknown): void {
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  html.add(
    html.ends.body ?? html.ends.html ?? html.slot(),
    `<script type="application/json" ${attribute}>${json}</script>`,
  );
}

/** The attribute for a CSP nonce, with its leading space. */
export function nonceAttribute(nonce: string | undefined): string {
  return nonce === undefined ? '' : ` nonce="${escapeAttribute(nonce)}"`;
}

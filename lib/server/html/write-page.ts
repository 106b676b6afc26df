import { attributesOf } from '../../elements/attributes.ts';
import { nodeOf, ownerOf } from '../../elements/binding.ts';
import { ENode } from '../../elements/e-node.ts';
import { Island } from '../../elements/island.ts';
import { COMMENT, childNodesOf, TEXT, type TreeNode } from '../../elements/tree-node.ts';
import { escapeAttribute, escapeRawText } from '../../markup/escape.ts';
import type { HtmlWriter } from '../../markup/html-writer.ts';
import { spell } from '../../resume/digest.ts';
import { DIGEST_PREFIX, EARLY_ATTRIBUTE, STYLES_ATTRIBUTE } from '../../resume/format.ts';
import type { Child } from '../../view/vnode.ts';
import { EARLY_SCRIPT } from '../early-script.ts';
import type { Renders } from '../renders.ts';
import type { ElementMarks } from '../state/element-marks.ts';
import { Place } from './place.ts';
import { type Notes, ViewWriter } from './view-writer.ts';

/** A fragment of up to this many characters arrives all at once. */
const SHORT = 4096;

/** Writes an element tree or a VNode, with its components' styles, and a doctype if it is a whole page. */
export function writePage(
  content: ENode | Child,
  html: HtmlWriter,
  renders: Renders,
  nonce: string | undefined,
  notes: Notes & { elements?: ElementMarks; marks?: boolean | undefined },
): void {
  const view = new ViewWriter(html, renders, notes);
  const top = new Place();
  top.isMarked = !!notes.marks;

  function writeNode(node: TreeNode): void {
    const owner = ownerOf<object>(node);
    if (node.nodeType === TEXT) html.text(node.data);
    else if (node.nodeType === COMMENT) html.comment(node.data);
    else if (!owner) html.raw(node.outerHTML);
    else {
      const open = html.open(node.localName, attributesOf(node));
      notes.elements?.note(owner, open);
      if (owner instanceof Island) view.write(owner.component, top, 0, 0);
      else for (const child of childNodesOf(node)) writeNode(child);
      html.close();
    }
  }

  if (content instanceof ENode) writeNode(nodeOf(content));
  else view.write(content, top, 0, 0);
  if (notes.marks) html.append(`<!--${DIGEST_PREFIX}${spell(view.digest)}-->`);
  if (html.ends.html !== undefined) html.add(0, '<!DOCTYPE html>');
  const css = escapeRawText('style', view.styles.text(), false);
  if (css)
    html.add(endOfHead(html) ?? 0, `<style ${STYLES_ATTRIBUTE}${nonceAttribute(nonce)}>${css}</style>`);
}

const endOfHead = (html: HtmlWriter) => html.ends.head ?? html.insideHtml;

const nonceAttribute = (nonce: string | undefined) =>
  nonce === undefined ? '' : ` nonce="${escapeAttribute(nonce)}"`;

/** Adds the early script, where it runs before the content can be used. After a short fragment, it leaves `:first-child` alone. */
export function addEarlyScript(html: HtmlWriter, nonce: string | undefined): void {
  const cut = endOfHead(html) ?? (html.length > SHORT ? 0 : (html.ends.body ?? html.cut()));
  html.add(cut, `<script ${EARLY_ATTRIBUTE}${nonceAttribute(nonce)}>${EARLY_SCRIPT}</script>`);
}

/** Adds inert JSON at the end of the body, or where there is none, after the content. */
export function addJson(html: HtmlWriter, attribute: string, json: string): void {
  html.add(
    html.ends.body ?? html.ends.html ?? html.cut(),
    `<script type="application/json" ${attribute}>${json.replaceAll('<', '\\u003c')}</script>`,
  );
}

import { attributesOf } from '../../elements/attributes.ts';
import { bindingOf, nodeOf, ownerOf, parentOf } from '../../elements/binding.ts';
import { nameForTag, tagForClass } from '../../elements/class-for-tag.ts';
import { EElement } from '../../elements/e-element.ts';
import { EText, textOf } from '../../elements/e-text.ts';
import { Island } from '../../elements/island.ts';
import { COMMENT, childNodesOf, TEXT, type TreeNode } from '../../elements/tree-node.ts';
import { escapeComment } from '../../markup/escape.ts';
import type { HtmlWriter, OpenElement } from '../../markup/html-writer.ts';
import { ID_ATTRIBUTE, MARK_ATTRIBUTE } from '../../resume/format.ts';
import { wordsFor } from '../html/marks.ts';
import { describeInstance, fieldsOf } from './describe-instance.ts';
import type { Description } from './description.ts';

/** Texts that stand side by side, which a parser makes one. */
class TextRun {
  readonly parent: TreeNode;
  readonly nodes: TreeNode[] = [];

  constructor(parent: TreeNode) {
    this.parent = parent;
  }
}

/**
 * Marks a page's elements while it is written, and describes them for the state. An element that is
 * no more than its tag costs only a mark: it gets a number and a record when something refers to it.
 */
export class ElementMarks {
  /** What must be in the state even if nothing refers to it, each with a name for errors. */
  readonly needed: [value: object, name: string][] = [];
  /** What stands before each number, once the page is written. */
  prefix = '';
  hasListeners = false;
  readonly #html: HtmlWriter;
  readonly #marks = new Map<object, { cut: number; id?: number }>();
  readonly #runs = new Map<TreeNode, [run: TextRun, index: number]>();
  #lastId = 0;

  constructor(html: HtmlWriter) {
    this.#html = html;
  }

  note(element: object, { cut, state: { tag, inert }, parent }: OpenElement): void {
    if (parent?.state.inert) return;
    const { node, listeners, props } = bindingOf(element);
    // These are looked for before there are listeners: by the early script, and for images that came early.
    if (listeners?.length) {
      this.hasListeners = true;
      this.#html.add(
        cut,
        ` ${MARK_ATTRIBUTE}="${wordsFor([...new Set(listeners.map(({ type }) => type))])}"`,
      );
    }
    this.#html.add(cut, ` ${ID_ATTRIBUTE}`);
    this.#marks.set(element, { cut });
    const isUsual = tagForClass(element.constructor) === nameForTag(tag);
    if (listeners?.length || props?.size || !isUsual || hasFields(element))
      this.needed.push([element, element.constructor.name]);
    if (!inert && !(element instanceof Island)) this.#noteTexts(node);
  }

  describe(value: object): Description | undefined {
    if (value instanceof EElement) return this.#describeElement(value);
    if (value instanceof EText) {
      const node = nodeOf(value);
      const [run = node.data, index = 0] = this.#runs.get(node) ?? [];
      const { id, fields } =
        value.constructor === EText ? { id: null, fields: fieldsOf(value, true) } : ownParts(value);
      return { kind: 'text', head: [id, run, index], parts: { parent: this.#detachedParent(node) }, fields };
    }
    if (value instanceof TextRun) return this.#describeRun(value);
    const tag = typeof value === 'function' ? tagForClass(value) : undefined;
    return tag === undefined ? undefined : { kind: 'tag-class', head: [tag] };
  }

  #noteTexts(parent: TreeNode): void {
    const runs: TextRun[] = [];
    for (const node of childNodesOf(parent)) {
      if (node.nodeType !== TEXT) continue;
      if (node.previousSibling?.nodeType !== TEXT) runs.push(new TextRun(parent));
      const run = runs.at(-1) as TextRun;
      this.#runs.set(node, [run, run.nodes.push(node) - 1]);
      const text = ownerOf<EText>(node);
      if (text && (text.constructor !== EText || hasFields(text)))
        this.needed.push([text, text.constructor.name]);
    }
    for (const run of runs) {
      const [{ data }] = run.nodes as [TreeNode];
      if (run.nodes.length > 1 || data === '' || (isRawText(parent) && /[<\r]/.test(data)))
        this.needed.push([run, 'text']);
    }
  }

  #describeElement(element: EElement): Description {
    const { node, listeners = [], props } = bindingOf(element);
    const isOurs = tagForClass(element.constructor) !== undefined;
    const { fields } = isOurs ? { fields: fieldsOf(element, true) } : ownParts(element);
    const id = this.#idOf(element);
    const detached =
      id !== undefined
        ? undefined
        : {
            attributes: [...attributesOf(node)].flat(),
            children: element instanceof Island ? [] : childNodesOf(node).map(detachedChild),
            parent: this.#detachedParent(node),
          };
    const heard = listeners.length
      ? listeners.flatMap(({ type, handler, from }) => [type, handler, from ?? null])
      : null;
    return {
      kind: 'element',
      head: [element.constructor, node.localName, id ?? null],
      parts: {
        node: detached ?? null,
        listeners: heard,
        props: props?.size ? props : null,
      },
      fields,
    };
  }

  /** A run is found from an element beside it, or from an end of its parent. */
  #describeRun({ parent, nodes }: TextRun): Description {
    const [before, after] = [nodes[0]?.previousSibling, nodes.at(-1)?.nextSibling];
    const isFirst = !before;
    const [side, anchor] = isFirst
      ? ['first', parent]
      : ownerOf(before)
        ? ['after', before]
        : ownerOf(after)
          ? ['before', after]
          : ['last', parent];
    // Whole and not as lengths, since escapes, minifiers and translators change what the page has.
    const items = nodes.map(({ data }) => data);
    return { kind: 'texts', head: [this.#idOf(ownerOf(anchor) as object), side, ...items] };
  }

  #idOf(element: object): number | undefined {
    const mark = this.#marks.get(element);
    if (mark && mark.id === undefined) {
      mark.id = ++this.#lastId;
      this.#html.add(mark.cut, `="${this.prefix}${mark.id.toString(36)}"`);
    }
    return mark?.id;
  }

  /** Referring to it brings along the whole of a tree that is not in the page. */
  #detachedParent(node: TreeNode): object | null {
    const parent = parentOf(node);
    return parent && !this.#marks.has(parent) ? parent : null;
  }
}

const isRawText = ({ localName }: TreeNode) => localName === 'style' || localName === 'script';

const hasFields = (value: object) => Object.keys(value).length > 0;

function ownParts(value: object) {
  const { head, fields } = describeInstance(value);
  return { id: head[0], fields };
}

/** An element, a text, or as a string, HTML. */
function detachedChild(node: TreeNode): object | string {
  if (node.nodeType === TEXT) return textOf(node);
  return (
    ownerOf<object>(node) ??
    (node.nodeType === COMMENT ? `<!--${escapeComment(node.data)}-->` : node.outerHTML)
  );
}

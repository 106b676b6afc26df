import { type AttributeRule, ruleFor } from '../../markup/attribute-rules.ts';
import { makesEditable } from '../render/attributes.ts';
import { createElement, type ElementRecord, patchElement } from '../render/element.ts';
import { CLONED, EDITABLE } from '../render/flags.ts';
import { type Child, type Driver, expanded, leafNode, noProps, type Props, type ViewNode } from '../vnode.ts';
import { createClone, patchClone } from './clone.ts';
import type { CloneRecord, Layout, Part, TemplateNode, Values } from './layout.ts';
import { unfold } from './unfold.ts';

/**
 * A tree of elements as the compiler writes it. `null` is a hole, for an attribute or a child. `0` is a
 * hole for the first argument of a tag function, which may turn out to be its attributes.
 */
export type Shape = readonly [
  tag: string,
  attributes: Readonly<Record<string, string | number | true | null>>,
  ...children: (Shape | string | null | 0)[],
];

/** What is learnt while a whole shape is read. */
export interface Holes {
  count: number;
  /** The holes that were written as `0`. */
  readonly unsure: number[];
}

/**
 * One element of a shape, and the driver of the nodes that stand for it.
 *
 * A template whose children are all fixed is cloned, down to the elements that are open, and gets one
 * record (`clone.ts`). When another tree comes in its place, that record unfolds into those that ordinary
 * elements have (`unfold.ts`). Any other template is an ordinary element from the start. So compiled code
 * keeps the same nodes, and makes the same changes to them, as the code that was written.
 */
export class Template implements Driver, Part {
  readonly kind = 'element';
  declare readonly tag: string;
  declare readonly fixed: Props;
  declare readonly rules: readonly AttributeRule[];
  declare readonly start: number;
  declare readonly children: readonly (Template | string | number)[];
  declare readonly isOpen: boolean;
  readonly layouts: Layout[] = [];
  /** Whether it must have a record of its own: for a `ref`, or because the visitor can edit it. */
  readonly #standsAlone: boolean;
  /** If it has no hole at any depth, the one node that stands for it everywhere, which a patch skips. */
  readonly #constant: TemplateNode | undefined;

  constructor([tag, attributes, ...written]: Shape, holes: Holes) {
    const fixed: Record<string, unknown> = {};
    const rules: AttributeRule[] = [];
    this.#standsAlone = false;
    for (const name in attributes) {
      const rule = ruleFor(name);
      if (attributes[name] === null) rules.push(rule);
      else fixed[name] = attributes[name];
      this.#standsAlone ||= rule.kind === 'ref' || makesEditable(rule);
    }
    this.tag = tag;
    this.fixed = fixed;
    this.rules = rules;
    this.start = holes.count;
    holes.count += rules.length;
    this.children = written.map((child) => {
      if (child === 0) holes.unsure.push(holes.count);
      if (!child) return holes.count++;
      return typeof child === 'string' ? child : new Template(child, holes);
    });
    // A script that joins two texts would leave no way to tell them apart.
    this.isOpen = this.children.some((child, index) =>
      typeof child === 'object'
        ? child.#standsAlone
        : typeof child === 'number' || typeof written[index + 1] === 'string',
    );
    this.#constant = holes.count === this.start ? this.nodeFor([]) : undefined;
  }

  nodeFor(values: Values): TemplateNode {
    return this.#constant ?? (leafNode(this, this.tag, values) as TemplateNode);
  }

  childrenFor(values: Values): Child[] {
    return this.children.map((child) => {
      if (typeof child === 'object') return child.nodeFor(values);
      return typeof child === 'string' ? child : (values[child] as Child);
    });
  }

  expand(node: TemplateNode): void {
    if (node.props !== noProps) return;
    const props = { ...this.fixed };
    for (const [index, { name }] of this.rules.entries()) props[name] = node.data[this.start + index];
    node.props = props;
    node.children = this.childrenFor(node.data);
  }

  create(mounted: CloneRecord & ElementRecord, anchor: Node | null): void {
    if (this.isOpen || this.#standsAlone || mounted.flags & EDITABLE) {
      expanded(mounted.vnode);
      createElement(mounted, anchor);
    } else createClone(mounted, anchor);
  }

  patch(mounted: CloneRecord & ElementRecord, previous: TemplateNode): void {
    if (mounted.flags & CLONED && previous.driver === this) patchClone(mounted, previous.data);
    else {
      expanded(mounted.vnode);
      patchElement(mounted, previous);
    }
  }

  unfold(mounted: CloneRecord, previous: TemplateNode): void {
    if (mounted.flags & CLONED) unfold(mounted, previous);
  }
}

/** Whether a node stands for a template. */
export function isTemplateNode(node: ViewNode): node is TemplateNode {
  return node.driver instanceof Template;
}

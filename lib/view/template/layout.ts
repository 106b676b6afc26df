import { type AttributeRule, ruleFor } from '../../markup/attribute-rules.ts';
import { namespaceOf } from '../../markup/namespaces.ts';
import { change, newElement } from '../render/element.ts';
import type { Mounted } from '../render/mounted.ts';
import type { Child, Props, ViewNode } from '../vnode.ts';

/** The values of the holes of a whole shape, in the order written. */
export type Values = readonly unknown[];

/** One element of a shape. */
export interface Part {
  readonly tag: string;
  /** The attributes that never change. */
  readonly fixed: Props;
  /** The other attributes. The value of the first is at `start`, and the rest follow. */
  readonly rules: readonly AttributeRule[];
  readonly start: number;
  /** Elements, texts and the positions of values. */
  readonly children: readonly (Part | string | number)[];
  /** Whether its children are left out of a clone and rendered as any others are, since one is a hole. */
  readonly isOpen: boolean;
  /** By the namespace that it has stood in. */
  readonly layouts: Layout[];
  nodeFor(values: Values): TemplateNode;
  childrenFor(values: Values): Child[];
}

/** An element that is given as a part of a shape and the values of its holes. */
export type TemplateNode = ViewNode<string, Values> & { readonly driver: Part };

/**
 * The one record of a clone. Its state lists the elements below its own, as they were when it was cloned.
 * Its children are the records of those open elements that hold more than a text, each at its hole's `at`.
 */
export type CloneRecord = Mounted<TemplateNode, NodeListOf<Element>, Element>;

/** An attribute or the content of one element of a clone. */
export interface Hole {
  /** The element's position in document order. The top is 0. */
  readonly at: number;
  readonly part: Part;
  /** Present if it is an attribute. */
  readonly rule: AttributeRule | undefined;
  /** The position of its value, or -1 for content that is more than one value. */
  readonly index: number;
}

/** What is cloned, and its holes in document order. */
export interface Layout {
  readonly original: Element;
  readonly holes: Hole[];
}

/** The element at a position of a clone. */
export function elementAt({ dom, state }: CloneRecord, at: number): Element {
  return at ? state.item(at - 1) : dom;
}

/** Lays out the template of a record. No HTML is parsed, so any nesting stays as it is written. */
export function layOut(mounted: CloneRecord, around: number): Layout {
  const holes: Hole[] = [];
  let count = 0;

  function build(part: Part, inherited: number): Element {
    const { tag, fixed, rules, start, children } = part;
    const at = count++;
    const namespace = namespaceOf(tag, inherited);
    const element = newElement(tag, namespace);
    for (const name in fixed) change(mounted, element, ruleFor(name), fixed[name], undefined);
    for (const [index, rule] of rules.entries()) holes.push({ at, part, rule, index: start + index });
    if (part.isOpen) {
      const [first, second] = children;
      holes.push({
        at,
        part,
        rule: undefined,
        index: typeof first === 'number' && second === undefined ? first : -1,
      });
    } else {
      for (const child of children)
        element.append(typeof child === 'object' ? build(child, namespace) : `${child}`);
    }
    return element;
  }

  return { original: build(mounted.vnode.driver, around), holes };
}

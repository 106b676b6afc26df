import { merge } from '../../view/nodes/el.ts';
import { isAttributes } from '../../view/nodes/tag.ts';
import { elementDriver, elementNode } from '../../view/render/element.ts';
import type { Part, Values } from '../../view/template/layout.ts';
import { type Holes, type Shape, Template } from '../../view/template/template.ts';
import { expanded, noChildren, noProps, type Props, ViewNode, type VNode } from '../../view/vnode.ts';

/** The tree as uncompiled code makes it. */
function ordinary(part: Part, values: Values, unsure: readonly unknown[], key?: unknown): ViewNode {
  const node = expanded(part.nodeFor(values));
  const children = part.children.map((child, index) =>
    typeof child === 'object' ? ordinary(child, values, unsure) : node.children[index],
  );
  const takesFirst = unsure.includes(part.children[0]) && isAttributes(children[0]);
  const own = Object.keys(node.props).length ? node.props : noProps;
  const props = takesFirst ? merge(own, children.shift() as object as Props) : own;
  return elementNode(elementDriver, part.tag, props.key ?? key, props, children);
}

/**
 * Makes the function for one tree of elements, which takes the values of its holes. `key` is the position
 * of the key among them. Compiled code calls it; there is no need to by hand.
 */
export function template(shape: Shape, key?: number): (...values: unknown[]) => VNode {
  const holes: Holes = { count: 0, unsure: [] };
  const top = new Template(shape, holes);
  const { unsure } = holes;
  return (...values) => {
    const ownKey = key === undefined ? null : values[key];
    for (const index of unsure) if (isAttributes(values[index])) return ordinary(top, values, unsure, ownKey);
    return new ViewNode(top, top.tag, ownKey, noProps, noChildren, values);
  };
}

import { driverForTag } from '../../view/nodes/driver-for-tag.ts';
import { merge } from '../../view/nodes/el.ts';
import { isAttributes } from '../../view/nodes/tag.ts';
import { elementNode } from '../../view/render/element.ts';
import type { Child, Props, VNode } from '../../view/vnode.ts';

/** Makes what `el` is for one selector, already parsed. Compiled code calls it; there is no need to by hand. */
export function tagWith(
  tag: string,
  fixed: Readonly<Record<string, string | true>>,
): (...parts: unknown[]) => VNode {
  const driver = driverForTag(tag);
  return (...parts) => {
    const props = isAttributes(parts[0]) ? merge(fixed, parts.shift() as Props) : fixed;
    return elementNode(driver, tag, props.key, props, parts as Child[]);
  };
}

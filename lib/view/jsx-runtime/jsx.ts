import { componentNode } from '../component/comp.ts';
import { childrenIn } from '../component/instance.ts';
import type { ComponentType } from '../component/types.ts';
import { driverForTag } from '../nodes/driver-for-tag.ts';
import { elementNode } from '../render/element.ts';
import { fragmentNode } from '../render/reconcile.ts';
import { type Child, type Key, noChildren, noProps, type Props, type VNode } from '../vnode.ts';

/** Groups children without an element: `<>…</>`, or `<Fragment key={id}>…</Fragment>` in a list. */
export function Fragment(props: { children?: Child }): Child {
  return props.children;
}

/** What a JSX compiler calls in development. `isStatic` says that `children` lists several written children. */
export function jsxDEV(type: string | ComponentType, props: object, key?: Key, isStatic?: boolean): VNode {
  const all = props as Props;
  const ownKey = key ?? all.key;
  if (typeof type !== 'string' && type !== Fragment) return componentNode(type, ownKey, all);
  // A lone array stays one child, as it does in a tag function.
  const children = isStatic ? childrenIn(all) : 'children' in all ? [all.children as Child] : noChildren;
  return typeof type === 'string'
    ? elementNode(driverForTag(type), type, ownKey, all, children)
    : fragmentNode(children, ownKey);
}

/** What a JSX compiler calls for an element with at most one child. */
export function jsx(type: string | ComponentType, props: object, key?: Key): VNode {
  return jsxDEV(type, props, key, false);
}

/** What a JSX compiler calls for an element with several children. */
export function jsxs(type: string | ComponentType, props: object, key?: Key): VNode {
  return jsxDEV(type, props, key, true);
}

/** What a JSX compiler calls, from the package's root, when `key` follows a spread: `<li {...rest} key={id} />`. */
export function createElement(
  type: string | ComponentType,
  props: object | null,
  ...children: Child[]
): VNode {
  // Development builds add the last two.
  const { key, __self, __source, ...rest } = (props ?? noProps) as Record<string, unknown>;
  if (children.length) rest.children = children.length > 1 ? children : children[0];
  return jsxDEV(type, rest, key as Key, children.length > 1);
}

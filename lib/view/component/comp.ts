import { explain } from '../../markup/explain.ts';
import { type Child, describe, noChildren, noProps, type Props, ViewNode, type VNode } from '../vnode.ts';
import { functionDriver } from './function-driver.ts';
import { driverOfClass } from './instance.ts';
import type { ComponentType, NoProps, PropsOf } from './types.ts';

/** The node for a class or a function component. */
export function componentNode(type: unknown, key: unknown, props: Props): ViewNode {
  if (typeof type !== 'function') throw new TypeError(explain('component', typeof type));
  return new ViewNode(type.prototype?.[driverOfClass] ?? functionDriver, type, key, props, noChildren, null);
}

/**
 * Makes the node for a class or a function component. Children reach it as `props.children`, and in a
 * class as `this.children` too.
 *
 * @example
 * comp(Panel, { title: 'Inbox' }, p('No new mail.'))
 */
export function comp<Type extends ComponentType>(
  type: Type,
  ...rest: NoProps extends PropsOf<Type>
    ? [props?: PropsOf<Type> | null, ...children: Child[]]
    : [props: PropsOf<Type>, ...children: Child[]]
): VNode;
export function comp(type: unknown, props?: unknown, ...children: unknown[]): VNode {
  const given = (props ?? noProps) as Props;
  if (typeof given !== 'object' || given instanceof ViewNode || Array.isArray(given) || describe in given) {
    throw new TypeError(explain('props', (type as () => void)?.name));
  }
  return componentNode(type, given.key, children.length ? { ...given, children } : given);
}

import { elementDriver, elementNode } from '../render/element.ts';
import type { Advised, ReactSpellings } from '../types/react-spellings.ts';
import {
  type Child,
  type Driver,
  describe,
  noChildren,
  noProps,
  type Props,
  ViewNode,
  type VNode,
} from '../vnode.ts';

/** Makes an element from optional attributes and then children, as in `a({ href }, 'Home')`. */
export type Tag<Attributes> = (
  attributesOrChild?: Attributes | ReactSpellings | Child,
  ...children: Child[]
) => VNode;

/** Makes an element that can have no children, such as `input`. */
export type VoidTag<Attributes> = (attributes?: Advised<Attributes> | null) => VNode;

/** Whether the first argument of a tag function is its attributes rather than its first child. */
export function isAttributes(first: unknown): first is Props {
  if (typeof first !== 'object' || first === null || first instanceof ViewNode) return false;
  if (Symbol.iterator in first) return false;
  // A Date, a Promise or a DOM node is a wrong child, and gets that error.
  if (first.constructor === Object) return true;
  return !(describe in first) && Object.prototype.toString.call(first) === '[object Object]';
}

/** Makes the function for one tag. */
export function tag(name: string, driver: Driver = elementDriver): (...parts: unknown[]) => VNode {
  return (...parts) => {
    const first = parts[0];
    if (!isAttributes(first)) return elementNode(driver, name, null, noProps, parts as Child[]);
    // Most elements have one child or none, and need no call of `slice`.
    const children = parts.length > 2 ? parts.slice(1) : parts.length > 1 ? [parts[1]] : noChildren;
    return elementNode(driver, name, first.key, first, children as Child[]);
  };
}

import { elementDriver, elementNode } from '../render/element.ts';
import type { Advised, ReactSpellings } from '../types/react-spellings.ts';
import { type Child, type Driver, describe, noProps, type Props, ViewNode, type VNode } from '../vnode.ts';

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
  // Read and not asked for with `in`, which is slow where objects of many shapes pass.
  if ((first as Partial<Iterable<unknown>>)[Symbol.iterator]) return false;
  // A Date, a Promise or a DOM node is a wrong child, and gets that error.
  if (first.constructor === Object) return true;
  return !(describe in first) && Object.prototype.toString.call(first) === '[object Object]';
}

/** Makes the function for one tag. */
export function tag(
  name: string,
  driver: Driver = elementDriver,
): (first?: unknown, ...rest: Child[]) => VNode {
  return (first, ...rest) =>
    isAttributes(first)
      ? elementNode(driver, name, first.key, first, rest)
      : elementNode(driver, name, null, noProps, withFirst(first as Child, rest));
}

function withFirst(first: Child, rest: Child[]): Child[] {
  if (rest.length > 0) return [first, ...rest];
  return first === undefined ? rest : [first];
}

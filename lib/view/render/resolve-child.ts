import { explain } from '../../markup/explain.ts';
import { type Child, type ComponentInstance, describe, ViewNode } from '../vnode.ts';
import { describePlace } from './describe-place.ts';
import type { Slot } from './mounted.ts';

/** What each iterator gave. It can be read only once, and a node may be rendered many times. */
const drained = /* @__PURE__ */ new WeakMap<object, Child[]>();

/** Whether a child is a list of others. A Map, a form and a `select` can be iterated too, but are no children. */
function isList(child: object): child is Iterable<Child> {
  return Symbol.iterator in child && !(child instanceof Map || 'nodeType' in child);
}

/** What a child that is an object, and no node, stands for. Throws if it is no child for `tag` or `parent`. */
export function resolveChild(child: object, parent: Slot, tag?: string): ViewNode | readonly Child[] {
  const described = (child as Partial<ComponentInstance>)[describe]?.(parent);
  if (described instanceof ViewNode) return described;
  if (Object(child) !== child || !isList(child)) {
    throw new TypeError(explain('child', Object.prototype.toString.call(child), describePlace(parent, tag)));
  }
  const list = drained.get(child) ?? [...child];
  if ('next' in child) drained.set(child, list);
  return list;
}

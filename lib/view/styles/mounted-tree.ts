// All that styles know of the renderer's records.

import type { Statics } from '../component/instance.ts';
import { hooks } from '../hooks.ts';
import { HOST, ROOT, STYLED } from '../render/flags.ts';
import { type Mounted, parentOf } from '../render/mounted.ts';
import { setScopes } from './scope-attribute.ts';

function stylesIdOf({ vnode }: Mounted): string | undefined {
  return typeof vnode.type === 'function' ? (vnode.type as Statics).styles?.id : undefined;
}

/** If an element is at the top of one or more components, starts their scopes and ends the outer one. */
export function markTopElement(element: Mounted): void {
  let ids: string[] | undefined;
  for (let at = parentOf(element); !(at.flags & HOST); at = parentOf(at)) {
    if (typeof at.vnode.type !== 'function') continue;
    ids ??= [];
    const id = stylesIdOf(at);
    if (id) ids.push(id);
  }
  if (ids) setScopes(element.dom as Element, ids.join(' '));
}

/** A root or a portal. Its `target` is its container. */
export interface ScopeRoot {
  readonly target: Node;
}

/** Has the elements inside a component marked, and gives its root or portal. */
export function startScope(component: unknown): ScopeRoot {
  let at = component as Mounted;
  at.flags |= STYLED;
  hooks.markScope = markTopElement;
  // The component's own parent may still be under construction, and in no document.
  while (!(at.flags & ROOT)) at = parentOf(at);
  return at;
}

/** How many components have the styles `id`, from this one up to its root or portal. */
export function nestingOf(component: unknown, id: string): number {
  let count = 0;
  for (let at = component as Mounted | null; at && !(at.flags & ROOT); at = at.parent) {
    if (stylesIdOf(at) === id) count++;
  }
  return count;
}

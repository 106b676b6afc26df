import { namespaceUris } from '../../markup/namespaces.ts';
import { setAttribute } from '../render/attributes.ts';
import { change, type ElementRecord, patchContent } from '../render/element.ts';
import { CLONED, HOST, NAMESPACE, NEW } from '../render/flags.ts';
import { swapHandler } from '../render/listeners.ts';
import { Mounted } from '../render/mounted.ts';
import { insert } from '../render/placement.ts';
import { createChildren } from '../render/reconcile.ts';
import { markScope } from '../render/scope.ts';
import { replaceText, textOf } from '../render/text.ts';
import { leafNode, noChildren } from '../vnode.ts';
import { type CloneRecord, elementAt, type Layout, layOut, type Part, type Values } from './layout.ts';

/** The record of an inner element of a clone, if it has one. */
export function recordAt(mounted: CloneRecord, at: number): ElementRecord | undefined {
  return mounted.children[at] as ElementRecord | undefined;
}

/** Gives an inner element of a clone a record. Its attributes are still the clone's to patch. */
export function addRecord(mounted: CloneRecord, at: number, { tag }: Part): ElementRecord {
  const element = elementAt(mounted, at);
  const record: ElementRecord = new Mounted(leafNode(mounted.vnode.driver, tag, null), mounted, at, element);
  record.dom = element;
  record.flags = (record.flags & ~NAMESPACE) | HOST | namespaceUris.indexOf(element.namespaceURI);
  if (mounted.children === noChildren) mounted.children = [];
  mounted.children[at] = record;
  return record;
}

/** Clones a template and fills its holes. The record's flags keep the namespace that it stands in. */
export function createClone(mounted: CloneRecord, anchor: Node | null): void {
  const { target, vnode } = mounted;
  const { driver: template, data: values } = vnode;
  const namespace = mounted.flags & NAMESPACE;
  mounted.flags |= HOST | CLONED | NEW;
  template.layouts[namespace] ??= layOut(mounted, namespace);
  const { original, holes } = template.layouts[namespace];
  const top = original.cloneNode(true) as Element;
  mounted.dom = mounted.target = top;
  // One call finds them all before any script can move one, and makes no object for those never read.
  mounted.state = top.querySelectorAll('*');

  for (const { at, part, rule, index } of holes) {
    const value = index < 0 ? null : values[index];
    if (rule) {
      if (value !== undefined)
        change(mounted, elementAt(mounted, at), rule, value, undefined, setAttribute, at);
      continue;
    }
    const text = textOf(value);
    if (text) elementAt(mounted, at).textContent = text;
    else createChildren(addRecord(mounted, at, part), part.childrenFor(values), null);
  }
  mounted.flags &= ~NEW;
  markScope(mounted);
  insert(target, top, anchor);
}

/** Compares the value of each hole with its `old` one. */
export function patchClone(mounted: CloneRecord, old: Values): void {
  const { driver: template, data: values } = mounted.vnode;
  const { holes } = template.layouts[mounted.flags & NAMESPACE] as Layout;
  for (const { at, part, rule, index } of holes) {
    const value = index < 0 ? null : values[index];
    const previous = index < 0 ? null : old[index];
    if (rule) {
      if (value !== previous && !swapHandler(mounted, at, rule, value))
        change(mounted, elementAt(mounted, at), rule, value, previous, setAttribute, at);
      continue;
    }
    let record = recordAt(mounted, at);
    if (!record) {
      if (value === previous || textOf(value) === textOf(previous)) continue;
      if (replaceText(elementAt(mounted, at), textOf(value))) continue;
      record = addRecord(mounted, at, part);
      record.state = textOf(previous);
    }
    patchContent(record, part.childrenFor(values));
  }
}

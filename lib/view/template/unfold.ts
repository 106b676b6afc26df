import { namespaceOf } from '../../markup/namespaces.ts';
import { CLONED, FAILED, NAMESPACE, TEARDOWN } from '../render/flags.ts';
import type { Mounted } from '../render/mounted.ts';
import { recordOfText, textOf } from '../render/text.ts';
import { expanded, noChildren } from '../vnode.ts';
import { addRecord, recordAt } from './clone.ts';
import type { CloneRecord, TemplateNode } from './layout.ts';

/** Gives every element and text of a clone the record that it would have had without the compiler. */
export function unfold(clone: CloneRecord, shown: TemplateNode): void {
  /** In document order. */
  const records: Mounted[] = [clone];

  /** Gives the children of an element their records, and tells what then belongs to its own. */
  function visit(record: Mounted, node: TemplateNode): Pick<Mounted, 'children' | 'state'> {
    const { driver: part, children } = expanded(node);
    const lone = children.length === 1 && textOf(children[0]);
    if (lone || part.isOpen) return { children: noChildren, state: lone || null };
    let next: Node | null = record.target.firstChild;
    const slots = part.children.map((child, index) => {
      if (typeof child !== 'object') return recordOfText(record, index, `${child}`, next);
      const at = records.length;
      const own = recordAt(clone, at);
      const inner = own ?? addRecord(clone, at, child);
      const vnode = children[index] as TemplateNode;
      records.push(inner);
      Object.assign(inner, { vnode: expanded(vnode), parent: record, index }, !own && visit(inner, vnode));
      record.flags |= inner.flags & (TEARDOWN | FAILED);
      if (inner.dom.parentNode === record.target) next = inner.dom.nextSibling;
      return inner;
    });
    return { children: slots, state: null };
  }

  Object.assign(clone, visit(clone, shown));
  clone.flags = (clone.flags & ~(CLONED | NAMESPACE)) | namespaceOf(shown.type, clone.flags & NAMESPACE);

  let listener = clone.listeners;
  clone.listeners = null;
  while (listener) {
    const { next } = listener;
    const mounted = records[listener.at] ?? clone;
    mounted.listeners = Object.assign(listener, { mounted, at: 0, next: mounted.listeners });
    listener = next;
  }
}

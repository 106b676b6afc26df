import { writeAttribute } from '../../elements/attributes.ts';
import { bind, bindingOf, nodeOf, ownerOf } from '../../elements/binding.ts';
import { classForTag } from '../../elements/class-for-tag.ts';
import { EElement, htmlTag } from '../../elements/e-element.ts';
import { ENode } from '../../elements/e-node.ts';
import { EText } from '../../elements/e-text.ts';
import { adoptIsland, Island } from '../../elements/island.ts';
import { addListeners } from '../../elements/listeners.ts';
import { writeProperty } from '../../elements/properties.ts';
import {
  contentOf,
  createElementNode,
  createTextNode,
  fromDom,
  type TreeNode,
} from '../../elements/tree-node.ts';
import { badState } from '../../resume/boot-error.ts';
import { ID_ATTRIBUTE, ON_ATTRIBUTE } from '../../resume/format.ts';
import { type Class, nameOf } from '../../resume/registry.ts';
import { filled } from '../../resume/revive-data.ts';
import { classOf, defineFields, type Reviver } from '../../resume/state-reader.ts';
import type { Sleeper } from '../wake/sleeper.ts';
import { missing, type PageMarks } from './page-marks.ts';
import type { ElementSupport } from './read-page.ts';
import type { Revival } from './revival.ts';
import { splitTexts } from './split-texts.ts';

/** An element that is not in the page. A child that is a string is HTML. */
interface Detached {
  attributes: string[];
  children: (ENode | string)[];
}

function create<Node extends object>(type: unknown, base: Class<Node>, node: TreeNode): Node {
  const owner: unknown = Object.create((type as Class).prototype);
  if (!(owner instanceof base)) badState(`${(type as Class).name} is not an ${base.name}`);
  bind(owner, node);
  return owner;
}

function restoreDetached(element: EElement, { attributes, children }: Detached): void {
  const node = nodeOf(element);
  for (let index = 0; index < attributes.length; index += 2)
    writeAttribute(node, attributes[index] as string, attributes[index + 1]);
  for (const child of children) {
    if (child instanceof ENode) contentOf(node).insertBefore(nodeOf(child), null);
    else {
      const holder = document.createElement('template');
      holder.innerHTML = child;
      contentOf(node).insertBefore(fromDom(holder.content), null);
    }
  }
}

/** The revivers for elements and texts. */
function elementRevivers(marks: PageMarks, { instances, steps }: Revival): Record<string, Reviver> {
  return {
    'tag-class': ({ head }) => classForTag(head(0) as string),
    element: filled(
      (head) => {
        const [type, tag, id] = [head(0) as Class, head(1) as string, head(2)];
        if (typeof id !== 'number') return create<EElement>(type, EElement, createElementNode(htmlTag(tag)));
        const found = marks.element(id);
        if (found?.localName !== tag) throw missing(`the <${tag}> of ${nameOf(type)}`);
        return create<EElement>(type, EElement, fromDom(found));
      },
      (element, parts) => {
        const [, , place, listeners, props] = parts as [
          unknown,
          unknown,
          number | Detached,
          unknown[] | null,
          Map<string, unknown> | null,
        ];
        defineFields(element, parts, 5, true);
        instances.push(element);
        steps.push(() => {
          if (typeof place !== 'number') restoreDetached(element, place);
          for (const [name, value] of props ?? []) writeProperty(bindingOf(element), name, value);
          for (let index = 0; listeners && index < listeners.length; index += 3) {
            addListeners(
              element,
              listeners[index] as string,
              listeners[index + 1],
              (listeners[index + 2] ?? undefined) as Class | undefined,
            );
          }
          element.node.removeAttribute(ON_ATTRIBUTE);
        });
      },
    ),
    texts: (record) => {
      const anchor = marks.element(record.head(0));
      const parts = Array.from({ length: record.length - 2 }, (_, index) => record.head(index + 2));
      return (anchor && splitTexts(anchor, record.head(1), parts, steps)) ?? [];
    },
    text: filled(
      (head) => {
        const type = head(0) === null ? EText : classOf(head(0));
        const run = head(1) as string | Text[];
        const found = typeof run === 'string' ? undefined : run[head(2) as number];
        // One that the page has lost comes back outside it, so that the rest can boot.
        return create(
          type,
          EText,
          found ? fromDom(found) : createTextNode(typeof run === 'string' ? run : ''),
        );
      },
      (text, parts) => {
        defineFields(text, parts, 4, true);
        instances.push(text);
      },
    ),
  };
}

/** Gives an object to each element that is no more than its tag, and applies styles that a CSP has blocked. */
function finishElements(marks: PageMarks): void {
  for (const element of marks.objects as HTMLElement[]) {
    element.removeAttribute(ID_ATTRIBUTE);
    const node = fromDom(element);
    if (!ownerOf(node)) bind(Object.create(classForTag(element.localName).prototype), node);
    const style = element.getAttribute('style');
    if (style && element.style.length === 0) writeAttribute(node, 'style', style);
  }
}

function adoptIslands(instances: object[], outermost: Sleeper[]): void {
  const byInstance = new Map<object, Sleeper>(outermost.map((sleeper) => [sleeper.instance, sleeper]));
  for (const island of instances) {
    if (!(island instanceof Island)) continue;
    const sleeper = byInstance.get(island.component);
    const unmount = () => {
      sleeper?.drop();
      island.node.replaceChildren();
    };
    adoptIsland(island, sleeper && { unmount });
  }
}

/** All that element classes add to `boot`. */
export const elementSupport: ElementSupport = {
  revivers: elementRevivers,
  finish(marks, { instances }, outermost) {
    finishElements(marks);
    adoptIslands(instances, outermost);
  },
};

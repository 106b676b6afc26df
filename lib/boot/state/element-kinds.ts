import { writeAttribute } from '../../elements/attributes.ts';
import { bind, bindingOf, nodeOf, ownerOf } from '../../elements/binding.ts';
import { classForTag } from '../../elements/class-for-tag.ts';
import { EElement, htmlTag } from '../../elements/e-element.ts';
import { ENode } from '../../elements/e-node.ts';
import { EText } from '../../elements/e-text.ts';
import { adoptIsland, Island } from '../../elements/island.ts';
import { addListeners } from '../../elements/listeners.ts';
import { writeProperty } from '../../elements/properties.ts';
import { watchText } from '../../elements/translations.ts';
import {
  contentOf,
  createElementNode,
  createTextNode,
  fromDom,
  type TreeNode,
} from '../../elements/tree-node.ts';
import { explain } from '../../markup/explain.ts';
import { unhidden } from '../../markup/unhidden.ts';
import { BootError, badState } from '../../resume/boot-error.ts';
import { ID_ATTRIBUTE, MARK_ATTRIBUTE } from '../../resume/format.ts';
import { type Class, nameOf } from '../../resume/registry.ts';
import { numberIn } from '../adopt/marks.ts';
import { sleeperOf } from '../wake/sleeper.ts';
import { classOf } from './data-kinds.ts';
import { defineFields, type Kind } from './data-reader.ts';
import type { ElementSupport } from './restore-state.ts';
import { splitTexts } from './split-texts.ts';
import type { StateMarks } from './state-marks.ts';
import type { Revival } from './view-kinds.ts';

/** An element that is not in the page. A child that is a string is HTML. */
interface Detached {
  attributes: string[];
  children: (ENode | string)[];
}

function create<Node extends object>(type: unknown, base: Class<Node>, node: TreeNode): Node {
  const owner: unknown = Object.create((type as Class).prototype);
  if (!(owner instanceof base)) badState('kind', nameOf(type as Class));
  bind(owner, node);
  return owner;
}

function restoreDetached(element: EElement, { attributes, children }: Detached): void {
  const node = nodeOf(element);
  for (let index = 0; index < attributes.length; index += 2)
    writeAttribute(node, attributes[index] as string, attributes[index + 1]);
  for (const child of children) {
    if (child instanceof ENode) unhidden(contentOf(node)).insertBefore(nodeOf(child), null);
    else {
      const holder = unhidden(document).createElement('template');
      holder.innerHTML = child;
      unhidden(contentOf(node)).insertBefore(fromDom(holder.content), null);
    }
  }
}

/** Every element of a state that is an object. One that is no more than its tag has no number, and may be any state's. */
const objectsOf = (marks: StateMarks): [number: number, element: Element][] =>
  marks.all(ID_ATTRIBUTE).flatMap((element): [number, Element][] => {
    const mark = unhidden(element).getAttribute(ID_ATTRIBUTE);
    return !mark ? [[0, element]] : marks.owns(element, mark) ? [[numberIn(mark), element]] : [];
  });

/** The kinds for elements and texts. */
function elementKinds(marks: StateMarks, { instances, steps }: Revival): Record<string, Kind> {
  // Of the copies that a script has made, the first counts.
  const byNumber = new Map(objectsOf(marks).reverse());
  return {
    'tag-class': (tag: string) => [classForTag(tag)],
    element(type: Class, tag: string, number: number | null) {
      const found = number === null ? undefined : byNumber.get(number);
      if (number !== null && unhidden(found)?.localName !== tag)
        throw new BootError('missing-node', explain('missing-node', nameOf(type), tag));
      const element = create<EElement>(
        type,
        EElement,
        found ? fromDom(found) : createElementNode(htmlTag(tag)),
      );
      instances.push(element);
      const connect = (
        detached: Detached | null,
        listeners: unknown[] | null,
        props: Map<string, unknown> | null,
      ) => {
        if (detached) restoreDetached(element, detached);
        for (const [name, value] of props ?? []) writeProperty(bindingOf(element), name, value);
        for (let index = 0; listeners && index < listeners.length; index += 3) {
          const [event, handler, from] = listeners.slice(index, index + 3);
          addListeners(element, event as string, handler, (from ?? undefined) as Class | undefined);
        }
        unhidden(element.node).removeAttribute(MARK_ATTRIBUTE);
      };
      return [
        element,
        (parts) => {
          defineFields(element, parts.slice(3));
          steps.push(() => connect(...(parts as Parameters<typeof connect>)));
        },
      ];
    },
    texts(number: number, side: string, ...texts: string[]) {
      const anchor = byNumber.get(number);
      return [(anchor && splitTexts(anchor, side, texts, steps)) ?? []];
    },
    text(id: string | null, run: string | Text[], index: number) {
      const found = typeof run === 'string' ? undefined : run[index];
      // One that the page has lost comes back outside it, so that the rest can boot.
      const node = found ? fromDom(found) : createTextNode(typeof run === 'string' ? run : '');
      const text = create(id === null ? EText : classOf(id), EText, node);
      instances.push(text);
      steps.push(() => watchText(node));
      return [text, (parts) => defineFields(text, parts.slice(1))];
    },
  };
}

/** Gives an object to each element that is no more than its tag, and applies styles that a CSP has blocked. */
function finishElements(marks: StateMarks): void {
  for (const [, element] of objectsOf(marks) as [number, HTMLElement][]) {
    unhidden(element).removeAttribute(ID_ATTRIBUTE);
    const node = fromDom(element);
    if (!ownerOf(node)) bind(Object.create(classForTag(unhidden(element).localName).prototype), node);
    const style = unhidden(element).getAttribute('style');
    if (style && unhidden(element).style.length === 0) writeAttribute(node, 'style', style);
  }
}

function adoptIslands(instances: object[]): void {
  for (const island of instances) {
    if (!(island instanceof Island)) continue;
    const sleeper = sleeperOf(island.component);
    const unmount = () => {
      sleeper?.drop();
      island.node.replaceChildren();
    };
    adoptIsland(island, sleeper && { unmount });
  }
}

/** All that element classes add to `boot`. */
export const elementSupport: ElementSupport = {
  kinds: elementKinds,
  finish(marks, { instances }) {
    finishElements(marks);
    adoptIslands(instances);
  },
};

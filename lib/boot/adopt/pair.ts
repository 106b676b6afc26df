import { unhidden } from '../../markup/unhidden.ts';
import { HOST } from '../../view/render/flags.ts';
import type { Mounted, Slot } from '../../view/render/mounted.ts';
import type { Adoption } from './adoption.ts';
import { noteChanged } from './changed-items.ts';
import { groupBy } from './group-by.ts';
import { isMarked, markOf, topOf } from './marks.ts';
import { homeOf, markedIn } from './moved-nodes.ts';
import { LIKENESSES, signatureOfNode, signatureOfRecord } from './signatures.ts';
import { nodesIn, type Stretch } from './stretch.ts';

/** A record that has a node of its own, a node that is kept, or `null` for a place that shows nothing. */
export type Part = Slot | ChildNode;

/**
 * Finds the elements of a stretch for the parts that need one: by their marks if `isExact`, and else the most alike.
 * It also gives the elements that could be the server's, and the nodes that have been found to be.
 */
export function pairElements(adoption: Adoption, parts: readonly Part[], stretch: Stretch, isExact: boolean) {
  const pairs = new Map<Mounted, Element>();
  const taken = new Set<Node>();

  function pair(records: Mounted[], elements: Element[], byMarks: boolean): void {
    const free = new Map(
      elements.map((each) => [
        each,
        byMarks ? unhidden(each).localName.toLowerCase() : signatureOfNode(adoption, each),
      ]),
    );
    const wanted = new Map(
      records.map((each) => [
        each,
        byMarks ? `${each.type}`.toLowerCase() : signatureOfRecord(adoption, each),
      ]),
    );
    // If one of several elements that look the same has come or gone, nothing says which.
    const inView = groupBy(byMarks ? [] : records, (record) => wanted.get(record));
    for (const [signature, alike] of groupBy(elements, (each) => free.get(each)))
      if (alike.length !== (inView.get(signature) ?? alike).length) alike.forEach(noteChanged);

    for (const likeness of LIKENESSES.slice(0, byMarks ? 1 : undefined)) {
      const alike = groupBy(free, ([element, signature]) => likeness(signature, markOf(element)));
      for (const [record, signature] of wanted) {
        const [element] =
          alike.get(likeness(signature, adoption.elements.get(record)?.mark ?? ''))?.shift() ?? [];
        if (!element) continue;
        pairs.set(record, element);
        taken.add(element);
        wanted.delete(record);
        free.delete(element);
      }
    }
  }

  const own: Mounted[] = [];
  const raw: Mounted[] = [];
  for (const part of parts) {
    if (part instanceof Node) {
      taken.add(part);
      // A child that now stands in another element.
      if (!isExact && homeOf(part) !== stretch.parent) unhidden(part).remove();
    } else if (part && part.flags & HOST) own.push(part);
    else if (part?.dom instanceof Element) (adoption.isMarked ? raw : own).push(part);
  }
  const free = nodesIn(stretch).filter(
    (node): node is Element => node instanceof Element && !taken.has(node),
  );
  const isOurs = (element: Element) => !taken.has(element) && adoption.tops.has(topOf(element));
  const served = (adoption.isMarked ? markedIn(stretch, taken, isExact) : free).filter(isOurs);
  if (raw.length)
    pair(
      raw,
      free.filter((each) => !isMarked(each) || !isOurs(each)),
      false,
    );
  pair(own, served, isExact && adoption.isMarked);
  return { pairs, served, taken };
}

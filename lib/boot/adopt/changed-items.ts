// A click from before a component's first render was aimed at what the server wrote. If that render shows something
// else there, the click must reach no handler: "Buy b" may buy b or nothing, but never c. Nothing tells what a
// handler's closure holds, so this goes by what the visitor saw, which is the page itself.
//
// The *item* of an element is the nearest row of a list around it, or the nearest component that has the props which
// the server gave it. What changes inside one says nothing of the handlers outside, nor the other way round.

import { explain } from '../../markup/explain.ts';
import { unhidden } from '../../markup/unhidden.ts';
import { collectLeaves } from '../../view/render/displaced-text.ts';
import { HOST } from '../../view/render/flags.ts';
import type { Mounted } from '../../view/render/mounted.ts';
import { groupBy } from './group-by.ts';
import { isRow } from './is-row.ts';

/** A record with its element, or with the parent that its nodes stand in. */
type Bound = [node: Node, record: Mounted, hasHandler: boolean];

/** Set while items are watched. */
let bound: Bound[] | undefined;
/** When each element came to stand for another item. */
const changedAt = /* @__PURE__ */ new WeakMap<object, number>();

/** For the record of each sleeper that has joined its parent, whether that still gives it what the server did. */
export const isAsServed: WeakMap<Mounted, () => boolean> = /* @__PURE__ */ new WeakMap();

/** Notes that a record has got its node. */
export const noteBound = (node: Node, record: Mounted, hasHandler: boolean): unknown =>
  bound?.push([node, record, hasHandler]);

/** Keeps the clicks so far from all that is at or below an element. */
export const noteChanged = (element: Node): unknown => changedAt.set(element, performance.now());

const itemOf = (record: Mounted): Mounted =>
  !record.parent || (record.flags & HOST ? isRow(record) : isAsServed.get(record)?.())
    ? record
    : itemOf(record.parent);

/** A number may have the separators of another locale. */
const plain = (text: string) => text.replace(/[\s,]/g, '.');

/** Whether a text that has been written to still says the same. It may have been split. */
const stillSays = ({ data, wholeText }: Text, old: string) =>
  plain(old).startsWith(plain(data)) && plain(wholeText).includes(plain(old));

/** Whether a change takes away or moves something by which the visitor may have known an item. Adding never does. */
function isTelling(
  { target, attributeName: name, oldValue, removedNodes }: MutationRecord,
  host: Mounted,
): boolean {
  if (name) {
    if (oldValue === null || oldValue === unhidden(target as Element).getAttribute(name)) return false;
    // A row with no text, such as a colour to pick, is known by its style.
    if (/^(class|style)$/.test(name)) return itemOf(host).dom?.textContent === '';
    return !/^(disabled|hidden|open|tabindex|data-(_h|heddle.*)|aria-(?!label).*)$/.test(name);
  }
  // These show no text, and a `time` is known by its attribute, however it is worded.
  if (unhidden(host.dom as Element | null)?.matches('script, style, noscript, time[datetime]')) return false;
  if (oldValue !== null) return !stillSays(target as Text, oldValue);
  // A row that has gone or moved takes its clicks with it.
  const wasRow = ({ nodeName }: Node) =>
    collectLeaves(host.children).some((leaf) => leaf.dom.nodeName === nodeName && isRow(leaf));
  return [...removedNodes].some((node) =>
    node instanceof Text ? node.data.trim() : node instanceof Element && !wasRow(node),
  );
}

function noteChangesIn(records: Bound[], changes: MutationRecord[]): void {
  const hosts = groupBy(records, ([node]) => node);
  const changed = new Set<Mounted>();
  for (const change of changes) {
    const { target } = change;
    for (const [, host] of hosts.get(target instanceof Text ? (target.parentNode as Node) : target) ?? [])
      if (isTelling(change, host)) changed.add(itemOf(host));
  }
  // A row may be heard by a handler further out.
  for (const [node, record, hasHandler] of changed.size ? records : [])
    if (hasHandler ? changed.has(itemOf(record)) : changed.has(record) && node === record.dom)
      noteChanged(node);
}

/** Runs some first renders, and notes the handlers of each item that they change. A call inside another joins that. */
export function watchItems(render: () => void): void {
  const observer = bound ? undefined : new MutationObserver(() => {});
  observer?.observe(document, {
    subtree: true,
    childList: true,
    attributeOldValue: true,
    characterDataOldValue: true,
  });
  bound ??= [];
  try {
    render();
  } finally {
    if (observer) {
      const records = bound;
      bound = undefined;
      noteChangesIn(records, observer.takeRecords());
      observer.disconnect();
    }
  }
}

/** An element and those above it. */
export const pathTo = (target: unknown): Element[] =>
  target instanceof Element ? [target, ...pathTo(unhidden(target).parentNode)] : [];

/** Whether an event must go to no handler. An edit always goes through: it has stayed with its field. */
export function isMisdirected(
  { type, timeStamp = 0 }: { type: string; timeStamp?: number },
  path: readonly object[],
): boolean {
  const isDropped =
    /click$|^submit$|^(mouse|pointer)(down|up)$/.test(type) &&
    path.some((element) => timeStamp <= (changedAt.get(element) ?? -1));
  if (isDropped) console.warn(explain('dropped-event', type));
  return isDropped;
}

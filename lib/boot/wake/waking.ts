import { keyPath } from '../../resume/digest.ts';
import { EAGER, IN_STYLED, READS, SINGLE } from '../../resume/format.ts';
import { classDriver } from '../../view/component/class-driver.ts';
import { type ClassRecord, giveProps, place, shownProps } from '../../view/component/instance.ts';
import { holds } from '../../view/kinds.ts';
import { collectLeaves } from '../../view/render/displaced-text.ts';
import { PREPARED, STARTED, STYLED } from '../../view/render/flags.ts';
import { type Mounted, parentOf } from '../../view/render/mounted.ts';
import { withAdopter } from '../../view/render/reconcile.ts';
import { onStyledElement } from '../../view/render/scope.ts';
import { markTopElement } from '../../view/styles/mounted-tree.ts';
import { noChildren, ViewNode } from '../../view/vnode.ts';
import { cameToNothing } from '../adopt/adopt-root.ts';
import { Adoption } from '../adopt/adoption.ts';
import type { Cursor, Stretch } from '../adopt/cursor.ts';
import { Lot } from '../adopt/lot.ts';
import { readingAs } from './contexts.ts';
import { graft, holdNodes, rest, retarget } from './graft.ts';
import type { Sleeper } from './sleeper.ts';

/** The children of a sleeper that its render has yet to meet: by class, then by key, the first last. */
type Expected = Map<unknown, Map<unknown, Sleeper[]>>;

/** One sleeper's first render, in which the registered components below get their resumed instances. */
export class Waking {
  readonly #adoption: Adoption;
  readonly #top: Sleeper;
  /** Whether a context has changed, so that none who has read one can sleep on. */
  readonly #wakesReaders: boolean;
  #expected: Expected | undefined;

  constructor(top: Sleeper, wakesReaders: boolean) {
    this.#top = top;
    this.#wakesReaders = wakesReaders;
    this.#adoption = new Adoption(top.page.results, top.page.since);
    this.#adoption.onRecord = (part, cursor) =>
      holds(part, 'class') && this.#component(part as ClassRecord, cursor);
    this.#reserve(top);
    top.rise();
  }

  /** Runs `render`, whose first class record is the sleeper's. */
  start(stretch: Stretch, render: () => void): void {
    const top = this.#top;
    const adoption = this.#adoption;
    const { written, range, elements } = top;
    const lot = written
      ? new Lot([], { content: '', raw: '' })
      : range
        ? adoption.lotOf(stretch, undefined)
        : new Lot(elements, undefined);
    withAdopter(adoption.adopter, () => {
      const cursor = adoption.within(stretch, lot, render);
      const { record } = top;
      if (record && cameToNothing(record)) holdNodes(record, stretch);
      else cursor.settle(() => collectLeaves([record ?? null]));
    });
  }

  /** Renders a sleeper whose record is in its parent's tree already, with the props that the page shows. */
  resume(record: ClassRecord, stretch: Stretch): void {
    const { instance } = this.#top;
    const { vnode, target, flags } = record;
    const { props } = instance;
    Reflect.deleteProperty(instance, place);
    record.vnode = new ViewNode(
      classDriver,
      vnode.type,
      vnode.key,
      instance[shownProps],
      noChildren,
      instance,
    );
    // A script may have moved its element.
    record.target = stretch.parent;
    record.children = noChildren;
    record.flags &= ~(STARTED | PREPARED);
    try {
      this.start(stretch, () => this.#adoption.adopter(record));
    } finally {
      record.vnode = vnode;
      record.flags |= flags & ~(STARTED | PREPARED);
      retarget(record, target);
      giveProps(instance, vnode.type, props);
    }
  }

  #reserve({ children }: Sleeper): void {
    for (const child of children) {
      if (!child.root) this.#reserve(child);
      else for (const { dom } of collectLeaves(child.root.children)) this.#adoption.reserved.add(dom);
    }
  }

  #component(mounted: ClassRecord, cursor: Cursor): boolean {
    if (!this.#expected) {
      if (this.#top.flags & IN_STYLED) {
        mounted.flags |= STYLED;
        onStyledElement(markTopElement);
      }
      this.#render(this.#top, mounted, cursor);
      return true;
    }
    const { type, key, props } = mounted.vnode;
    // The class that stood in for a lazy one has that as its constructor.
    const byKey = this.#expected.get(type.prototype.constructor);
    if (!byKey) return false;
    const path = this.#pathOf(mounted);
    const isOld = this.#top.page.version === 1;
    const sleeper =
      (isOld || Object(key) === key ? byKey.get(key)?.pop() : undefined) ??
      byKey.get(isOld ? null : path)?.pop();
    if (!sleeper) return false;

    cursor.lot.content.node('#component', `${sleeper.index}`);
    const [element] = sleeper.elements;
    const mustWake = sleeper.flags & (EAGER | (this.#wakesReaders ? READS : 0));
    if (sleeper.root) graft(sleeper, mounted, cursor);
    else if (sleeper.flags & SINGLE && element && !mustWake) {
      cursor.pass(element);
      rest(sleeper, mounted, element);
    } else {
      mounted.vnode = new ViewNode(classDriver, type, key, props, noChildren, sleeper.instance);
      this.#render(sleeper, mounted, cursor);
    }
    return true;
  }

  #render(sleeper: Sleeper, mounted: ClassRecord, cursor: Cursor): void {
    const adoption = this.#adoption;
    const outer = this.#expected;
    const { owner } = adoption;
    const expected: Expected = new Map();
    for (const child of sleeper.children.toReversed()) {
      const byKey = expected.get(child.instance.constructor) ?? new Map<unknown, Sleeper[]>();
      expected.set(child.instance.constructor, byKey);
      if (!byKey.get(child.key)?.push(child)) byKey.set(child.key, [child]);
    }
    sleeper.rise();
    sleeper.record = mounted;
    this.#expected = expected;
    adoption.owner = mounted;
    const { written, elements, range } = sleeper;
    const render = () => readingAs(sleeper, () => adoption.adopt(mounted, cursor));
    try {
      if (written || (sleeper !== this.#top && elements.length > 0))
        cursor.using(new Lot(elements, written), render);
      else render();
    } finally {
      this.#expected = outer;
      adoption.owner = owner;
      for (const end of range ?? []) cursor.discard(end);
      // Where the render threw, the server's HTML may yet be kept.
      for (const byKey of expected.values())
        for (const child of [...byKey.values()].flat()) this.#drop(child, cursor);
      sleeper.children.length = sleeper.elements.length = 0;
    }
  }

  /** Ends a sleeper that its parent's render no longer has. */
  #drop(sleeper: Sleeper, cursor: Cursor): void {
    const elementsOf = (each: Sleeper): Element[] => [...each.elements, ...each.children.flatMap(elementsOf)];
    const elements = elementsOf(sleeper);
    sleeper.drop();
    cursor.repairs.push(() => {
      for (const element of elements) element.remove();
    });
  }

  /** The digest of the keys from the sleeper that is rendering down to a record. */
  #pathOf(mounted: Mounted): string {
    const { owner } = this.#adoption;
    return mounted === owner ? '' : keyPath(this.#pathOf(parentOf(mounted)), mounted.vnode.key);
  }
}

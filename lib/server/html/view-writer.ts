import { explain } from '../../markup/explain.ts';
import { HtmlWriter } from '../../markup/html-writer.ts';
import { holdsOnlyText } from '../../markup/nesting.ts';
import { mix, step, trailAtTop, trailOf, withMarkup } from '../../resume/digest.ts';
import { GUARDED, ID_PREFIX, PROVIDED, RAW_COMMENT, WAIT_PREFIX } from '../../resume/format.ts';
import { renderConsumer } from '../../view/component/context.ts';
import { renderFunction } from '../../view/component/function-driver.ts';
import type { ClassNode, ClassRecord, FunctionNode, Instance } from '../../view/component/instance.ts';
import { isKind } from '../../view/kinds.ts';
import type { LazyNode } from '../../view/nodes/lazy.ts';
import { type IdNode, type IdRecord, idFor } from '../../view/nodes/with-id.ts';
import { describePlace, notePlace } from '../../view/render/describe-place.ts';
import { MAX_DEPTH } from '../../view/render/reconcile.ts';
import { resolveChild } from '../../view/render/resolve-child.ts';
import { renderObserver } from '../../view/stores/observe.ts';
import { PageStyles } from '../../view/styles/page-styles.ts';
import type { Styles } from '../../view/styles/styles.ts';
import { type Child, noChildren, ViewNode } from '../../view/vnode.ts';
import { type AwaitedNode, type AwaitedRecord, renderAwaited } from '../../view/waiting/awaited.ts';
import type { Loads } from '../loads.ts';
import type { Renders } from '../renders.ts';
import type { ServerRecord } from '../server-record.ts';
import type { Sleepers } from '../sleepers.ts';
import { watchingError } from '../state/error-reads.ts';
import type { Secrets } from '../state/secrets.ts';
import { type ChildWriter, ElementWriter } from './element-writer.ts';
import { Place } from './place.ts';

/** What a page notes while it is written, beside its HTML. */
export interface Notes {
  /** Its registered components, if it is to resume. */
  readonly sleepers?: Sleepers;
  /** Its `awaited` nodes, if a browser is to take them over. */
  readonly loads?: Loads | undefined;
  readonly secrets?: Secrets | undefined;
}

// What each kind of record shows. The renderer's own functions give that as the only item of an array.
const showFunction = ({ vnode }: ServerRecord) => renderFunction(vnode as FunctionNode);
const showLazy = ({ vnode }: ServerRecord<LazyNode>) => vnode.data.render.call(undefined);
const showAwaited = (record: ServerRecord) => renderAwaited(record as AwaitedRecord & ServerRecord)[0];

function showInstance(record: ServerRecord): Child {
  const instance = record.state as Instance;
  instance.willMount?.();
  const content = instance.render();
  record.shown = instance.state;
  return content;
}

/** Writes VNodes as HTML, with no DOM. Of the hooks, only `willMount` and `didCatch` run. */
export class ViewWriter implements ChildWriter {
  /** The styles of the components met. */
  readonly styles = new PageStyles();
  digest = 0;
  readonly #html: HtmlWriter;
  readonly #renders: Renders;
  readonly #sleepers: Sleepers | undefined;
  readonly #notes: Notes;
  readonly #elements: ElementWriter;
  #depth = 0;

  constructor(html: HtmlWriter, renders: Renders, notes: Notes) {
    this.#html = html;
    this.#renders = renders;
    this.#sleepers = notes.sleepers;
    this.#notes = notes;
    this.#elements = new ElementWriter(html, this, notes.sleepers);
  }

  write(child: Child, place: Place, slot: number, trail: number): void {
    if (typeof child === 'string' || typeof child === 'number' || typeof child === 'bigint') {
      const text = `${child}`;
      const { top } = place;
      this.#html.text(text);
      if (!place.isMarked) return;
      this.digest = mix(this.digest, text);
      if (top && text) top.nodes++;
      return;
    }
    if (child == null || typeof child === 'boolean') return;
    if (++this.#depth > MAX_DEPTH)
      throw new RangeError(explain('depth', MAX_DEPTH, describePlace(place.mounted)));
    const item =
      child instanceof ViewNode || Array.isArray(child)
        ? child
        : resolveChild(child, place.mounted, this.#html.current.state.tag);
    if (!(item instanceof ViewNode)) this.list(item, place, slot, trail);
    else if (isKind(item, 'element')) this.#elements.write(item, place, slot, trail);
    else if (isKind(item, 'class') || isKind(item, 'function')) this.#component(item, place, slot, trail);
    else this.#node(item, place, slot, trail);
    this.#depth--;
  }

  list(children: readonly Child[], place: Place, slot: number, trail: number): void {
    const count = children.length;
    for (let index = 0; index < count; index++)
      this.write(children[index], place, step(slot, index), trailOf(trail, index, count));
  }

  #node(vnode: ViewNode, place: Place, slot: number, trail: number): void {
    if (isKind(vnode, 'comment') || isKind(vnode, 'raw')) {
      const isRaw = isKind(vnode, 'raw');
      const markup = isRaw ? vnode.type : vnode.data;
      const end = isRaw && markup && place.isMarked && this.#isAdopted(place) ? `<!--${RAW_COMMENT}-->` : '';
      if (isRaw) this.#html.raw(end + markup + end);
      else this.#html.comment(markup);
      if (place.isMarked) this.digest = withMarkup(this.digest, markup);
      if (place.top && (markup || !isRaw)) place.top.nodes++;
    } else if (isKind(vnode, 'portal')) this.#sleepers?.needBrowser(place, 'A portal');
    else if (isKind(vnode, 'provider')) {
      const inside = this.#enter(vnode, place, trail);
      inside.above |= PROVIDED;
      this.list(vnode.children, inside, slot, trail);
    } else if (isKind(vnode, 'lazy')) this.#computed(vnode, place, slot, trail, showLazy);
    else if (isKind(vnode, 'consumer'))
      this.#computed(vnode, place, slot, trail, (own) => renderConsumer(own)[0]);
    else if (isKind(vnode, 'observer'))
      this.#computed(vnode, place, slot, trail, (own) => renderObserver(own)[0]);
    else if (isKind(vnode, 'id')) this.#withId(vnode, place, slot, trail);
    else if (isKind(vnode, 'awaited')) this.#awaited(vnode, place, slot, trail);
    else this.list(vnode.children, place, slot, trail);
  }

  /** Gives a node its record, and gives the place inside it. */
  #enter<Source extends ViewNode>(
    vnode: Source,
    place: Place,
    trail: number,
  ): Place & { mounted: ServerRecord<Source> } {
    const inside = new Place(place);
    inside.mounted = this.#renders.recordAt(vnode, place, trail, this.#html.current.state.inert);
    return inside as Place & { mounted: ServerRecord<Source> };
  }

  /** Writes a node whose content a function gives. */
  #computed<Source extends ViewNode>(
    vnode: Source,
    place: Place,
    slot: number,
    trail: number,
    show: (record: ServerRecord<Source>) => Child,
  ): void {
    const inside = this.#enter(vnode, place, trail);
    this.write(this.#renders.render(inside.mounted, show), inside, slot, trail);
  }

  /** Whether a browser may render this place again, and a comment can tell it of the server's work. */
  #isAdopted({ owner }: Place): boolean {
    const { inert, htmlTag } = this.#html.current.state;
    return (!this.#sleepers || !!owner) && !inert && !holdsOnlyText(htmlTag);
  }

  #comment(text: string, { top }: Place): void {
    this.#html.comment(text);
    if (top) top.nodes++;
  }

  #withId(vnode: IdNode, place: Place, slot: number, trail: number): void {
    const inside = this.#enter(vnode, place, trail);
    const id = idFor(inside.mounted as IdRecord & ServerRecord);
    if (this.#isAdopted(place)) this.#comment(`${ID_PREFIX}${trail} ${id}`, place);
    // One that stands right inside another has a trail of its own.
    this.write(
      this.#renders.render(inside.mounted, () => vnode.data.call(undefined, id)),
      inside,
      slot,
      step(trail, 0),
    );
  }

  #awaited(vnode: AwaitedNode, place: Place, slot: number, outerTrail: number): void {
    const inside = this.#enter(vnode, place, outerTrail);
    const record = inside.mounted as AwaitedRecord & ServerRecord;
    const trail = step(outerTrail, 0);
    const renders = this.#renders;
    const result = renders.resultFor(record);
    if (!result && renders.waits) {
      renders.defer(record, this.#prerender(record));
      return;
    }
    if (!result) this.#sleepers?.needBrowser(place, 'What awaited() is waiting for');

    const { loads } = this.#notes;
    if (!result || !loads || !this.#isAdopted(place)) {
      this.write(renders.render(record, showAwaited), inside, slot, trail);
      return;
    }

    const isMadeAgain = loads.isMadeAgain(record, result);
    const isSent = !isMadeAgain && !loads.isWithheld(record, result);
    if (isMadeAgain) this.#sleepers?.needBrowser(place, 'What awaited() is waiting for');
    // An error is sent only in part, so the browser may not be able to repeat what that shows either.
    const isRanged = !isSent || !result.ok;
    inside.isHeld ||= isRanged;
    inside.isMarked = true;
    if (isRanged) this.#comment(WAIT_PREFIX + outerTrail, place);
    const outer = this.digest;
    const start = this.#html.cut();
    this.digest = 0;
    // Slots are not counted outside marked elements, so in here they start from the trail.
    this.write(renders.render(record, showAwaited), inside, trail, trail);
    loads.list.push({
      record,
      result: isSent ? result : undefined,
      digest: this.digest,
      start,
      end: this.#html.cut(),
    });
    this.digest = step(outer, slot);
    if (isRanged) this.#comment(`/${WAIT_PREFIX}${outerTrail}`, place);
  }

  /** Gives a function that writes an `awaited` into HTML that nobody reads, to start what its content waits for. */
  #prerender(record: ServerRecord): () => void {
    const { state, depth } = this.#html.current;
    const nesting = this.#depth;
    return () => {
      const writer = new ViewWriter(new HtmlWriter(state, depth), this.#renders, {});
      const place = new Place();
      place.mounted = record;
      writer.#depth = nesting;
      writer.write(this.#renders.render(record, showAwaited), place, 0, 0);
    };
  }

  #component(vnode: ClassNode | FunctionNode, place: Place, slot: number, trail: number): void {
    const styles = vnode.type.styles as Styles | undefined;
    const isClass = vnode.driver.kind === 'class';
    const outer = place.mounted;
    const record = this.#renders.recordAt(vnode, place, trail, this.#html.current.state.inert);
    // Most function components change nothing else of their place, and so need no copy of it.
    const inside = isClass || styles || place.isStyled ? new Place(place) : place;
    inside.mounted = record;
    if (styles) {
      this.styles.add(styles, record);
      inside.isStyled = true;
      inside.scopes = [styles.id, ...(place.scopes ?? [])];
    } else if (place.isStyled) inside.scopes ??= noChildren;
    try {
      if (isClass) this.#instance(record, place, inside, slot, trail);
      else this.write(this.#renders.render(record, showFunction), inside, slot, trail);
    } catch (error) {
      notePlace(error, record);
      throw error;
    } finally {
      place.mounted = outer;
    }
  }

  #instance(record: ServerRecord, place: Place, inside: Place, outerSlot: number, outerTrail: number): void {
    const sleepers = this.#sleepers;
    const instance = this.#renders.instanceFor(record as ClassRecord & ServerRecord);
    const sleeper = sleepers?.enter(instance, record, place);
    const outer = this.digest;
    if (sleeper) {
      record.owner = inside.owner = inside.top = sleeper;
      inside.isMarked = true;
      this.digest = 0;
    }
    // Outside a registered component, a `willMount` has done its work on the server.
    if (sleepers && (instance.didMount || (instance.willMount && inside.owner)))
      sleepers.needBrowser(inside, `The didMount of ${instance.constructor.name}`);

    const content = this.#renders.render(record, showInstance);
    const slot = sleeper ? 0 : outerSlot;
    const trail = sleeper ? trailAtTop(sleeper.index) : outerTrail;
    if (instance.didCatch) {
      if (inside.owner) inside.above |= GUARDED;
      this.#guarded(record, content, inside, slot, trail);
    } else this.write(content, inside, slot, trail);
    if (inside.owner && record.shown !== instance.state) sleepers?.needBrowser(inside, 'A change of state');

    if (!sleeper) return;
    sleeper.digest = this.digest;
    sleeper.beforeError = record.beforeError;
    this.digest = step(outer, outerSlot);
    sleepers?.leave(sleeper, place);
  }

  /** Writes a boundary's content, or after an error in it, what the boundary shows then. */
  #guarded(record: ServerRecord, content: Child, place: Place, slot: number, trail: number): void {
    const boundary = record.state as Instance;
    const { loads, secrets } = this.#notes;
    const [depth, digest, loaded] = [this.#depth, this.digest, loads?.list.length ?? 0];
    const undo = [this.#html.mark(), this.#sleepers?.mark(place.top)];
    try {
      this.write(content, place, slot, trail);
    } catch (error) {
      for (const each of undo) each?.();
      [this.#depth, this.digest] = [depth, digest];
      loads?.list.splice(loaded);
      secrets?.noteError(error);
      const recover = () => {
        record.beforeError = { ...boundary };
        boundary.didCatch?.(error);
        const fallback = watchingError(error, () => boundary.render());
        record.shown = boundary.state;
        return fallback;
      };
      const fallback = this.#renders.render(record, recover, 'fallback');
      watchingError(error, () => this.write(fallback, place, slot, trail));
    }
  }
}

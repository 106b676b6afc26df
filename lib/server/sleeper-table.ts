import { transientOf } from '../resume/describe-instance.ts';
import { Unserializable } from '../resume/description.ts';
import { contextDigest } from '../resume/digest.ts';
import { contentText } from '../resume/element-mark.ts';
import { ALONE, EAGER, RANGED, type ReadRow, SINGLE, type SleeperRow } from '../resume/format.ts';
import { isServerOnly } from '../resume/server-only.ts';
import type { StateWriter } from '../resume/state-writer.ts';
import { Store } from '../signal/store.ts';
import type { Props } from '../view/vnode.ts';
import type { Sleeper } from './sleeper.ts';

/** Props without their key, which stays on the server. */
export function withoutKey(props: Props): Props {
  if (!('key' in props)) return props;
  const { key: _, ...rest } = props;
  return rest;
}

/** The names of the fields that a component leaves out. One that cannot be written says so when it is. */
export function transientFields({ instance }: Sleeper): ReadonlySet<string> {
  try {
    return transientOf(instance.constructor);
  } catch (error) {
    if (error instanceof Unserializable) return new Set();
    throw error;
  }
}

/** Settles which sleepers can wake alone, and writes them into the state. */
export class SleeperTable {
  /** The props that go with each of their instances: none for one that gets them from its parent. */
  readonly props = new Map<object, Props | undefined>();
  readonly #list: readonly Sleeper[];
  readonly #state: StateWriter;
  /** What the components hold in their transient fields. */
  readonly #withheld = new Set<unknown>();
  readonly #sentReads = new Set<Sleeper>();

  constructor(list: readonly Sleeper[], state: StateWriter) {
    this.#list = list;
    this.#state = state;
  }

  writeComponents(): void {
    // Until its turn has come each counts as sending its props, in case another's props lead to it.
    for (const sleeper of this.#list) {
      const { instance, vnode } = sleeper;
      const transient = transientFields(sleeper);
      for (const name of transient) this.#withheld.add(Reflect.get(instance, name));
      // Children that are nodes would be sent twice. The parent has them.
      const hasNodes = sleeper.parent && instance.children.some((child) => Object(child) === child);
      if (hasNodes || withholdsProps(sleeper, transient)) sleeper.flags &= ~ALONE;
      this.props.set(instance, sleeper.flags & ALONE ? withoutKey(vnode.props) : undefined);
    }
    for (const sleeper of this.#list) if (sleeper.parent) this.#settle(sleeper);
    for (const { instance } of this.#list) this.#state.write(instance, instance.constructor.name);
  }

  /**
   * Gives each Store of the state with the numbers of the sleepers that read it. One that reads any other store
   * has to wake at boot, to subscribe to the browser's.
   */
  storeReaders(): [Store<unknown>, ...number[]][] {
    const readers = new Map<Store<unknown>, number[]>();
    for (const sleeper of this.#list) {
      for (const [store, shown] of sleeper.stores) {
        const isSent = store instanceof Store && this.#state.has(store) && isGiven(store, sleeper);
        if (!isSent || !Object.is(store.value, shown)) wakeAtBoot(sleeper);
        else if (!readers.get(store)?.push(sleeper.index)) readers.set(store, [sleeper.index]);
      }
    }
    return Array.from(readers, ([store, numbers]) => [store, ...numbers]);
  }

  /** Call it last: a key that is an object is sent only if the state has that object anyway. */
  rows(): SleeperRow[] {
    const state = this.#state;
    return this.#list.map((sleeper) => {
      const { instance, parent, vnode, path, isElement, content } = sleeper;
      if (sleeper.flags & ALONE)
        sleeper.flags |= !isElement ? RANGED : sleeper.wraps || sleeper.lingers ? 0 : SINGLE;
      const row: SleeperRow = [
        state.write(instance, ''),
        parent?.index ?? -1,
        sleeper.flags,
        contentText(content),
      ];
      const key = parent && state.has(vnode.key) ? state.write(vnode.key, '') : path;
      const reads = this.#sentReads.has(sleeper) ? this.#readRows(sleeper) : [];
      if (key || reads.length) row.push(key);
      if (reads.length) row.push(reads);
      return row;
    });
  }

  #settle(sleeper: Sleeper): void {
    const state = this.#state;
    const values = [...sleeper.reads.values()].map(({ value }) => value);
    // Nobody has asked for a context's value to be sent, so nothing that is kept back elsewhere goes with it.
    const isWithheld = (part: unknown) =>
      isServerOnly(part) || (!!part && part !== true && this.#withheld.has(part));
    const canSend =
      sleeper.flags & ALONE &&
      state.tryWrite(this.props.get(sleeper.instance)) &&
      values.every((value) => state.tryWrite(value, isWithheld));
    if (canSend) this.#sentReads.add(sleeper);
    else sleeper.flags &= ~ALONE;
    if (canSend) return;
    this.props.set(sleeper.instance, undefined);
    if (sleeper.flags & EAGER) wakeAtBoot(sleeper);
  }

  #readRows({ reads }: Sleeper): ReadRow[] {
    return Array.from(reads.values(), ({ provider, value, defaultValue }): ReadRow => {
      const digest = contextDigest(defaultValue);
      return provider ? [provider.index, digest, this.#state.write(value, '')] : [-1, digest];
    });
  }
}

function wakeAtBoot(sleeper: Sleeper): void {
  sleeper.flags |= EAGER;
  for (let at = sleeper; !(at.flags & ALONE) && at.parent; at = at.parent) at.parent.flags |= EAGER;
}

/** How many objects are looked through for a store. Past that, its reader wakes at boot, which is never wrong. */
const SEARCH_LIMIT = 500;

/**
 * Whether a component has a store from its own fields, props or contexts. If it has it from a module instead, the
 * browser's module has another, whatever else has brought this one into the state.
 */
function isGiven(store: object, { instance, reads }: Sleeper): boolean {
  const found = new Set<unknown>([instance, ...Array.from(reads.values(), ({ value }) => value)]);
  for (const holder of found) {
    if (found.has(store) || found.size > SEARCH_LIMIT) break;
    for (const value of Object.values(holder ?? {})) if (typeof value === 'object') found.add(value);
  }
  return found.has(store);
}

/** Whether a component names its props or its children as transient. Then only a parent can give it them. */
function withholdsProps({ instance, parent }: Sleeper, transient: ReadonlySet<string>): boolean {
  const field = ['props', 'children'].find((name) => transient.has(name));
  if (field && !parent) {
    throw new TypeError(
      `Cannot serialize ${instance.constructor.name}: its ${field} are transient, and it has no registered parent to get them from. Pass only what visitors may see, or mark an object with serverOnly().`,
    );
  }
  return field !== undefined;
}

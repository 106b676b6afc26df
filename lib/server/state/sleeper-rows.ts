import { findKey } from '../../resume/find-key.ts';
import {
  ALONE,
  EAGER,
  isForbiddenKey,
  RANGED,
  SINGLE,
  type SleeperRow,
  type Value,
} from '../../resume/format.ts';
import { idOf } from '../../resume/registry.ts';
import { Store } from '../../signal/store.ts';
import type { Instance } from '../../view/component/instance.ts';
import type { Props } from '../../view/vnode.ts';
import type { Sleeper } from '../sleeper.ts';
import { describeInstance, refuseSymbolKeys, transientOf, transientProps } from './describe-instance.ts';
import { OUR_SYMBOLS, sentState, without } from './describe-view.ts';
import { Unserializable } from './description.ts';
import { isCredentialName, type Secrets } from './secrets.ts';
import type { StateWriter } from './state-writer.ts';

const isObject = (value: unknown) => Object(value) === value;

/** The fields of a component that are sent. Most have none but an empty state, which a browser can make. */
function fieldsOf(instance: Instance, transient: ReadonlySet<string>, state: StateWriter): Props | undefined {
  let fields: Record<string, unknown> | undefined;
  let hasFunction = false;
  for (const name of Object.keys(instance)) {
    if (name === 'props' || name === 'children' || transient.has(name)) continue;
    const value =
      name === 'state' && transient.size ? sentState(instance, transient) : Reflect.get(instance, name);
    if (name === 'state' && value?.constructor === Object && Object.keys(value).length === 0) continue;
    // It throws the reason.
    if (isForbiddenKey(name)) describeInstance(instance, OUR_SYMBOLS);
    hasFunction ||= typeof value === 'function';
    fields ??= {};
    fields[name] = value;
  }
  if (hasFunction) state.arrows.note(instance);
  return fields;
}

/** Whether props are certain to need the parent. Asking first saves a failed trial for each row of a list. */
function needsParent(
  { instance, vnode: { props } }: Sleeper,
  transient: ReadonlySet<string>,
  state: StateWriter,
): boolean {
  // Children that are nodes would be sent twice. The parent has them.
  if (transient.has('props') || transient.has('children') || instance.children.some(isObject)) return true;
  for (const name in props) {
    const value = props[name];
    if (
      (transient.has(name) && transientProps(instance).has(name)) ||
      (typeof value === 'function' && !state.has(value) && idOf(value) === undefined)
    )
      return true;
  }
  return false;
}

/** A key, if the browser could not find it in the props, and it is only a part of what may be sent anyway. */
function sentKey(
  { vnode: { key, props }, flags }: Sleeper,
  transient: ReadonlySet<string>,
  state: StateWriter,
  secrets: Secrets,
): unknown {
  if (isObject(key)) return state.has(key) ? key : undefined;
  const [name, field] =
    (key !== null && !(flags & ALONE) && !transient.has('props') && findKey(props, key)) || [];
  if (name === undefined || transient.has(name) || secrets.isWithheld(key)) return undefined;
  const holder = props[name];
  const isSent = field ? state.has(holder) && holder?.constructor === Object : !isCredentialName(name);
  return isSent && typeof key !== 'symbol' ? key : undefined;
}

function rowOf(sleeper: Sleeper, state: StateWriter, secrets: Secrets): SleeperRow {
  const { instance, vnode, parent } = sleeper;
  const transient = transientOf(instance.constructor);
  const fields = fieldsOf(instance, transient, state);
  const { errorsSent } = secrets;
  const row: SleeperRow = [sleeper.classId, sleeper.depth, 0, fields ? state.write(fields, instance, '') : 0];
  if (secrets.errorsSent === errorsSent) sleeper.beforeError = undefined;

  let props: Value | undefined;
  if (!parent) {
    const field = ['props', 'children'].find((name) => transient.has(name));
    if (field) {
      throw new TypeError(
        `Cannot serialize ${instance.constructor.name}: its ${field} are transient, and it has no registered parent to get them from. Pass only what visitors may see, or mark an object with serverOnly().`,
      );
    }
  }
  if (!parent || (sleeper.flags & ALONE && !needsParent(sleeper, transient, state))) {
    const sent = without(vnode.props, transient.size ? transientProps(instance) : transient, 'key');
    props = parent
      ? state.tryWrite(sent, instance, 'props', secrets.isTransient)
      : state.write(sent, instance, 'props');
    if (props) sleeper.sentProps = sent;
  }
  // Nobody has asked for a context's value to be sent, so one that holds anything withheld stays behind whole.
  const reads =
    sleeper.contexts && props !== undefined
      ? state.tryWrite(sleeper.contexts, instance, '(contexts)', secrets.isWithheld)
      : 0;
  if (props === undefined || reads === undefined) sleeper.flags &= ~ALONE;

  const key = parent && sentKey(sleeper, transient, state, secrets);
  row.push(props ?? 0);
  if (reads || key !== undefined) row.push(reads ?? 0);
  if (key !== undefined) row.push(state.write(key, instance, 'key'));
  return row;
}

/** Writes the sleepers into the state, which settles which of them can wake alone. */
export function writeSleepers(list: readonly Sleeper[], state: StateWriter, secrets: Secrets): SleeperRow[] {
  for (const { instance } of list) {
    state.reserve(instance);
    secrets.noteTransient(instance);
  }
  return list.map((sleeper, index) => {
    try {
      // Asking is slow, and the rows of a list have the same fields.
      if (list[index - 1]?.classId !== sleeper.classId) refuseSymbolKeys(sleeper.instance, OUR_SYMBOLS);
      return rowOf(sleeper, state, secrets);
    } catch (error) {
      if (!(error instanceof Unserializable)) throw error;
      throw new TypeError(`Cannot serialize ${sleeper.instance.constructor.name}: ${error.message}`);
    }
  });
}

/** How many objects are looked through for a store. Past that, its reader wakes at boot, which is never wrong. */
const SEARCH_LIMIT = 500;

/**
 * Whether a component has a store from its own fields, props or contexts. If it has it from a module instead, the
 * browser's module has another, whatever else has brought this one into the state.
 */
function isGiven(store: object, { instance, contexts = [] }: Sleeper): boolean {
  const found = new Set<unknown>([instance, ...contexts]);
  for (const holder of found) {
    if (found.has(store) || found.size > SEARCH_LIMIT) break;
    for (const value of Object.values(holder ?? {})) if (typeof value === 'object') found.add(value);
  }
  return found.has(store);
}

/**
 * Gives each Store of the state with the numbers of the sleepers that read it. One that reads any other store
 * has to wake at boot, to subscribe to the browser's.
 */
export function storeReaders(list: readonly Sleeper[], state: StateWriter): [Store<unknown>, ...number[]][] {
  const readers = new Map<Store<unknown>, number[]>();
  for (const sleeper of list) {
    for (const [store, shown] of sleeper.stores ?? []) {
      const isSent = store instanceof Store && state.has(store) && isGiven(store, sleeper);
      if (!isSent || !Object.is(store.value, shown)) sleeper.flags |= EAGER;
      else if (!readers.get(store)?.push(sleeper.index)) readers.set(store, [sleeper.index]);
    }
  }
  return Array.from(readers, ([store, numbers]) => [store, ...numbers]);
}

/** Gives each boundary that keeps an error with the fields that the error has changed, as they were before it. */
export function boundariesIn(list: readonly Sleeper[]): [number, Props][] {
  return list
    .filter(({ beforeError }) => beforeError)
    .map(({ index, instance, beforeError }) => {
      const transient = transientOf(instance.constructor);
      const before = { ...beforeError, state: sentState(beforeError as Instance, transient) } as Props;
      const changed = Object.entries(instance).filter(
        ([name, value]) => !transient.has(name) && value !== Reflect.get(beforeError as object, name),
      );
      return [index, Object.fromEntries(changed.map(([name]) => [name, before[name]]))];
    });
}

/** Puts each sleeper's flags in its row, once nothing else will change them. */
export function settleFlags(list: readonly Sleeper[], rows: SleeperRow[]): void {
  for (let index = list.length - 1; index >= 0; index--) {
    const sleeper = list[index] as Sleeper;
    const { parent, flags, tops, nodes, elements, hasLeave } = sleeper;
    if (!(flags & ALONE) && parent) parent.flags |= flags & EAGER;
    else if (nodes !== 1 || elements !== 1) sleeper.flags |= RANGED;
    else if (tops.length === 1 && !hasLeave) sleeper.flags |= SINGLE;
    (rows[index] as SleeperRow)[2] = sleeper.flags;
  }
}

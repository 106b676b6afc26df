import { isSendable, sendable } from '../../resume/server-only.ts';
import { Store } from '../../signal/store.ts';
import { Component } from '../../view/component/component.ts';
import {
  given,
  type Instance,
  mergedInto,
  owned,
  place,
  shownProps,
  shownState,
} from '../../view/component/instance.ts';
import { isKind } from '../../view/kinds.ts';
import { expanded, type Kind, type Props, ViewNode } from '../../view/vnode.ts';
import { describeInstance, transientFields, transientOf, transientProps } from './describe-instance.ts';
import { type Description, refuse } from './description.ts';

/** The symbols under which the library keeps what is not a component's state. */
export const OUR_SYMBOLS: readonly symbol[] = [given, owned, place, shownProps, shownState, mergedInto];

/** What a message calls the kinds of node that users know by other names. */
const KIND_NAMES: Partial<Record<Kind, string>> = { provider: 'context', consumer: 'context' };

const NONE: ReadonlySet<string> = /* @__PURE__ */ new Set();

/** Props or state without the names that are transient. Props lose their key too, which stays on the server. */
export function without(fields: object, transient: ReadonlySet<string>, key?: 'key'): Props {
  const copy: Record<string, unknown> = {};
  for (const name in fields) {
    if (name === key || (transient.size > 0 && transient.has(name))) continue;
    const value = (fields as Props)[name];
    if (name !== '__proto__') copy[name] = value;
    else Object.defineProperty(copy, name, { value, enumerable: true, writable: true });
  }
  return isSendable(fields) ? sendable(copy) : copy;
}

/** The state of a component, as it is sent. */
export const sentState = ({ state }: Instance, transient: ReadonlySet<string>): unknown =>
  [...transient].some((name) => name in Object(state)) ? without(Object(state), transient) : state;

/** Gives the function that describes components, stores and VNodes for one state. */
export function viewDescriber(): (value: object) => Description | undefined {
  /** For each key, one that tells the same nodes apart and holds nothing. */
  const opaqueKeys = new Map<unknown, object | null>([[null, null]]);

  return (value) => {
    if (value instanceof Component) return describeComponent(value as object as Instance);
    if (value.constructor === Store)
      return { kind: 'store', parts: { value: (value as Store<unknown>).value } };
    if (!(value instanceof ViewNode)) return undefined;
    const kind = KIND_NAMES[value.driver.kind] ?? value.driver.kind;
    if (!/^(element|fragment|comment|raw|class|function)$/.test(kind))
      refuse(`it is ${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind} node`, 'Make it in render() instead.');
    const { type, key, props, children } = expanded(value);
    if (!opaqueKeys.has(key)) opaqueKeys.set(key, {});
    if (isKind(value, 'class') && transientFields(value.type).has('props'))
      refuse('it is the node of a component whose props are transient', 'Make it in render() instead.');
    return {
      kind: 'vnode',
      head: [kind, isKind(value, 'comment') ? value.data : type],
      parts: { key: opaqueKeys.get(key), props: without(props, NONE, 'key'), children },
    };
  };
}

/** Describes an instance that is not in the page, and so has no row. */
function describeComponent(instance: Instance): Description {
  const { head, fields } = describeInstance(instance, OUR_SYMBOLS);
  const transient = transientOf(instance.constructor);
  // Without the defaults, which the browser has too, and which may be functions.
  const props = transient.has('props') || transient.has('children') ? undefined : instance[given];
  return {
    kind: 'component',
    head,
    parts: { props: props && without(props, transientProps(instance), 'key') },
    fields: fields
      .filter(([key]) => key !== 'props' && key !== 'children')
      .map(([key, field]) => [key, key === 'state' ? sentState(instance, transient) : field]),
  };
}

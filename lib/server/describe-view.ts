import { describeInstance, transientOf } from '../resume/describe-instance.ts';
import { type Description, refuse } from '../resume/description.ts';
import { DIGESTED, keyDigest } from '../resume/digest.ts';
import { Store } from '../signal/store.ts';
import { Component } from '../view/component/component.ts';
import {
  given,
  type Instance,
  owned,
  place,
  shownProps,
  shownState,
  standIn,
} from '../view/component/instance.ts';
import { isKind } from '../view/kinds.ts';
import { expanded, type Kind, type Props, ViewNode } from '../view/vnode.ts';
import { withoutKey } from './sleeper-table.ts';

/** What the page format calls the kinds of node that it has other names for. */
const STORED_KINDS: Partial<Record<Kind, string>> = {
  class: 'component',
  function: 'component',
  provider: 'context',
  consumer: 'context',
};

/** Gives the function that describes components and VNodes for one state. `sent` has the props of its sleepers. */
export function viewDescriber(
  sent: ReadonlyMap<object, Props | undefined>,
): (value: object) => Description | undefined {
  const standIns = new Map<unknown, object>();

  /** A key that tells the same nodes apart, and holds nothing. */
  function opaque(key: unknown): unknown {
    if (key === null) return null;
    const digest = keyDigest(key);
    if (digest) return DIGESTED + digest;
    if (!standIns.has(key)) standIns.set(key, {});
    return standIns.get(key);
  }

  return (value) => {
    if (value instanceof Component) return describeComponent(value as object as Instance, sent);
    if (value.constructor === Store)
      return { kind: 'store', head: { value: (value as Store<unknown>).value } };
    if (!(value instanceof ViewNode)) return undefined;
    const kind = STORED_KINDS[value.driver.kind] ?? value.driver.kind;
    if (/^(lazy|portal|context|observer|awaited|id)$/.test(kind))
      refuse(`it is ${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind} node`, 'Make it in render() instead.');
    const { type, key, props, children } = expanded(value);
    const own = isKind(value, 'comment') ? { content: value.data } : withoutKey(props);
    return { kind: 'vnode', head: { kind, type, key: opaque(key), props: own, children } };
  };
}

function describeComponent(instance: Instance, sent: ReadonlyMap<object, Props | undefined>): Description {
  const { head, fields } = describeInstance(instance, [given, owned, place, shownProps, shownState, standIn]);
  const transient = transientOf(instance.constructor);
  const own = transient.has('props') || transient.has('children') ? undefined : instance[given];
  // Without the defaults, which the browser has too, and which may be functions.
  const props = sent.has(instance) ? sent.get(instance) : own && withoutKey(own);
  return {
    kind: 'component',
    head: { ...head, props },
    fields: fields.filter(([key]) => key !== 'props' && key !== 'children'),
  };
}

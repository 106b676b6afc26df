import { describeInstance } from '../resume/describe-instance.ts';
import { type Description, refuse } from '../resume/description.ts';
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
import { expanded, type Kind, ViewNode } from '../view/vnode.ts';
import { Sleeper, type Sleepers } from './sleepers.ts';

/** What the page format calls the kinds of node that it has other names for. */
const STORED_KINDS: Partial<Record<Kind, string>> = {
  class: 'component',
  function: 'component',
  provider: 'context',
  consumer: 'context',
};

/** Describes components, VNodes and sleepers for the state. */
export function describeView(value: object, sleepers: Sleepers): Description | undefined {
  if (value instanceof Component) {
    const { head, fields } = describeInstance(value, [given, owned, place, shownProps, shownState, standIn]);
    // Without the defaults, which the browser has too, and which may be functions.
    const props = sleepers.props.has(value)
      ? sleepers.props.get(value)
      : (value as object as Instance)[given];
    return {
      kind: 'component',
      head: { ...head, props },
      fields: fields.filter(([key]) => key !== 'props' && key !== 'children'),
    };
  }
  if (value instanceof Sleeper) {
    const { instance, parent = null, key, alone, eager, styled } = value;
    return { kind: 'sleeper', head: { instance, parent, key, alone, eager, styled } };
  }
  if (!(value instanceof ViewNode)) return undefined;
  const kind = STORED_KINDS[value.driver.kind] ?? value.driver.kind;
  if (/^(lazy|portal|context)$/.test(kind)) refuse(`it is a ${kind} node`, 'Make it in render() instead.');
  const { type, key, props, children } = expanded(value);
  const head = { kind, type, key, props, children };
  if (isKind(value, 'comment')) return { kind: 'vnode', head: { ...head, props: { content: value.data } } };
  return { kind: 'vnode', head };
}

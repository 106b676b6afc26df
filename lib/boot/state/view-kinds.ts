import { makersOf } from '../../resume/arrow-fields.ts';
import { badState } from '../../resume/boot-error.ts';
import { lazyClasses } from '../../resume/lazy-classes.ts';
import type { Registrable } from '../../resume/registry.ts';
import { hasMethod, SFunc } from '../../resume/sfunc.ts';
import { Store } from '../../signal/store.ts';
import { componentNode } from '../../view/component/comp.ts';
import { Component } from '../../view/component/component.ts';
import { given, giveProps, type Instance, type Statics } from '../../view/component/instance.ts';
import { commentNode } from '../../view/nodes/comment.ts';
import { driverForTag } from '../../view/nodes/driver-for-tag.ts';
import { raw } from '../../view/nodes/raw.ts';
import { elementNode } from '../../view/render/element.ts';
import { fragmentNode } from '../../view/render/reconcile.ts';
import { noChildren, noProps, type Props } from '../../view/vnode.ts';
import { results } from '../../view/waiting/settled.ts';
import { isPending, whenDefined } from '../wake/lazy.ts';
import { classOf } from './data-kinds.ts';
import { defineFields, type Kind } from './data-reader.ts';

/** What the kinds of one state share. */
export interface Revival {
  /** The instances of registered classes, whose `@client` methods are to run. */
  readonly instances: object[];
  /** What is done only when the whole state has been read and accepted. */
  readonly steps: (() => void)[];
}

/** The class with an id, or its placeholder until it has been fetched. */
export const componentClass = (id: string): Registrable =>
  lazyClasses?.placeholderFor(id, Component) ?? classOf(id);

/** Gives a component that no constructor has made its props. */
export function reviveProps(instance: Instance, props: Props): void {
  instance[given] = props;
  giveProps(instance, instance.constructor as Statics, props);
  // The defaults come with the class.
  if (isPending(instance)) whenDefined(instance, () => reviveProps(instance, instance[given] ?? props));
}

function nodeOf(kind: string, type: string): object {
  if (kind === 'element') return elementNode(driverForTag(type), type, null, noProps, noChildren);
  if (kind === 'comment') return commentNode(type);
  if (kind === 'raw') return raw(type);
  return kind === 'fragment' ? fragmentNode(noChildren) : componentNode(type, null, noProps);
}

/** The kinds that a page of components adds to plain data. */
export const viewKinds = ({ instances, steps }: Revival): Record<string, Kind> => ({
  class: (id: string) => [componentClass(id)],
  component(id: string) {
    const instance: Instance = Object.create(componentClass(id).prototype);
    instances.push(instance);
    return [
      instance,
      ([props, ...fields]) => {
        defineFields(instance, fields);
        steps.push(() => reviveProps(instance, (props ?? noProps) as Props));
      },
    ];
  },
  vnode(kind: string, type: string) {
    const node = nodeOf(kind, type);
    return [node, ([key, props, children]) => Object.assign(node, { key, props, children })];
  },
  sfunc(name: string) {
    const sfunc = Object.create(SFunc.prototype);
    return [
      sfunc,
      ([target]) => {
        if (!hasMethod(target, name)) badState('method', name);
        Object.assign(sfunc, { target, name });
      },
    ];
  },
  /** An arrow-function field. That of a lazy class is made at its first call, which fetches the code. */
  arrow(target: object, name: string, depth: number) {
    const make = () => makersOf(target, name)[depth]?.call(target) ?? badState('arrow', name);
    const callLater = (...args: unknown[]) =>
      lazyClasses?.waitFor([target.constructor], () => make()(...args)) ? undefined : make()(...args);
    return [isPending(target) ? callLater : make()];
  },
  store() {
    const store = new Store<unknown>(undefined);
    return [store, ([value]) => store.set(value)];
  },
  /** A promise comes back settled, which `awaited` can see at once. */
  promise(ok: boolean) {
    let fill: ((parts: unknown[]) => void) | undefined;
    const promise = new Promise((resolve, reject) => {
      fill = ([value]) => {
        results.set(promise, ok ? { ok, value } : { ok, error: value });
        (ok ? resolve : reject)(value);
      };
    });
    // The server has shown the failure already.
    promise.catch(() => {});
    return [promise, fill];
  },
});

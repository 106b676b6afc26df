import { badState } from '../resume/boot-error.ts';
import { filled } from '../resume/revive-data.ts';
import { classOf, defineFields, type Reviver } from '../resume/state-reader.ts';
import { componentNode } from '../view/component/comp.ts';
import { Component } from '../view/component/component.ts';
import { given, giveProps, type Instance, type Statics } from '../view/component/instance.ts';
import { commentNode } from '../view/nodes/comment.ts';
import { driverForTag } from '../view/nodes/driver-for-tag.ts';
import { raw } from '../view/nodes/raw.ts';
import { fragmentNode } from '../view/render/reconcile.ts';
import { type Child, noProps, type Props, ViewNode } from '../view/vnode.ts';
import type { Revival } from './revival.ts';
import { Sleeper } from './sleeper.ts';

function nodeOf([kind, type, key, props, children]: readonly unknown[]): Partial<ViewNode> {
  const sample =
    kind === 'element'
      ? { driver: driverForTag(type as string) }
      : kind === 'fragment'
        ? fragmentNode([])
        : kind === 'comment'
          ? commentNode('')
          : kind === 'raw'
            ? (raw('') as ViewNode)
            : componentNode(type, null, noProps);
  return {
    driver: sample.driver,
    type,
    key,
    props: props as Props,
    children: children as Child[],
    data: null,
  };
}

/** The revivers for components, VNodes and sleepers. */
export function viewRevivers({ instances, steps }: Revival): Record<string, Reviver> {
  return {
    component: filled(
      (head): Instance => Object.create(classOf(head(0)).prototype),
      (instance, parts) => {
        const props = (parts[1] ?? noProps) as Props;
        defineFields(instance, parts, 2, true);
        instances.push(instance);
        // The props may not have been filled yet.
        steps.push(() => {
          instance[given] = props;
          giveProps(instance, instance.constructor as Statics, props);
        });
      },
    ),
    vnode: filled(
      () => Object.create(ViewNode.prototype),
      (vnode, parts) => {
        Object.assign(vnode, nodeOf(parts));
        // The format has a comment's text among its props, which may not have been filled yet.
        if (parts[0] === 'comment') steps.push(() => Object.assign(vnode, { data: vnode.props.content }));
      },
    ),
    sleeper: filled(
      () => new Sleeper(),
      (sleeper, [instance, parent, key, alone, eager, styled]) => {
        if (!(instance instanceof Component) || !(parent === null || parent instanceof Sleeper))
          badState('a component is not one');
        Object.assign(sleeper, { instance, parent: parent ?? undefined, key, alone, eager, styled });
      },
    ),
  };
}

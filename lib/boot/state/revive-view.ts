import type { Registrable } from '../../resume/registry.ts';
import { filled } from '../../resume/revive-data.ts';
import { classOf, defineFields, type Reviver } from '../../resume/state-reader.ts';
import { componentNode } from '../../view/component/comp.ts';
import { given, giveProps, type Instance, type Statics } from '../../view/component/instance.ts';
import { commentNode } from '../../view/nodes/comment.ts';
import { driverForTag } from '../../view/nodes/driver-for-tag.ts';
import { raw } from '../../view/nodes/raw.ts';
import { fragmentNode } from '../../view/render/reconcile.ts';
import { type Child, noProps, type Props, ViewNode } from '../../view/vnode.ts';
import { isPending, standInFor, whenDefined } from '../wake/lazy.ts';
import type { Revival } from './revival.ts';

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

/** The class with an id, or the one that stands in for it until it has been fetched. */
export const componentClass = (id: unknown): Registrable => standInFor(`${id}`) ?? classOf(id);

/** The revivers for components and VNodes. */
export function viewRevivers({ instances, steps }: Revival): Record<string, Reviver> {
  return {
    class: ({ head }) => componentClass(head(0)),
    component: filled(
      (head): Instance => Object.create(componentClass(head(0)).prototype),
      (instance, parts) => {
        const props = (parts[1] ?? noProps) as Props;
        defineFields(instance, parts, 2, true);
        instances.push(instance);
        // The props may not have been filled yet.
        steps.push(() => {
          instance[given] = props;
          giveProps(instance, instance.constructor as Statics, props);
          // The defaults come with the class.
          if (isPending(instance))
            whenDefined(instance, () =>
              giveProps(instance, instance.constructor as Statics, instance[given] ?? props),
            );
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
  };
}

import type { ConsumerNode } from './component/context.ts';
import type { ProviderNode } from './component/context-types.ts';
import type { ClassNode, FunctionNode } from './component/instance.ts';
import type { CommentNode } from './nodes/comment.ts';
import type { LazyNode } from './nodes/lazy.ts';
import type { RawNode } from './nodes/raw.ts';
import type { IdNode } from './nodes/with-id.ts';
import type { ElementNode } from './render/element.ts';
import type { Mounted } from './render/mounted.ts';
import type { RootNode } from './render/root.ts';
import type { TextNode } from './render/text.ts';
import type { ObserverNode } from './stores/observe.ts';
import type { Kind, ViewNode } from './vnode.ts';
import type { AwaitedNode } from './waiting/awaited.ts';

/** The description of each kind of node, for code that reads a tree without rendering it to the DOM. */
interface Nodes {
  text: TextNode;
  element: ElementNode;
  fragment: ViewNode;
  comment: CommentNode;
  raw: RawNode;
  portal: RootNode;
  lazy: LazyNode;
  class: ClassNode;
  function: FunctionNode;
  provider: ProviderNode;
  consumer: ConsumerNode;
  observer: ObserverNode;
  awaited: AwaitedNode;
  id: IdNode;
}

/** A node of one kind. Its driver tells TypeScript that the nodes of other kinds are not this one. */
export type NodeOf<Of extends Kind> = Nodes[Of] & { readonly driver: { readonly kind: Of } };

/** Whether a node is of a kind. */
export function isKind<Of extends Kind>(node: ViewNode, kind: Of): node is NodeOf<Of> {
  return node.driver.kind === kind;
}

/** Whether a record is that of a kind of node. */
export function holds<Of extends Kind>(mounted: Mounted, kind: Of): mounted is Mounted<NodeOf<Of>> {
  return mounted.vnode.driver.kind === kind;
}

// The bits of `Mounted.flags`. This file imports nothing, which lets bundlers inline the numbers.

/** The two bits that hold the namespace of this node's children. Inherited. */
export const NAMESPACE = 3;
/** Inside a component that has styles. Inherited. */
export const STYLED = 4;
/** Is, has been or is inside an element with `contenteditable`. Inherited. */
export const EDITABLE = 8;
/** The bits that a node takes from its parent. */
export const INHERITED = 15;
/** Has a DOM parent of its own for its children: an element, a portal or a root. */
export const HOST = 16;
/** A host whose DOM parent belongs to someone else: a portal or a root. */
export const ROOT = 32;
/** This node or a descendant has work to do when removed. Other subtrees are dropped unvisited. */
export const TEARDOWN = 64;
/** Taken out of the tree. Set on the top of a removed subtree and on all that teardown visits. */
export const REMOVED = 128;
/** Waits in the queue for a render. */
export const DIRTY = 256;
/** A component whose next render `shouldUpdate` cannot refuse. */
export const FORCED = 512;
/** Something here or below threw, so even an unchanged VNode is patched again. */
export const FAILED = 1024;
/** The one record of a template's clone, whose inner elements have none of their own. */
export const CLONED = 2048;
/** A component whose `didMount` has had its turn. */
export const STARTED = 4096;
/** A component whose `willMount` has returned. */
export const PREPARED = 8192;
/** An element that is getting its first attributes, so no script or event can have touched it. */
export const NEW = 16384;
/** A host that has had a text with a record of its own. No other can have a displaced one. */
export const TEXTS = 32768;
/** The bits from here up count the node's ancestors, so the deeper of two nodes has the greater flags. */
export const LEVEL = 65536;

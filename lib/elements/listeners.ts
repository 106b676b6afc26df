import { explain } from '../markup/explain.ts';
import { unhidden } from '../markup/unhidden.ts';
import type { Class } from '../resume/registry.ts';
import { SFunc } from '../resume/sfunc.ts';
import { bindingOf, type Listener, nodeOf, ownerOf } from './binding.ts';
import { fromDom, type TreeNode, toDom } from './tree-node.ts';

/** The event for a list of names such as `'click keypress'`. An unknown name gives `Event`. */
export type EventOf<Types extends string> = Types extends `${infer First} ${infer Rest}`
  ? EventOf<First> | EventOf<Rest>
  : Types extends keyof HTMLElementEventMap
    ? HTMLElementEventMap[Types]
    : Types extends ''
      ? never
      : Event;

type Handler = Listener['handler'];

/** A listener as the DOM calls it. */
class DomListener implements Listener {
  readonly node: TreeNode;
  readonly type: string;
  readonly handler: Handler;
  readonly from: Class | undefined;

  constructor(node: TreeNode, type: string, handler: Handler, from: Class | undefined) {
    this.node = node;
    this.type = type;
    this.handler = handler;
    this.from = from;
  }

  handleEvent(event: Event): void {
    if (!this.from) return void this.handler.call(event);
    // An event that does not bubble can only be caught on its way down.
    if (event.bubbles === (event.eventPhase === event.CAPTURING_PHASE)) return;
    const { from } = this;
    const target = fromDom(event.target as Node);
    // By the event's path, since a listener further in may have removed the target.
    const path = event.composedPath();
    const instance = path
      .slice(path.indexOf(event.target as Node), path.indexOf(event.currentTarget as Node))
      .map((node) => ownerOf<object>(node))
      .find((owner) => owner instanceof from);
    // Each element that the pointer enters or leaves gets an event of its own.
    if (!instance || (/^(mouse|pointer)(enter|leave)$/.test(event.type) && nodeOf(instance) !== target))
      return;
    this.handler.call(event, instance);
  }

  connect(method: 'addEventListener' | 'removeEventListener'): void {
    unhidden(toDom(this.node))?.[method](this.type, this);
    if (this.from) unhidden(toDom(this.node))?.[method](this.type, this, true);
  }
}

function namesIn(types: string): string[] {
  const names = typeof types === 'string' && types.match(/\S+/g);
  if (names) return names;
  throw new TypeError(explain('element', 'events', JSON.stringify(types)));
}

/** Adds a listener for each of some events, unless the same is there already. */
export function addListeners(owner: object, types: string, handler: unknown, from?: Class): void {
  if (!(handler instanceof SFunc)) {
    throw new TypeError(explain('element', 'listener'));
  }
  const binding = bindingOf(owner);
  binding.listeners ??= [];
  for (const type of namesIn(types)) {
    if (
      binding.listeners.some(
        (other) => other.type === type && other.from === from && other.handler.equals(handler),
      )
    )
      continue;
    const listener = new DomListener(binding.node, type, handler, from);
    binding.listeners.push(listener);
    listener.connect('addEventListener');
  }
}

/** Removes listeners. Whatever is not given matches all. */
export function removeListeners(
  owner: object,
  from: Class | undefined,
  types?: string,
  handler?: SFunc<unknown>,
): void {
  const binding = bindingOf(owner);
  const names = types === undefined ? undefined : namesIn(types);
  binding.listeners = binding.listeners?.filter((listener) => {
    const goes =
      listener.from === from &&
      (names?.includes(listener.type) ?? true) &&
      (!handler || listener.handler.equals(handler));
    if (goes) listener.connect('removeEventListener');
    return !goes;
  });
}

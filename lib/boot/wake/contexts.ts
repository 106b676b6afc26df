// A context has no name, so the page says of each value that a sleeper has read where its provider stands, and what
// the context's default looks like. The first finds the value once the provider is awake. The second finds it
// before that, if no other context on either side has such a default. For any other, the components above wake.

import { mix } from '../../resume/digest.ts';
import { PROVIDED, type SentContext } from '../../resume/format.ts';
import { contextsLike } from '../../view/component/context.ts';
import { type Context, likeness, read } from '../../view/component/context-types.ts';
import type { Hooks } from '../../view/hooks.ts';
import { holds } from '../../view/kinds.ts';
import type { Mounted, Slot } from '../../view/render/mounted.ts';
import { type Adoption, force, type Position } from '../adopt/adoption.ts';
import { isAlike } from './is-alike.ts';
import type { Sleeper } from './sleeper.ts';

/** The trail of each provider that a waking render has made. */
const trails = /* @__PURE__ */ new WeakMap<Mounted, number>();
/** The sleeper of each root that one has to itself. */
export const rootOwners: WeakMap<Mounted, Sleeper> = /* @__PURE__ */ new WeakMap();
/** What each record has been given in the place of providers that sleep. */
const readFromState = /* @__PURE__ */ new WeakMap<Mounted, Map<Context<unknown>, unknown>>();
/** The values that the render which is running has to repeat. */
let repeated: readonly SentContext[] | undefined;

/** Takes the place of `create` for a provider. */
export function adoptProvider(record: Mounted, position: Position, adoption: Adoption): void {
  trails.set(record, position.trail);
  adoption.create(record, position);
}

function ownerAbove(record: Mounted): Sleeper | undefined {
  let root = record;
  while (root.parent) root = root.parent;
  return rootOwners.get(root);
}

/** Runs a sleeper's first render. One whose values were not sent has those of the sleeper around it. */
export function readingAs(sleeper: Sleeper, render: () => void): void {
  const outer = repeated;
  repeated = sleeper.contexts ?? outer;
  try {
    render();
  } finally {
    repeated = outer;
  }
}

/** Gives the hook that finds the server's values for readers that are waking, or whose providers sleep. */
export const contextHook =
  (wake: (sleeper: Sleeper) => void): Hooks['readContext'] =>
  (reader, context, provider) => {
    if (provider) {
      const sent = repeated?.find(({ at }) => at === trails.get(provider));
      if (!sent || isAlike(sent.value, provider.vnode.data, 1)) return undefined;
      force(reader);
      return [sent.value];
    }
    const owner = ownerAbove(reader);
    if (!owner?.parent || !(owner.flags & PROVIDED)) return undefined;
    const id = contextsLike.get(context[likeness]) === 1 && mix(0, context[likeness]);
    // Only the nearest provider of a context above the owner can have been read from there.
    const sent = owner.contexts?.find((each) => each.id === id);
    if (sent) {
      readFromState.set(reader, (readFromState.get(reader) ?? new Map()).set(context, sent.value));
      return [sent.value];
    }
    wake(owner.parent);
    return ownerAbove(reader) === owner ? undefined : [context[read](reader)];
  };

/**
 * Has the record of a sleeper patched, and so woken, when a value that it shows changes: now, if the provider's
 * first render has given another than the server's.
 */
export function followContexts({ contexts = [] }: Sleeper, record: Mounted): void {
  for (const sent of contexts) {
    let at: Slot = record.parent;
    while (at && trails.get(at) !== sent.at) at = at.parent;
    if (at && holds(at, 'provider')) {
      at.vnode.type[read](record);
      if (!isAlike(sent.value, at.vnode.data, 1)) force(record);
    } else if (!ownerAbove(record)?.contexts?.includes(sent)) force(record);
  }
}

/** Has a record that has just joined its parent's tree read from the providers there. */
export function readAgain(reader: Mounted): void {
  const values = readFromState.get(reader) ?? [];
  readFromState.delete(reader);
  for (const [context, value] of values) if (!isAlike(value, context[read](reader), 1)) force(reader);
}

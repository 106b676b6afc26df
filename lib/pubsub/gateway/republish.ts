import type { PublishOptions } from '../bus/pubsub.ts';
import type { RelayPublisher } from '../bus/relaying.ts';
import type { Unserialize } from '../contract/json.ts';
import { parseJson } from '../contract/parse-json.ts';
import { Mistake } from './faults.ts';
import { leavesRead, narrow } from './narrow.ts';
import { areSame, leavesOf } from './same-value.ts';

/** A page's message, and what its rule's codec has made of it. */
export interface Received {
  readonly where: string;
  readonly body: Uint8Array;
  readonly value: unknown;
  readonly unserialize: Unserialize;
}

function encode({ serialize }: RelayPublisher, value: unknown): Uint8Array | undefined {
  try {
    return new Uint8Array(serialize(value));
  } catch {
    return undefined;
  }
}

/**
 * Gives the function that publishes a page's message, in the form from which consumers decode the very value
 * that the rule has allowed. That is the value itself, unless their schema would convert it a second time.
 */
export async function republish(
  publisher: RelayPublisher,
  { where, body, value, unserialize }: Received,
  isSubscribersSchema: (schema: object) => boolean,
): Promise<(options: PublishOptions) => Promise<void>> {
  const asValue = (options: PublishOptions) => publisher.publish(value, options);
  const encoded = encode(publisher, value);
  const asEncoded = (options: PublishOptions) => publisher.forward(value, options, encoded as Uint8Array);
  if (encoded && areEqual(encoded, body)) return asEncoded;

  const { json } = publisher.serialize;
  const own = unserialize.json?.schema;
  // What consumers decode with, as far as the contract tells.
  const reader = json?.schema ? json.unserialize : unserialize;
  const expected = leavesOf(value);
  const readsRight = (leaves: unknown[] | undefined) => leaves !== undefined && areSame(leaves, expected);
  if (encoded && readsRight(await leavesRead(reader, encoded))) return asEncoded;
  if (json && !json.schema && !(own && isSubscribersSchema(own))) return asValue;

  const narrowed = await narrow(unserialize, body, value);
  const sent = parseJson(narrowed);
  const isOtherFormat = encoded && (sent === undefined) !== (parseJson(encoded) === undefined);
  // If the rule converts nothing, the consumers' conversion is the only one.
  if (isOtherFormat || (encoded && areEqual(encoded, narrowed))) return asValue;
  if (reader !== unserialize && json?.schema !== own) {
    const leaves = await leavesRead(reader, narrowed);
    // The page has a form of its own, which the rule turns into the publisher's.
    if (!leaves) return asValue;
    if (!readsRight(leaves)) {
      throw new Mistake(
        `${where}: Its rule's schema and the contract's both convert the message, and differently. Use one schema for both.`,
      );
    }
  }
  return (options) => publisher.forward(sent ?? value, options, narrowed);
}

/** A plain loop, which on a long message is many times as quick as `every`. */
function areEqual(one: Uint8Array, other: Uint8Array): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

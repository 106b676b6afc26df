import type { Outcome } from '../../signal/index.ts';
import { decode, failureOf } from './decode.ts';
import { copyOf, type Encoded } from './encoded.ts';
import { toOutcome, type Unserialize } from './json.ts';
import type { StandardSchema } from './standard-schema.ts';

/**
 * Like `decode`, for the body of a frame. In JSON, an empty one stands for undefined, which it cannot hold
 * and a schema may take.
 */
export function decodeOptional(
  name: string,
  unserialize: Unserialize,
  body: Encoded,
): Outcome<unknown> | Promise<Outcome<unknown>> {
  // A codec of the user's may keep its bytes, or read their whole buffer.
  if (!unserialize.json) return decode(name, unserialize, copyOf(body));
  if (body.length > 0) return decode(name, unserialize, body as Uint8Array);
  const schema = unserialize.json.schema as StandardSchema<unknown, unknown> | undefined;
  const validate = async () =>
    toOutcome((await schema?.['~standard'].validate(undefined)) ?? { value: undefined });
  return validate().catch(failureOf);
}

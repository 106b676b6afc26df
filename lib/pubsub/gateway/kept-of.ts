import type { Outcome } from '../../signal/index.ts';
import { messageOf } from '../base/errors.ts';
import { isJsonPrimitive, isRecord } from '../base/settings.ts';
import { decodeOptional } from '../contract/decode-optional.ts';
import type { Encoded } from '../contract/encoded.ts';
import type { Codec, Unserialize } from '../contract/json.ts';
import type { StandardSchema } from '../contract/standard-schema.ts';
import { narrow } from './narrow.ts';
import { removeOrBlank } from './surplus.ts';

/** Whether both are the same data, which JSON holds as it is. */
function isSameJson(one: unknown, other: unknown): boolean {
  if (isJsonPrimitive(one)) return one === other;
  if (Array.isArray(one)) {
    if (!Array.isArray(other) || one.length !== other.length) return false;
    for (let index = 0; index < one.length; index++) if (!isSameJson(one[index], other[index])) return false;
    return true;
  }
  if (
    !isRecord(one) ||
    !isRecord(other) ||
    (Object.getPrototypeOf(one) ?? Object.prototype) !== Object.prototype
  )
    return false;
  const keys = Object.keys(one);
  return keys.length === Object.keys(other).length && keys.every((key) => isSameJson(one[key], other[key]));
}

/** Most schemas only check and drop. What such a one gives passes it again unchanged, so that can be sent as it is. */
function checkedOnly(schema: object | undefined, value: unknown): unknown {
  const standard = (schema as StandardSchema<unknown, unknown> | undefined)?.['~standard'];
  const outputOf = (input: unknown) => {
    const result = standard?.validate(input);
    if (result && 'then' in result) result.then(undefined, () => {});
    else if (!result?.issues) return result?.value;
    return undefined;
  };
  try {
    // The schema is to see what JSON makes of the value, and `toJSON` may hide fields.
    const output = standard && isSameJson(value, value) ? outputOf(value) : undefined;
    return output !== undefined && isSameJson(output, outputOf(output)) ? output : undefined;
  } catch {
    return undefined;
  }
}

/** Encodes what the server's code gave for a page, with only what the codec keeps. Throws if it does not fit. */
export function keptOf(codec: Codec<unknown>, value: unknown): Encoded | Promise<Encoded> {
  const plain = checkedOnly((codec.unserialize as Unserialize).json?.schema, value);
  if (plain !== undefined) return JSON.stringify(plain);
  const isJson = 'json' in codec.serialize;
  const given = value === undefined && isJson ? new Uint8Array() : codec.serialize(value);
  // A codec of the user's may reuse its buffer.
  const bytes = isJson ? given : new Uint8Array(given);
  const keep = (content: Outcome<unknown>) => {
    if (!content.ok)
      throw new TypeError(`its result is not what the contract says: ${messageOf(content.error)}`);
    return narrow(codec.unserialize, bytes, content.value, removeOrBlank);
  };
  const content = decodeOptional('', codec.unserialize, bytes);
  return content instanceof Promise ? content.then(keep) : keep(content);
}

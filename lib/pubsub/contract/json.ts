import { failure, type Outcome, success } from '../../signal/index.ts';
import { messageOf } from '../base/errors.ts';
import { show } from '../base/settings.ts';
import { failureOf, PendingCheck } from './decode.ts';
import { givesFreshBytes } from './fresh-bytes.ts';
import { describeIssues, type SchemaResult, type StandardSchema } from './standard-schema.ts';

/** Both directions of a wire format. The two types differ when a schema transforms what it reads. */
export interface Codec<Sent, Received = Sent> {
  /** Gives the bytes of a message, or throws. */
  readonly serialize: (message: Sent) => Uint8Array;
  /** Reads a message from bytes. Never throws. */
  readonly unserialize: (bytes: Uint8Array) => Outcome<Received>;
}

/**
 * V8 keeps a copy of up to 64 bytes inside its heap, and a TextDecoder must first move it out, which takes
 * longer than all the rest of a delivery.
 */
function shortAscii(bytes: Uint8Array): string | undefined {
  if (!(bytes instanceof Uint8Array) || bytes.length > 64) return undefined;
  for (let index = 0; index < bytes.length; index++) if ((bytes[index] as number) > 127) return undefined;
  return Reflect.apply(String.fromCharCode, undefined, bytes);
}

function toOutcome(result: SchemaResult<unknown>): Outcome<unknown> {
  if (!result.issues) return success(result.value);
  const message = `The message does not fit its schema: ${describeIssues(result.issues)}`;
  return failure(new Error(message, { cause: result.issues }));
}

/**
 * Makes a codec for JSON in UTF-8. The type is taken on trust; pass a schema to check it.
 *
 * @example
 * const order = json<{ id: number }>();
 */
export function json<Message = unknown>(): Codec<Message>;
/**
 * Makes a codec for JSON in UTF-8 that checks each message it reads with a Standard Schema.
 *
 * @example
 * const order = json(v.object({ id: v.number() }));
 */
export function json<Sent, Received = Sent>(schema: StandardSchema<Sent, Received>): Codec<Sent, Received>;
export function json(schema?: StandardSchema<unknown, unknown>): Codec<unknown> {
  if (schema !== undefined && typeof schema?.['~standard']?.validate !== 'function') {
    throw new TypeError(
      `json() takes a Standard Schema, which has ~standard.validate, but it got ${show(schema)} without one.`,
    );
  }
  const encoder = new TextEncoder();
  const decoder = new TextDecoder('utf-8', { fatal: true });

  const codec: Codec<unknown> = {
    serialize(message) {
      const text = JSON.stringify(message);
      if (text === undefined) throw new TypeError(`JSON cannot hold ${show(message)}. Publish null instead.`);
      return encoder.encode(text);
    },

    unserialize(bytes) {
      let value: unknown;
      try {
        value = JSON.parse(shortAscii(bytes) ?? decoder.decode(bytes));
      } catch (cause) {
        return failure(new Error(`The message is not JSON in UTF-8: ${messageOf(cause)}`, { cause }));
      }
      if (!schema) return success(value);
      try {
        const result = schema['~standard'].validate(value);
        if (!('then' in result)) return toOutcome(result);
        return failure(new PendingCheck(Promise.resolve(result).then(toOutcome).catch(failureOf)));
      } catch (thrown) {
        return failureOf(thrown);
      }
    },
  };
  givesFreshBytes.add(codec.serialize);
  return codec;
}

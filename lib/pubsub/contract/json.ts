import { hasMode } from '../../markup/mode.ts';
import { failure, type Outcome, success } from '../../signal/index.ts';
import { errorTexts } from '../base/error-texts.ts';
import { messageOf } from '../base/errors.ts';
import { explain, installTexts } from '../base/explain.ts';
import { failureOf, PendingCheck } from './decode.ts';
import type { Encoded } from './encoded.ts';
import type { SchemaResult, StandardSchema } from './standard-schema.ts';

declare const process: { env: { NODE_ENV?: string } };

/**
 * Both directions of a wire format. The two types differ when a schema transforms what it reads.
 *
 * A message's body is just the bytes from `serialize`, with no wrapper, so clients in any language can read
 * and write it. The bus copies the bytes, so `serialize` may reuse one buffer. `attempt` makes the `Outcome`
 * for `unserialize` from code that may throw.
 */
export interface Codec<Sent, Received = Sent> {
  /** Gives the bytes of a message, or throws. */
  readonly serialize: (message: Sent) => Uint8Array;
  /** Reads a message from bytes. Never throws. */
  readonly unserialize: (bytes: Uint8Array) => Outcome<Received>;
}

/** What both functions of `json` tell of their codec. Its bytes are fresh, so a bus need not copy them. */
interface FromJson {
  readonly json?: { readonly schema: object | undefined; readonly unserialize: Unserialize };
}

/** Any entry's `serialize`. */
export type Serialize = Codec<unknown>['serialize'] & FromJson;
/** Any entry's `unserialize`. */
export type Unserialize = Codec<unknown>['unserialize'] & FromJson;

/** A call's body may have come as text already. */
function textOf(bytes: Encoded, decoder: TextDecoder): string {
  if (typeof bytes === 'string') return bytes;
  // V8 keeps up to 64 bytes inside its heap, and a TextDecoder must first move them out, which takes longer than all
  // the rest of a delivery.
  let index = bytes.length <= 64 ? bytes.length : -1;
  while (index > 0 && (bytes[index - 1] as number) < 128) index--;
  return index ? decoder.decode(bytes) : Reflect.apply(String.fromCharCode, undefined, bytes);
}

/** Makes an outcome of what a schema has found. */
export function toOutcome(result: SchemaResult<unknown>): Outcome<unknown> {
  if (!result.issues) return success(result.value);
  return failure(
    new Error(explain('invalid', result.issues[0]?.message, result.issues), { cause: result.issues }),
  );
}

/**
 * Makes a codec for JSON in UTF-8. The type is taken on trust; pass a schema to check it.
 *
 * - The schema runs when a message is read, and not when it is published. A gateway sends pages only the
 *   fields that it keeps.
 * - A failure's message names the first five issues with their paths. Its `cause` is the whole list.
 * - A subscriber waits for an asynchronous schema, one message at a time. If you call `unserialize` yourself
 *   with such a schema, it returns a failure that says it cannot wait.
 * - The rules of `JSON.stringify` apply: a Date arrives as a string, a Map as `{}` and `NaN` as `null`. A
 *   BigInt, a cycle or a bare `undefined` makes the publish reject.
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
  // A codec may be used before there is any bus.
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') installTexts(errorTexts);
  if (schema !== undefined && typeof schema?.['~standard']?.validate !== 'function') {
    throw new TypeError(explain('not-a-schema', schema));
  }
  const encoder = new TextEncoder();
  const decoder = new TextDecoder('utf-8', { fatal: true });

  const codec: Codec<unknown> = {
    serialize(message) {
      const text = JSON.stringify(message);
      if (text === undefined) throw new TypeError(explain('no-json', message));
      return encoder.encode(text);
    },

    unserialize(bytes) {
      let value: unknown;
      try {
        value = JSON.parse(textOf(bytes, decoder));
      } catch (cause) {
        return failure(new Error(explain('bad-json', messageOf(cause)), { cause }));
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
  const marks: FromJson = { json: { schema, unserialize: codec.unserialize } };
  for (const each of Object.values(codec)) Object.assign(each, marks);
  return codec;
}

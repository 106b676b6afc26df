import { byteLength } from './headers.ts';

let prefix: string | undefined;
let count = 0;

/** Gives 80 random bits, in 16 letters and digits. */
export function randomText(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => (byte % 32).toString(32)).join('');
}

/** Gives an id that no other message has: a random text for this process, then a counter. */
export function nextMessageId(): string {
  prefix ??= randomText();
  return `${prefix}-${++count}`;
}

/** The 32-bit FNV-1a hash. */
export function hashOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (const byte of bytes) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash;
}

/** Recognises a message that has no id when it comes back, by a hash of its body. */
export function fingerprint(bytes: Uint8Array): string {
  return `${bytes.length}:${hashOf(bytes)}`;
}

/** The attribute or property that carries a message's id, on brokers that have no field for it. */
export const idAttribute = 'heddle-id';

/** AMQP's limit holds for every driver, so that a program that works on one works on the next. */
export function isMessageId(value: unknown): boolean {
  return typeof value === 'string' && /^[^\p{Cc}\p{Cs}\p{NChar}]+$/u.test(value) && byteLength(value) <= 255;
}

import { byteLength, failureHeader, type MessageHeaders } from '../base/headers.ts';
import { show } from '../base/settings.ts';

/** The most that one message may have. */
export const maxAttributes = 100;
/** That leaves room for the id, the topic, and the cause of a dead letter's failure. */
const maxHeaders = maxAttributes - 3;
/** More than protobuf's tags and lengths take for one attribute. */
const framing = 10;

/** What attributes add to the size of a request. */
export function attributesSize(attributes: Record<string, string>): number {
  return Object.entries(attributes).reduce(
    (sum, [name, value]) => sum + byteLength(name + value) + framing,
    0,
  );
}

/** Says why Pub/Sub cannot take these headers as attributes, if it cannot. */
export function refusalOfHeaders(headers: MessageHeaders): string | undefined {
  const count = Object.keys(headers).filter((name) => name !== failureHeader).length;
  if (count > maxHeaders)
    return `There are ${count} headers, and Pub/Sub has room for at most ${maxHeaders}.`;
  for (const [name, value] of Object.entries(headers)) {
    // Google's own clients write the second kind, such as the context of a trace.
    if (/^goog(?!client_)/i.test(name))
      return `Pub/Sub keeps names that start with "goog", as the header ${show(name)} does.`;
    if (byteLength(name) > 256)
      return `The name of the header ${show(name)} is too long. Pub/Sub takes at most 256 bytes.`;
    if (byteLength(value) > 1024)
      return `The header ${show(name)} is too long. Pub/Sub takes at most 1024 bytes.`;
  }
  return undefined;
}

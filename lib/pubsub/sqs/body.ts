/** A body as SQS takes it. */
export interface Body {
  readonly text: string;
  readonly encoding?: 'base64' | 'empty';
  /** The text's length in UTF-8. */
  readonly size: number;
}

/** SQS takes only the characters that XML does. */
export const notXml = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

function asText(bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    return notXml.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

/** Writes bytes as base64. */
export const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

/** Leaves text as it is, for other clients to read, and encodes only what SQS would refuse. */
export function encodeBody(bytes: Uint8Array): Body {
  if (bytes.length === 0) return { text: '-', encoding: 'empty', size: 1 };
  const text = asText(bytes);
  if (text !== undefined) return { text, size: bytes.length };
  const base64 = toBase64(bytes);
  return { text: base64, encoding: 'base64', size: base64.length };
}

/** Gives back the published bytes. A body that is not what its attribute says is given as it came. */
export function decodeBody(text: string, encoding: string | undefined): Uint8Array {
  if (encoding === 'empty' && text === '-') return new Uint8Array();
  if (encoding !== 'base64' || text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) {
    return new TextEncoder().encode(text);
  }
  return new Uint8Array(Buffer.from(text, 'base64'));
}

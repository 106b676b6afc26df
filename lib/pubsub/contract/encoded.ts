/** Bytes, or the text whose UTF-8 they are. */
export type Encoded = Uint8Array | string;

/** Gives the bytes of either, in a buffer of their own. */
export const copyOf = (encoded: Encoded): Uint8Array<ArrayBuffer> =>
  typeof encoded === 'string' ? new TextEncoder().encode(encoded) : new Uint8Array(encoded);

import type { Encoded } from './encoded.ts';

const decoder = /* @__PURE__ */ new TextDecoder();

/** Gives undefined for what is not JSON. */
export function parseJson(json: Encoded): unknown {
  try {
    return JSON.parse(typeof json === 'string' ? json : decoder.decode(json));
  } catch {
    return undefined;
  }
}

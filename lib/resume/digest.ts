// Digests let a waking component tell whether it shows what the server wrote, without sending that twice and
// without reading a page that others may have changed. They are part of the page format.

/** Adds a text to a digest. That of nothing is 0. */
export function mix(digest: number, text: string): number {
  let mixed = digest;
  for (let index = 0; index < text.length; index++) {
    mixed = Math.imul(mixed ^ (text.charCodeAt(index) + 1), 0x5bd1e995);
    mixed ^= mixed >>> 15;
  }
  return mixed;
}

/** A digest as it is written: up to six letters and digits, or none for that of nothing. */
export const spell = (digest: number): string => (digest ? (digest >>> 2).toString(36) : '');

/** Starts a key that stands for another, whose digest follows. */
export const DIGESTED = '\0';

/** The digest of a key that is a string or a number. Any other has none. */
export function keyDigest(key: unknown): string {
  if (typeof key === 'string' && key.startsWith(DIGESTED)) return key.slice(1);
  return /^(string|number|bigint)$/.test(typeof key) ? spell(mix(0, `${typeof key} ${key}`)) : '';
}

/** The digest of all the keys from a component down to a node: that of the outer ones, and one more key. */
export function keyPath(outer: string, key: unknown): string {
  const own = keyDigest(key);
  return outer && own ? spell(mix(0, `${outer} ${own}`)) : outer || own;
}

/** The digest of a loader's dependencies. Objects count only by their place. */
export function depsDigest(deps: readonly unknown[]): string {
  return spell(
    deps.reduce<number>((digest, dep) => mix(digest, `\0${Object(dep) === dep || String(dep)}`), 0),
  );
}

/** The digest of an element's attributes. */
export function attributesDigest(markup: ReadonlyMap<string, string>): string {
  let digest = 0;
  for (const [name, text] of markup) digest = mix(digest, `\0${name}\0${text}`);
  return spell(digest);
}

/** A digest of a context's default value, which tells most contexts apart. */
export function contextDigest(defaultValue: unknown): string {
  return spell(mix(0, Object(defaultValue) === defaultValue ? typeof defaultValue : String(defaultValue)));
}

/** Sums up the children of an element, or the top of a registered component, one after another. */
export class Content {
  digest = 0;
  /** Of the `raw` HTML alone. */
  rawDigest = 0;
  /** How many elements without a key there have been. */
  unkeyed = 0;
  /** What stands before the ids of its elements: the number of an `awaited` and `~`, for the top of one. */
  prefix = '';

  text(text: string): void {
    this.digest = mix(this.digest, text);
  }

  /** Anything but a text or raw HTML, by its tag or its kind. What is inside it has a digest of its own. */
  node(name: string, detail: string): void {
    this.text(`\0${name}\0${detail}\0`);
  }

  raw(html: string): void {
    this.node('#raw', '');
    this.rawDigest = mix(this.rawDigest, `\0${html}`);
  }
}

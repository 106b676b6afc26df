/** V8 copies up to this many bytes inside its heap, which is cheap as it is. */
const smallest = 64;
const largest = 16_384;
const maxKeptBytes = 1_048_576;

/** Buffers come in powers of two, and this is the power. */
const sizeClassOf = (length: number) => 32 - Math.clz32(length - 1);

/**
 * Reusable buffers for the broker's copy of a message that a handler holds. Allocating a buffer costs far
 * more than filling one, and nearly every such copy is thrown away at the ack.
 */
export class Spares {
  #bySizeClass: Uint8Array[][] = [];
  #keptBytes = 0;

  /** Gives a buffer that starts with these bytes, or undefined if they are not of a size to gain by it. */
  copyOf(bytes: Uint8Array): Uint8Array | undefined {
    if (bytes.length <= smallest || bytes.length > largest) return undefined;
    const sizeClass = sizeClassOf(bytes.length);
    let spare = this.#bySizeClass[sizeClass]?.pop();
    if (spare) this.#keptBytes -= spare.length;
    else spare = new Uint8Array(2 ** sizeClass);
    spare.set(bytes);
    return spare;
  }

  giveBack(spare: Uint8Array): void {
    if (this.#keptBytes >= maxKeptBytes) return;
    this.#keptBytes += spare.length;
    const sizeClass = sizeClassOf(spare.length);
    this.#bySizeClass[sizeClass] ??= [];
    this.#bySizeClass[sizeClass].push(spare);
  }
}

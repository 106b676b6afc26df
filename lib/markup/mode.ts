declare const process: { env: { NODE_ENV?: string } };

let readable: boolean | undefined;

/**
 * Whether `process.env.NODE_ENV` can be read. Bundlers replace that whole expression but define no
 * `process`, so `typeof process` cannot tell. Code for development stands under
 * `if (hasMode() && process.env.NODE_ENV !== 'production')`, spelled out each time and with the call marked
 * as pure, which a production build folds to nothing.
 */
export function hasMode(): boolean {
  if (readable === undefined) {
    try {
      readable = process.env.NODE_ENV !== '';
    } catch {
      readable = false;
    }
  }
  return readable;
}

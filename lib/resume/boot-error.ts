/**
 * Why a page did not boot. `no-state`: it has no state script. `other-build`: it comes from
 * another build or a later format. `bad-state`: the state is damaged, or names what is not registered.
 * `missing-node`: something has taken a node or a comment out of the HTML.
 */
export type BootErrorCode = 'no-state' | 'other-build' | 'bad-state' | 'missing-node';

/** Thrown by `boot`, which then leaves the HTML standing and has run none of the page's code. */
export class BootError extends Error {
  override readonly name = 'BootError';
  /** Tells the causes apart. */
  readonly code: BootErrorCode;

  constructor(code: BootErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Throws for state that the server cannot have written for this client. */
export function badState(reason: string, cause?: unknown): never {
  throw new BootError('bad-state', `The page's state was refused: ${reason}.`, { cause });
}

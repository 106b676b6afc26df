import { messageOf } from '../base/errors.ts';

/** The text of an error from a socket. */
export function describeFault(error: unknown): string {
  // Node gives an AggregateError with no message when each address of a host refuses.
  return error instanceof AggregateError ? error.errors.map(messageOf).join(', ') : messageOf(error);
}

const codeOf = (error: unknown) => String((error as { code?: unknown } | undefined)?.code);

/** True for a fault of certificates or TLS settings, which another attempt would meet again. */
export function isTlsFault(error: unknown): boolean {
  return /CERT|^ERR_(TLS|SSL|OSSL)_|^UNABLE_TO_|^ERR_INVALID_ARG_/.test(codeOf(error));
}

/** What to do about a fault of TLS. */
export const tlsAdvice =
  'Check that the port speaks TLS, and options.tls: a private authority goes in tls.ca.';

/** True for the errors that Node gives when a host cannot be found or reached, or hangs up. */
export function isSocketFault(error: unknown): boolean {
  return /^E(CONN|HOST|NET|AI_|PIPE|TIMEDOUT|NOTFOUND|ADDRNOTAVAIL)/.test(codeOf(error));
}

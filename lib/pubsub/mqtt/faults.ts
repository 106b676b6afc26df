import { PubSubError, type PubSubErrorCode } from '../base/errors.ts';
import { describeFault, isTlsFault, tlsAdvice } from '../drivers/network-faults.ts';
import type { Address } from './address.ts';

/** The reason codes of MQTT 5 that the driver acts on. An older broker gives the first. */
export const reason = {
  oldProtocol: 1,
  firstFailure: 0x80,
  unsupportedProtocol: 0x84,
  badClientId: 0x85,
  badLogin: 0x86,
  notAuthorized: 0x87,
  banned: 0x8a,
  takenOver: 0x8e,
} as const;

const reasonCodeOf = (error: unknown) => (error as { code?: unknown } | undefined)?.code;

/** The kind of fault that a refusal of a publish or a subscription is. */
export function codeOf(reasonCode: unknown): PubSubErrorCode {
  return reasonCode === reason.notAuthorized ? 'access-refused' : 'rejected';
}

/** The kind of fault that an error from MQTT.js is. */
export const codeOfError = (error: unknown): PubSubErrorCode => codeOf(reasonCodeOf(error));

/** Explains a failed attempt to connect, and says whether another attempt could go better. */
export function explainConnectFault(
  cause: unknown,
  { label, secure, parts }: Address,
): { error: PubSubError; lasting: boolean } {
  const explained = (code: PubSubErrorCode, message: string, lasting = true) => ({
    error: new PubSubError(code, message, cause),
    lasting,
  });
  const text = cause === undefined ? 'the connection closed' : describeFault(cause).trim();

  switch (reasonCodeOf(cause)) {
    case reason.badLogin:
    case reason.notAuthorized:
    case reason.banned: {
      const who = parts.username === undefined ? 'a login with no user' : 'the login';
      return explained(
        'access-refused',
        `${label} refused ${who} (${text}). Check the user and the password.`,
      );
    }
    case reason.badClientId:
      return explained('access-refused', `${label} refused the client's id. Check options.clientId.`);
    case reason.oldProtocol:
    case reason.unsupportedProtocol:
      return explained('connection', `${label} does not speak MQTT 5, which this driver needs.`);
    default:
      return secure && isTlsFault(cause)
        ? explained('connection', `TLS with ${label} failed (${text}). ${tlsAdvice}`)
        : explained('connection', `Could not connect to ${label} (${text}). Trying again.`, false);
  }
}

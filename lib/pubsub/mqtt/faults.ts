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
  badTopic: 0x90,
  tooLarge: 0x95,
} as const;

const reasonCodeOf = (error: unknown) => (error as { code?: unknown } | undefined)?.code;

/** The kind of fault that a refusal of a publish or a subscription is. */
export function codeOf(reasonCode: unknown): PubSubErrorCode {
  return reasonCode === reason.notAuthorized ? 'access-refused' : 'rejected';
}

/** The kind of fault that an error from MQTT.js is. */
export const codeOfError = (error: unknown): PubSubErrorCode => codeOf(reasonCodeOf(error));

/** The error for a broker that is too old. */
export function noMqtt5({ label }: Address, cause: unknown): PubSubError {
  const message = `${label} does not speak MQTT 5, which this driver needs, but only MQTT 3.1.1 or older.`;
  return new PubSubError('connection', message, cause);
}

/** The error for a broker that will not keep the session as long as it was asked to. */
export function shorterSession({ label }: Address, asked: number, granted: number): PubSubError {
  const message = `${label} keeps the session for ${granted} seconds, and not the ${asked} of sessionSeconds, so a longer absence loses messages. Lower that option, or raise the broker's limit.`;
  return new PubSubError('rejected', message);
}

/** True when the broker was reached, and gave no answer that could be read. */
export function isHangUp(cause: unknown): boolean {
  const code = reasonCodeOf(cause);
  return code === undefined || code === 'ECONNRESET' || /^Malformed Packet/.test(describeFault(cause));
}

/** Says what the broker had against a publish, if that is what ended a connection. */
export function refusalBehind(cause: unknown): string | undefined {
  const code = reasonCodeOf(cause);
  if (code === reason.tooLarge) return 'it is too large for the broker';
  if (code === reason.badTopic) return 'the broker does not take that topic';
  // Past its message_size_limit Mosquitto answers with a code that no PUBACK may have, and MQTT.js hangs up.
  const unreadable = /Invalid puback reason code/.test(describeFault(cause));
  return unreadable ? 'the broker refused it, most likely as too large' : undefined;
}

/** Explains the end of a connection, and says whether to stay away. */
export function explainLoss(
  cause: unknown,
  { label }: Address,
  clientId: string,
): { error: PubSubError; lasting: boolean } {
  const lasting = reasonCodeOf(cause) === reason.takenOver;
  const why = cause === undefined ? '' : ` (${describeFault(cause)})`;
  const message = lasting
    ? `Another client took the session "${clientId}" on ${label}. Give each bus its own clientId.`
    : `Lost the connection to ${label}${why}. Reconnecting.`;
  return { error: new PubSubError('connection', message, cause), lasting };
}

/** Explains a failed attempt to connect, and says whether another attempt could go better. */
export function explainConnectFault(
  cause: unknown,
  address: Address,
  username: string | undefined,
): { error: PubSubError; lasting: boolean } {
  const { label, secure } = address;
  const explained = (code: PubSubErrorCode, message: string, lasting = true) => ({
    error: new PubSubError(code, message, cause),
    lasting,
  });
  const text = cause === undefined ? 'the connection closed' : describeFault(cause).trim();

  switch (reasonCodeOf(cause)) {
    case reason.badLogin:
    case reason.notAuthorized:
    case reason.banned: {
      const who = username === undefined ? 'a login with no user' : 'the login';
      return explained(
        'access-refused',
        `${label} refused ${who} (${text}). Check the user and the password.`,
      );
    }
    case reason.badClientId:
      return explained('access-refused', `${label} refused the client's id. Check options.clientId.`);
    case reason.oldProtocol:
    case reason.unsupportedProtocol:
      return { error: noMqtt5(address, cause), lasting: true };
    default:
      return secure && isTlsFault(cause)
        ? explained('connection', `TLS with ${label} failed (${text}). ${tlsAdvice}`)
        : explained('connection', `Could not connect to ${label} (${text}). Trying again.`, false);
  }
}

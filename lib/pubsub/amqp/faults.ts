import { PubSubError, type PubSubErrorCode } from '../base/errors.ts';
import { describeFault, isTlsFault, tlsAdvice } from '../drivers/network-faults.ts';
import { askRefusal } from './ask-refusal.ts';
import type { Attempt } from './session.ts';

/** The reply codes of AMQP 0-9-1 that the driver acts on. */
export const reply = { accessRefused: 403, notFound: 404, firstConnectionError: 500 } as const;

/** The number with which the broker closed a channel or a connection, if it was the broker that did. */
export function replyCodeOf(error: unknown): number | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'number' ? code : undefined;
}

/** The kind of fault that a refusal by the broker is. */
export function codeOf(error: unknown): PubSubErrorCode {
  const code = replyCodeOf(error);
  if (code === reply.notFound) return 'not-found';
  if (code === reply.accessRefused) return 'access-refused';
  return code === undefined ? 'connection' : 'rejected';
}

/** The broker's own words, or else the client's. */
export function reasonOf(error: unknown): string {
  const message = describeFault(error);
  return /with message "(.*)"$/s.exec(message)?.[1] ?? message;
}

/** Explains a failed attempt to connect, and says whether another attempt could go better. */
export async function explainConnectFault(
  cause: Error,
  attempt: Attempt,
): Promise<{ error: PubSubError; lasting: boolean }> {
  if (cause instanceof PubSubError) return { error: cause, lasting: false };
  const { label, user, virtualHost, secure } = attempt.address;
  const passing = (reason: string) => ({
    error: new PubSubError('connection', `Could not connect to ${label} (${reason}). Trying again.`, cause),
    lasting: false,
  });
  const lasting = (code: PubSubErrorCode, message: string) => ({
    error: new PubSubError(code, message, cause),
    lasting: true,
  });

  // amqplib gives no code for a refused handshake, only these texts.
  if (/^Handshake terminated by server: 403/.test(cause.message)) {
    return lasting(
      'access-refused',
      `${label} refused the login of "${user}". Check the user and the password.`,
    );
  }
  if (/^Expected ConnectionOpenOk; got <ConnectionClose/.test(cause.message)) {
    const reason = await askRefusal(attempt);
    if (reason === undefined) return passing(`it refused the virtual host "${virtualHost}" for a moment`);
    if (/connection limit|is down|^INTERNAL_ERROR/.test(reason)) return passing(reason);
    const advice = `Check that it exists, and that "${user}" has permissions on it.`;
    return lasting(
      'access-refused',
      `${label} refused the virtual host "${virtualHost}" (${reason}). ${advice}`,
    );
  }
  if (secure && isTlsFault(cause)) {
    return lasting('connection', `TLS with ${label} failed (${reasonOf(cause).trim()}). ${tlsAdvice}`);
  }
  return passing(reasonOf(cause));
}

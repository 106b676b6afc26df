import { messageOf, PubSubError } from '../base/errors.ts';
import { type ConnectionOptions, type Credentials, checkCredentials } from './connection-options.ts';

/**
 * Gives the login for one attempt to connect, or undefined if that is the URL's. Rejects with a
 * `PubSubError` if the user's function fails or hangs, which is worth another attempt.
 */
export async function askCredentials(
  { credentials, connectTimeout = 10_000 }: ConnectionOptions,
  closed: AbortSignal,
): Promise<Credentials | undefined> {
  if (typeof credentials !== 'function') return credentials;
  let giveUp!: () => void;
  const tooLate = new Promise<never>((_, reject) => {
    giveUp = () => reject(new Error(`no answer within ${connectTimeout} ms`));
  });
  const timer = setTimeout(giveUp, connectTimeout);
  closed.addEventListener('abort', giveUp);
  try {
    const given: unknown = await Promise.race([credentials(), tooLate]);
    checkCredentials('its result', given);
    return given;
  } catch (cause) {
    const message = `options.credentials failed (${messageOf(cause).replace(/\.$/, '')}). Trying again.`;
    throw new PubSubError('connection', message, cause);
  } finally {
    clearTimeout(timer);
    closed.removeEventListener('abort', giveUp);
  }
}

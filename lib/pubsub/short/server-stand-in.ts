import { PubSubError } from '../base/errors.ts';
import { explain } from '../base/explain.ts';
import type { Driver, OutgoingMessage } from '../drivers/driver.ts';

/** Whether this is a path, and there is no page for it to be a path of: a page's file has been imported for a render. */
export const isOnServer = (url: unknown): boolean =>
  typeof url === 'string' &&
  url.startsWith('/') &&
  !globalThis.document &&
  !/^http/.test(globalThis.location?.href);

/** Drives a `Remote` on a server. It stays `'connecting'`, as the page's will be at first, and holds nothing. */
export function serverStandIn(): Driver & { readonly link: object; readonly publishes: object } {
  const refuse = (message: OutgoingMessage) => message.reject('connection', explain('on-server'));
  return {
    name: 'remote',
    link: {},
    publishes: { add: (_: unknown, call: OutgoingMessage) => refuse(call) },
    blockOf: (args) => args,
    start() {},
    async close() {},
    publisher: () => refuse,
    subscriber: (_, name) => ({
      queue: name,
      prefetch: 1,
      consume() {
        throw new PubSubError('connection', `subscribers.${name}: ${explain('on-server')}`);
      },
    }),
  };
}

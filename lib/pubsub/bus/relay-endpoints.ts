import { fingerprint } from '../base/message-id.ts';
import { pauseIfDue } from '../base/time-slice.ts';
import { subscriberOf } from '../consuming/handle.ts';
import type { DriverSource } from '../drivers/driver.ts';
import { QueueClaims } from '../drivers/queue-claims.ts';
import { makePublisher } from '../publishing/publisher.ts';
import type { EndpointMaker } from './bus-core.ts';
import type { RelayPublisher, RelaySubscriber, Watcher } from './relaying.ts';

/** Gives the same source, whose consumers claim their queue and tell a watcher how they stand. */
function watched(source: DriverSource, name: string, claims: QueueClaims, watcher?: Watcher): DriverSource {
  const { queue } = source;
  return {
    queue,
    get prefetch() {
      return source.prefetch;
    },
    consume(sink) {
      const exclusive = watcher?.exclusive;
      const ready = (waiting?: number) => {
        sink.ready();
        watcher?.ready(waiting);
      };
      const lost = () => {
        watcher?.lost?.();
        sink.lost();
      };
      const unclaim = claims.add(queue, name, exclusive);
      try {
        const consumer = source.consume({ ...sink, exclusive, ready, lost });
        const stop = () => {
          consumer.stop();
          unclaim();
        };
        return { ...consumer, stop };
      } catch (refusal) {
        unclaim();
        throw refusal;
      }
    },
  };
}

/** Makes the endpoints of a bus that a gateway can serve. */
export function relayEndpoints(): EndpointMaker {
  const claims = new QueueClaims();
  return {
    pause: pauseIfDue,
    publisher: (host, name, serialize, send): RelayPublisher => ({
      ...makePublisher(host, name, serialize, send),
      serialize,
      forward: (message, options, bytes) =>
        makePublisher(host, name, () => bytes, send).publish(message, options),
    }),

    subscriber(settings, subscribe): RelaySubscriber {
      const { source, unserialize, name } = settings;
      const relay = (handler: Parameters<RelaySubscriber['relay']>[0], watcher?: Watcher) =>
        subscribe({ ...settings, fingerprint, source: watched(source, name, claims, watcher) }, handler);
      return { ...subscriberOf(settings, (handler) => relay(handler)), source, unserialize, relay };
    },
  };
}

import { PubSubError } from '../base/errors.ts';
import type { Connection } from './connection.ts';
import { codeOf, reason } from './faults.ts';
import type { Reader, TopicQueue } from './topic-queue.ts';
import { identifierOf } from './topics.ts';

/** One topic filter of the session, and the queues that each get a copy of its messages. */
export class Filter {
  readonly text: string;
  readonly identifier: number;
  readonly queues = new Map<string, TopicQueue>();
  /** The highest that any of its subscribers has asked for. */
  #qos: 0 | 1 = 0;
  #request: { connection: Connection; granted: boolean } | undefined;

  constructor(text: string) {
    this.text = text;
    this.identifier = identifierOf(text);
  }

  /** The subscriptions that still want messages. */
  get readers(): Reader[] {
    return Array.from(this.queues.values(), ({ readers }) =>
      [...readers].filter(({ stopped }) => !stopped),
    ).flat();
  }

  /** Makes a new subscription ready, now or when the broker has agreed. */
  admit(reader: Reader, qos: 0 | 1, connection: Connection | undefined): void {
    if (qos > this.#qos) {
      this.#qos = qos;
      this.#request = undefined;
    }
    if (!connection) return;
    if (this.#request?.connection !== connection) this.subscribe(connection);
    else if (this.#request.granted) reader.sink.ready();
  }

  /** Says that the broker has been told to drop the filter. */
  withdraw(): void {
    this.#request = undefined;
  }

  /** Does no harm to a subscription that the broker already has. */
  subscribe(connection: Connection): void {
    const request = { connection, granted: false };
    const qos = this.#qos;
    this.#request = request;
    const properties = connection.hasIdentifiers ? { subscriptionIdentifier: this.identifier } : undefined;
    // `rh: 1` asks for retained messages only if the subscription is new to the broker.
    connection.client.subscribe(this.text, { qos, rh: 1, properties }, (error, _, answer) => {
      if (request !== this.#request || !connection.open) return;
      const granted = Number(answer?.granted[0] ?? reason.firstFailure);
      request.granted = !error;
      if (error) this.#request = undefined;
      for (const { name, sink } of this.readers) {
        if (error) {
          const message = `subscribers.${name}: The broker refused "${this.text}" (${error.message}). It is asked again at the next connection.`;
          sink.report(new PubSubError(codeOf(granted), message, error));
          continue;
        }
        sink.ready();
        if (granted >= qos) continue;
        const message = `subscribers.${name}: The broker gives "${this.text}" only QoS 0, so messages can be lost. Set qos: 0 to accept that.`;
        sink.report(new PubSubError('rejected', message));
      }
    });
  }
}

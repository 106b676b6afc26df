import { Bus } from '../bus/bus.ts';
import type { BusOptions } from '../bus/pubsub.ts';
import { CloudDriver, checkClientOptions } from '../cloud/cloud-driver.ts';
import type { ContractFor, QueuesOnly } from '../contract/contract.ts';
import type { GcpPublisherBlock, GcpSubscriberBlock } from './blocks.ts';
import { gcpService } from './gcp-service.ts';

/** The settings of a `Gcp` bus. */
export interface GcpOptions extends BusOptions {
  /** A `PubSub` from @google-cloud/pubsub, with your project and credentials. The bus never closes it. */
  readonly client: { readonly projectId: string; request(...args: never[]): unknown };
}

/**
 * Serves a contract from Google Cloud Pub/Sub, in Node, through the package @google-cloud/pubsub. It creates
 * the contract's `queues`. A hand-written entry needs a `gcp` block, and its topic or subscription must exist.
 *
 * A subscription pulls no more messages than its handler has room for. Google lends each for a limited time,
 * its lease, which the bus renews until you settle it. It keeps up to four pulls open at once.
 *
 * A handler cannot await the result of an ack. So even on a subscription with exactly-once delivery, expect
 * duplicates.
 *
 * Other clients see the codec's bytes as the data, and headers as attributes. The attributes `heddle-id` and
 * `heddle-topic` hold the envelope's `id` and `topic`. Without `heddle-id`, the `id` is Google's own.
 * Publishes that wait at the same moment share requests of up to 1,000 messages and 10 MB.
 *
 * Pub/Sub has no way to reject a message. So on `requeue: false` or after `maxAttempts`, the driver publishes
 * a copy to the topic of the dead-letter policy, if there is one, and acknowledges the original. If the copy
 * fails, the bus reports that and the message stays. A message also uses up a delivery attempt when the bus
 * returns it unhandled: at `close`, or because an earlier message with its key failed.
 *
 * What the bus does when things go wrong:
 *
 * - The service cannot be reached, fails or is over quota: reports it, goes to `'reconnecting'` or
 *   `'blocked'`, and tries again with backoff. Publishes wait within their deadlines, and may arrive twice.
 * - A publish gets no answer: sends it again after a third of its deadline, or ten seconds if that is less.
 * - Pulls get no answer: reports it within 30 seconds, and stays `'reconnecting'` until one is answered.
 * - A renewal of a lease fails: reports it and tries again. When a message's lease has run out, or Google
 *   refuses its ack id, its `signal` aborts.
 * - A topic is missing, forbidden or has no subscription: rejects the publishes to it.
 * - A subscription is missing or forbidden: reports it, rejects `ready` if that is pending, and keeps trying.
 * - One message fails the topic's schema: rejects that publish, and those behind it with its ordering key.
 *   Others that shared its request are sent again.
 * - An ack fails five times: reports it. The message comes again.
 *
 * @example
 * import { PubSub } from '@google-cloud/pubsub';
 *
 * const bus = new Gcp(shop, { client: new PubSub() });
 */
export class Gcp<
  C extends ContractFor<
    { readonly gcp: GcpPublisherBlock },
    { readonly gcp: GcpSubscriberBlock },
    QueuesOnly
  >,
> extends Bus<C> {
  constructor(contract: C, options: GcpOptions) {
    checkClientOptions(options, 'request', 'new Gcp(contract, { client: new PubSub() })');
    const { client, ...busOptions } = options;
    super(contract, new CloudDriver(gcpService(client)), busOptions);
  }
}

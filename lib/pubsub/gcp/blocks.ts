import { byteLength } from '../base/headers.ts';
import { checkSettings, flag, prefetch, type Rule } from '../base/settings.ts';

/** The `gcp` block of a publisher. */
export interface GcpPublisherBlock {
  /** A topic's id in the client's project, or `projects/PROJECT/topics/ID`. */
  readonly topic: string;
  /**
   * Messages with the same key stay in order, on subscriptions that have message ordering on.
   *
   * A key has up to 1,024 bytes. To take it from the message, use a function entry. While one message waits for
   * a retry, the rest with its key wait too. If a publish fails, those that wait behind it with its key
   * reject too, so none arrives after a gap. The key is not paused, so you can publish them again at once.
   */
  readonly orderingKey?: string | undefined;
  /**
   * Lets a publish to a topic with no subscription resolve, as when the topic itself retains messages. By default
   * it rejects. The bus looks once a minute, which needs the permission `pubsub.topics.get`.
   */
  readonly allowUnroutable?: boolean | undefined;
}

/** The `gcp` block of a subscriber. */
export interface GcpSubscriberBlock {
  /** A pull subscription's id in the client's project, or `projects/PROJECT/subscriptions/ID`. */
  readonly subscription: string;
  /** How many unsettled messages each call of `subscribe` may hold, up to 65,535. The default is 10. */
  readonly prefetch?: number | undefined;
}

declare module '../contract/contract.ts' {
  interface PublisherEntry<Message> {
    /** Where this publisher's messages go on Google Cloud Pub/Sub. */
    readonly gcp?: GcpPublisherBlock;
  }
  interface SubscriberEntry<Message> {
    /** Where this subscriber's messages come from on Google Cloud Pub/Sub. */
    readonly gcp?: GcpSubscriberBlock;
  }
}

type Collection = 'topics' | 'subscriptions';

function resource(collection: Collection): Rule {
  const form = new RegExp(`^(projects/[^/\\s]+/${collection}/)?[A-Za-z][\\w.~+%-]{2,254}$`);
  return {
    expected: `an id (a letter, then 2 to 254 letters, digits or - _ . ~ + %) or projects/PROJECT/${collection}/ID`,
    test: (value) => typeof value === 'string' && form.test(value),
  };
}

const orderingKey: Rule = {
  expected: 'a string of 1 to 1024 bytes',
  test: (value) => typeof value === 'string' && value !== '' && byteLength(value) <= 1024,
};

/** The full name of a topic or a subscription. The client fills in its project, which it may have to find. */
export function fullName(collection: Collection, name: string): string {
  return name.includes('/') ? name : `projects/{{projectId}}/${collection}/${name}`;
}

/** Throws unless the block is a valid `GcpPublisherBlock`. */
export function checkPublisherBlock(name: string, block: unknown): void {
  checkSettings(
    `publishers.${name}.gcp`,
    block,
    { topic: resource('topics') },
    { orderingKey, allowUnroutable: flag },
  );
}

/** Throws unless the block is a valid `GcpSubscriberBlock`. */
export function checkSubscriberBlock(name: string, block: unknown): void {
  checkSettings(`subscribers.${name}.gcp`, block, { subscription: resource('subscriptions') }, { prefetch });
}

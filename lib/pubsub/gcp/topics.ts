import { keepFor } from '../cloud/briefly-kept.ts';
import { fullName } from './blocks.ts';
import { type Client, call } from './call.ts';
import { status, statusOf } from './faults.ts';

/** The longest that a subscription keeps a message: 31 days. Its default is seven. */
const retention = { seconds: 31 * 24 * 60 * 60 };

const isAmong = (thrown: unknown, ...codes: unknown[]) => codes.includes(statusOf(thrown));

/** Pub/Sub confirms a publish to a topic with no subscription, and drops it. This knows which topics have one. */
export class Topics {
  #client: Client;
  /** When each was last seen to have a subscription, by its full name. */
  #seenAt = new Map<string, number>();
  #asking = new Map<string, Promise<boolean>>();

  constructor(client: Client) {
    this.#client = client;
  }

  /** Asks at most once a minute while the answer is yes. Where it cannot ask, it takes the answer to be yes. */
  async hasSubscription(topic: string, signal: AbortSignal): Promise<boolean> {
    if (performance.now() < (this.#seenAt.get(topic) ?? -Infinity) + keepFor) return true;
    const asking =
      this.#asking.get(topic) ?? this.#ask(topic, signal).finally(() => this.#asking.delete(topic));
    this.#asking.set(topic, asking);
    return asking;
  }

  /** Creates a topic and a subscription of one name. Without the right to, it takes them to exist. */
  async createQueue(name: string, signal: AbortSignal): Promise<void> {
    const topic = fullName('topics', name);
    const create = (method: string, request: object) =>
      call(this.#client, method, request, signal).then(
        () => true,
        (thrown) =>
          isAmong(thrown, status.alreadyExists, status.permissionDenied) ? false : Promise.reject(thrown),
      );
    await create('createTopic', { name: topic });
    // With an empty policy it never expires, where the default deletes it after a month with no consumer.
    const settings = { topic, expirationPolicy: {}, messageRetentionDuration: retention };
    if (await create('createSubscription', { name: fullName('subscriptions', name), ...settings }))
      this.#seenAt.set(topic, performance.now());
  }

  async #ask(topic: string, signal: AbortSignal): Promise<boolean> {
    const isFound = await call<string[]>(this.#client, 'listTopicSubscriptions', { topic }, signal).then(
      (names) => names.length > 0,
      // An earlier yes holds, since these requests have a quota of their own, which must not stop publishes.
      (thrown) =>
        this.#seenAt.has(topic) ||
        isAmong(thrown, status.permissionDenied, status.unimplemented) ||
        Promise.reject(thrown),
    );
    if (isFound) this.#seenAt.set(topic, performance.now());
    else this.#seenAt.delete(topic);
    return isFound;
  }
}

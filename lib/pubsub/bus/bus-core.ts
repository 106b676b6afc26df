import { Signal } from '../../signal/index.ts';
import { announce, announceError } from '../base/announce.ts';
import { Deadline } from '../base/deadline.ts';
import { PubSubError } from '../base/errors.ts';
import { checks, explain } from '../base/explain.ts';
import type { ConsumerSettings, Handler } from '../consuming/consumer.ts';
import { subscriberOf } from '../consuming/handle.ts';
import { MessageCounts } from '../consuming/message-counts.ts';
import { OpenSubscription } from '../consuming/open-subscription.ts';
import { Overruns } from '../consuming/overruns.ts';
import { type RetryOptions, retryPolicy } from '../consuming/retry.ts';
import { RunningHandlers } from '../consuming/running-handlers.ts';
import type { Contract } from '../contract/contract.ts';
import { buildEndpoints } from '../contract/endpoints.ts';
import type { Serialize, Unserialize } from '../contract/json.ts';
import type { Driver } from '../drivers/driver.ts';
import { Outbox, type OutboxHost } from '../publishing/outbox.ts';
import type { Send } from '../publishing/outgoing.ts';
import { makePublisher, type PublisherHost } from '../publishing/publisher.ts';
import { joinMiddleware } from './middleware.ts';
import type {
  BusOptions,
  BusStatus,
  CancelOptions,
  Publisher,
  PubSub,
  Subscriber,
  Subscription,
} from './pubsub.ts';

/** Makes a bus's endpoints from their parts. */
export interface EndpointMaker extends Pick<OutboxHost, 'pause'> {
  publisher(host: PublisherHost, name: string, serialize: Serialize, send: Send): Publisher<unknown>;
  subscriber(
    settings: ConsumerSettings,
    subscribe: (settings: ConsumerSettings, handler: Handler) => Subscription,
  ): Subscriber<unknown>;
}

const plainEndpoints: EndpointMaker = {
  // A page answers at once only to refuse, which need not be quick.
  pause: () => new Promise((resolve) => setTimeout(resolve)),
  publisher: makePublisher,
  subscriber: (settings, subscribe) => subscriberOf(settings, (handler) => subscribe(settings, handler)),
};

/** A contract whose queues and broadcasts have been made into publishers and subscribers. */
export interface ExpandedContract extends Pick<Contract, 'publishers' | 'subscribers'> {
  /** For a `Remote` that is not to connect. */
  readonly driver?: Driver | undefined;
  makeCalls?(host: PublisherHost, driver: Driver): object;
}

/** Time for the last acks to reach the broker, even when the handlers used up the deadline. */
const disconnectTimeout = 2000;

/** All that a page needs of a bus. `Bus` adds the rest. */
export class BusCore<C extends Contract> implements PubSub<C> {
  declare readonly publishers: PubSub<C>['publishers'];
  declare readonly subscribers: PubSub<C>['subscribers'];
  declare readonly calls: PubSub<C>['calls'];
  #driver: Driver;
  #outbox: Outbox;
  #errors = Signal.trigger<PubSubError>();
  #statusChanges = Signal.trigger<BusStatus>();
  #status: BusStatus = 'connecting';
  #subscriptions = new Set<OpenSubscription>();
  #running = new RunningHandlers();
  #failure: PubSubError | undefined;
  #draining = false;
  #closed: Promise<void> | undefined;
  readonly errors: Signal<PubSubError> = this.#errors.signal;
  readonly status: Signal<BusStatus> = this.#statusChanges.signal;

  constructor(contract: ExpandedContract, driver: Driver, options: BusOptions, make = plainEndpoints) {
    const middleware = joinMiddleware(options.middleware);
    const report = this.#report;
    this.#driver = driver;
    this.#outbox = new Outbox({
      maxPending: options.maxPending ?? 50_000,
      maxPendingBytes: options.maxPendingBytes ?? 2 ** 27,
      status: () => this.#status,
      pause: make.pause,
    });

    const publishing: PublisherHost = {
      outbox: this.#outbox,
      publishTimeout: options.publishTimeout ?? 30_000,
      middleware: middleware.publish,
      // A handler that is finishing may have a result to publish before it acks.
      refusal: () => (this.#draining && this.#running.count > 0 ? this.#failure : this.#refusal()),
    };
    this.publishers = buildEndpoints('publishers', contract.publishers, driver, (entry, block, name) =>
      make.publisher(publishing, name, entry.serialize as Serialize, driver.publisher(block, name)),
    ) as PubSub<C>['publishers'];

    this.calls = (contract.makeCalls?.(publishing, driver) ?? {}) as PubSub<C>['calls'];

    const shared = {
      failures: new MessageCounts(),
      attempts: new MessageCounts(),
      overruns: new Overruns(),
      running: this.#running,
      middleware: middleware.handle,
      report,
    };
    this.subscribers = buildEndpoints('subscribers', contract.subscribers, driver, (entry, block, name) => {
      const settings: ConsumerSettings = {
        name,
        entry,
        source: driver.subscriber(block, name),
        unserialize: entry.unserialize as Unserialize,
        retry: retryPolicy(entry.retry as RetryOptions | undefined, options.retry),
        ...shared,
      };
      return make.subscriber(settings, this.#subscribe);
    }) as PubSub<C>['subscribers'];

    driver.start({
      setStatus: (status) => {
        if (!this.#closed && !this.#failure) this.#setStatus(status);
      },
      report,
      fail: (error) => this.#fail(error),
    });
  }

  get currentStatus(): BusStatus {
    return this.#status;
  }

  close(options: { readonly timeout?: number | undefined } = {}): Promise<void> {
    checks?.close(options);
    this.#running.excuseCurrent();
    if (this.#closed) return this.#closed;
    this.#draining = true;
    const idle = () => this.#running.finished();
    // In a microtask, so that a handler that calls `close` can still settle its message.
    this.#closed = Promise.resolve().then(() => this.#shutDown(finished, options.timeout ?? 10_000));
    const finished = Promise.all(Array.from(this.#subscriptions, (each) => each.windDown(idle))).then(idle);
    this.#setStatus('closing');
    return this.#closed;
  }

  async #shutDown(finished: Promise<void>, timeout: number): Promise<void> {
    const deadline = new Deadline(timeout);
    if (!(await deadline.meets(finished)) && this.#running.count > 0) {
      this.#report(new PubSubError('timeout', explain('close-timeout', this.#running.count, timeout)));
    }
    this.#draining = false;
    await deadline.meets(this.#outbox.flushed());
    deadline.clear();
    this.#outbox.abandonAll(new PubSubError('closed', explain('closed-unconfirmed')));

    const last = new Deadline(disconnectTimeout);
    await last.meets(Promise.all(Array.from(this.#subscriptions, (subscription) => subscription.close())));
    this.#subscriptions.clear();
    await last.meets(this.#driver.close(last.signal));
    last.clear();
    this.#setStatus('closed');
  }

  #subscribe = (settings: ConsumerSettings, handler: Handler): Subscription => {
    checks?.handler(settings.name, handler);
    const refusal = this.#refusal();
    if (refusal) {
      throw new PubSubError(refusal.code, `subscribers.${settings.name}: ${refusal.message}`, refusal.cause);
    }
    const subscription = new OpenSubscription(settings, handler);
    this.#subscriptions.add(subscription);
    // Starting a consumer can run listeners, and one of them may have closed the bus.
    if (this.#closed) subscription.stop();
    return {
      ready: subscription.ready,
      cancel: async (options?: CancelOptions) => {
        await subscription.cancel(options);
        this.#subscriptions.delete(subscription);
      },
    };
  };

  #refusal(): PubSubError | undefined {
    return this.#closed ? new PubSubError('closed', explain('bus-closed')) : this.#failure;
  }

  #fail(error: PubSubError): void {
    if (this.#failure) return;
    this.#failure = error;
    this.#outbox.abandonAll(error);
    for (const subscription of this.#subscriptions) subscription.stop(error);
    if (!this.#closed) this.#setStatus('failed');
    this.#report(error);
  }

  #setStatus(status: BusStatus): void {
    if (status === this.#status) return;
    this.#status = status;
    announce(this.#statusChanges, status);
  }

  #report = (error: PubSubError): void => announceError(this.#errors, error);
}

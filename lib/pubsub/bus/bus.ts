import { CallError } from '../base/call-error.ts';
import { messageOf } from '../base/errors.ts';
import type { Contract } from '../contract/contract.ts';
import type { Driver } from '../drivers/driver.ts';
import { deadLettersOf, layOut } from '../short/lay-out.ts';
import type { MissedBroadcasts } from '../short/missed-broadcasts.ts';
import { BusCore } from './bus-core.ts';
import { checkBus } from './checks.ts';
import { guarded } from './guarded.ts';
import type { BusOptions, DeadLetters, Publisher, Subscriber } from './pubsub.ts';
import { relayEndpoints } from './relay-endpoints.ts';
import { type BusInside, inside, type RelaySubscriber } from './relaying.ts';

const mapNames = <Value>(entries: object | undefined, make: (name: string) => Value) =>
  Object.fromEntries(Object.keys(entries ?? {}).map((name) => [name, make(name)]));

/** A dead letter that does not decode has nowhere further to go, so `handle` fails on it and it stays. */
function keepingUndecoded({ subscribe }: Subscriber<unknown>): Subscriber<unknown> {
  return {
    subscribe,
    handle: (handler) =>
      subscribe(async (envelope) => {
        const { content } = envelope;
        if (!content.ok) throw new Error(`${messageOf(content.error)} To read its bytes, use subscribe`);
        await handler(content.value, envelope);
        envelope.ack();
      }),
  };
}

function noteFailures(publisher: { publish: Publisher<unknown>['publish'] }, missed: MissedBroadcasts): void {
  const { publish } = publisher;
  publisher.publish = (message, options) =>
    publish(message, options).catch((error) => {
      missed.note();
      throw error;
    });
}

/** Serves a contract through a driver. Each broker's class extends it, and so can a class for your own broker. */
export class Bus<C extends Contract> extends BusCore<C> {
  /** For each of the contract's `queues`, a subscriber to the jobs that were given up on. */
  readonly deadLetters: DeadLetters<C>;
  /** @internal */
  readonly [inside]: BusInside;

  constructor(contract: C, driver: Driver, options: BusOptions = {}) {
    checkBus(contract, options);
    const laidOut = layOut(contract, driver);
    const makeCalls = () =>
      mapNames(contract.calls, (name) => async () => {
        throw new CallError(
          `calls.${name}: A gateway runs calls for its pages, so only a Remote can make one.`,
          {
            code: 'not-found',
          },
        );
      });
    super({ ...laidOut.contract, makeCalls }, guarded(laidOut.driver), options, relayEndpoints());
    for (const [name, { snapshot }] of Object.entries(contract.broadcasts ?? {})) {
      if (snapshot && laidOut.missed) noteFailures(Object(this.publishers)[name], laidOut.missed);
    }
    const subscribers = this.subscribers as Record<string, Subscriber<unknown>>;
    const queues = Object.entries(subscribers).flatMap(([name, subscriber]) =>
      typeof subscriber === 'function' ? [] : [[name, (subscriber as RelaySubscriber).source.queue] as const],
    );
    this.deadLetters = mapNames(contract.queues, (name) => {
      const subscriber = subscribers[deadLettersOf(name)] as Subscriber<unknown>;
      delete subscribers[deadLettersOf(name)];
      return keepingUndecoded(subscriber);
    }) as DeadLetters<C>;
    this[inside] = { contract, queues, log: laidOut.log };
  }
}

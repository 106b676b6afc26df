import { expect, onTestFinished } from 'vitest';
import {
  type BusOptions,
  type Contract,
  definePubSub,
  json,
  type PubSub,
  type PubSubError,
} from '../index.ts';
import { acking, contentOf, inbox, until } from './inbox.ts';

/** Queues by name, with the settings that every broker under test must be able to give them. */
export type Queues = Record<string, { deadLetter?: string; maxLength?: number }>;

/** Fresh, empty queues on one broker. */
export interface TestBroker {
  /** The block of a publisher that reaches exactly these queues. */
  to(queues: string[], settings?: { allowUnroutable: boolean }): object;
  /** The block of a subscriber to this queue. */
  from(queue: string, prefetch?: number): object;
  /** The `topic` of a message that was sent to this queue alone. */
  topicOf(queue: string): string;
  /** Cuts the buses' connections, or ends their leases, and resolves when the broker has had its say. */
  cut?(): Promise<unknown>;
  /** Opens a bus. All buses of one TestBroker share its queues. */
  open<C extends Contract>(contract: C, options?: BusOptions): PubSub<C>;
  /** Takes the text of all that waits in a queue. A broker that keeps no order must have this. */
  take?(queue: string): Promise<string[]>;
}

/** What a broker does not offer. For each, the suite asserts what happens instead. */
export interface Limits {
  /** Messages may arrive in any order, and at any of the competing consumers. */
  unordered?: boolean;
  /** Only one bus at a time can read a queue: the first that is open. */
  oneReader?: boolean;
  /** A publisher names one place, and cannot choose several queues. */
  noFanOut?: boolean;
  /** A publish that no queue takes resolves. */
  noUnroutable?: boolean;
  /** A publisher names its queue, so there is no publish that no queue takes. */
  alwaysRouted?: boolean;
  /** A full queue cannot refuse a publish. */
  noMaxLength?: boolean;
  /** A rejected message is dropped. */
  noDeadLetters?: boolean;
  /** The broker writes dead letters itself, so they do not have `heddle-failure`. */
  ownDeadLetters?: boolean;
  /** Headers may be of any size and number. */
  noHeaderLimit?: boolean;
  /** There is no connection or lease to lose. */
  noLine?: boolean;
  /** JSON that fails its schema arrives with no body. */
  withholdsInvalid?: boolean;
  /** The most bytes of any kind that one message is sure to carry, if that is under a megabyte. */
  maxBytes?: number;
  /** The server under test refuses text beyond U+FFFF. */
  noAstralText?: boolean;
}

/** All that a driver supplies to run the contract suite. */
export type Harness = ((queues: Queues, cuttable?: boolean) => Promise<TestBroker>) & { limits?: Limits };

/** Gives the broker's limits, and an assertion that lists are equal, in order if the broker keeps one. */
export function traitsOf({ limits = {} }: Harness) {
  const arrange = (values: unknown[]) =>
    limits.unordered ? values.map((value) => JSON.stringify(value)).sort() : values;
  return {
    ...limits,
    expectSame: (actual: unknown[], expected: unknown[]) =>
      expect(arrange(actual)).toEqual(arrange(expected)),
  };
}

const codec = json();
const identity = (bytes: Uint8Array) => bytes;

/** Opens a bus on the queues `a` and `b`, and fails the test on any error that it does not take. */
export async function setUp(
  harness: Harness,
  { queues = {}, cuttable, ...options }: BusOptions & { queues?: Queues; cuttable?: boolean } = {},
) {
  const broker = await harness({ a: {}, b: {}, ...queues }, cuttable);
  const errors: PubSubError[] = [];
  const contract = definePubSub({
    publishers: {
      a: { serialize: codec.serialize, ...broker.to(['a']) },
      bytes: { serialize: identity, ...broker.to(['a']) },
      to: (...names: string[]) => ({ serialize: codec.serialize, ...broker.to(names) }),
    },
    subscribers: {
      a: (prefetch?: number) => ({ unserialize: codec.unserialize, ...broker.from('a', prefetch) }),
      from: (name: string) => ({ unserialize: codec.unserialize, ...broker.from(name) }),
    },
  });

  onTestFinished(() => expect(errors).toEqual([]));
  function open<C extends Contract>(served: C) {
    const bus = broker.open(served, options);
    bus.errors.handle((error) => errors.push(error));
    onTestFinished(() => bus.close({ timeout: 0 }));
    return bus;
  }
  const bus = open(contract);

  return {
    broker,
    bus,
    open,
    /** Waits for this many reports, and takes all that there are. */
    async takeErrors(count = 1) {
      await until(() => errors.length >= count);
      return errors.splice(0);
    },
    /** Publishes to the queue `a`, in order. */
    async fill(...messages: unknown[]) {
      await Promise.all(messages.map((message) => bus.publishers.a.publish(message)));
    },
    /** Takes all that waits in a queue. A marker sent behind it proves that there is no more. */
    async drain(queue = 'a') {
      if (broker.take) return (await broker.take(queue)).map((text) => JSON.parse(text));
      const other = harness.limits?.oneReader && bus.currentStatus.includes('connect') ? bus : open(contract);
      const marker = 'end of the queue';
      const reader = inbox(queue === 'a' ? other.subscribers.a() : other.subscribers.from(queue), acking);
      await other.publishers.to(queue).publish(marker);
      await until(() => reader.envelopes.some((envelope) => contentOf(envelope) === marker));
      await (other === bus ? reader.cancel() : other.close());
      return reader.values().filter((value) => value !== marker);
    },
  };
}

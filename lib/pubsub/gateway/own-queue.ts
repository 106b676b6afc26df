// A function entry is code, so the only way to learn whether its arguments choose the queue is to try others.
import type { RelaySubscriber } from '../bus/relaying.ts';
import type { Context } from './context.ts';
import { Mistake } from './faults.ts';
import { endpointOf, insideOf, type SubscriberListing } from './listings.ts';
import type { ServedBus } from './options.ts';

/** Enough to meet the same queue again where rooms are spread over a few queues, by a remainder or a hash. */
const steps = [-1, ...Array.from({ length: 64 }, (_, index) => index + 1), 100, 128, 256, 1000];

/** For each primitive in a value, the values that differ from it only there. */
function neighboursOf(value: unknown): unknown[][] {
  if (typeof value === 'number')
    return [steps.map((step) => value + step).filter((other) => other !== value)];
  if (typeof value === 'string') return [steps.map((step) => value + Math.abs(step))];
  if (typeof value !== 'object' || value === null) return [[!value]];
  const copy = (key: string, part: unknown) =>
    Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: part });
  // A page chooses how many there are, so the work is bounded here.
  return Object.entries(value)
    .slice(0, 8)
    .flatMap(([key, part]) => neighboursOf(part).map((others) => others.map((other) => copy(key, other))))
    .slice(0, 8);
}

/** Gives undefined if the entry refuses these arguments. */
function subscriberFor(
  entry: Pick<SubscriberListing, 'endpoint'>,
  args: readonly unknown[],
): RelaySubscriber | undefined {
  try {
    return endpointOf(entry, args);
  } catch {
    return undefined;
  }
}

/** Gives each subscriber of the bus's contract: a function entry's for these arguments, or else for any. */
export function contractSubscribers(bus: ServedBus, args: readonly unknown[]): RelaySubscriber[] {
  return Object.values(bus.subscribers as Record<string, SubscriberListing['endpoint']>).flatMap(
    (endpoint) => subscriberFor({ endpoint }, args) ?? subscriberFor({ endpoint }, Array(8).fill('1')) ?? [],
  );
}

/** Throws if a broadcast's arguments name a queue of jobs, since a broadcast discards what waits in its queue. */
export function expectNoJobs<User>(
  { bus, subscribers }: Context<User>,
  entry: SubscriberListing,
  { source }: RelaySubscriber,
): void {
  if (typeof entry.endpoint !== 'function') return;
  const isJobs = ([name, queue]: readonly [string, string]) =>
    queue === source.queue && !subscribers.get(name)?.rule.broadcast;
  const [owner] = insideOf(bus)?.queues.find(isJobs) ?? [];
  if (owner === undefined) return;
  throw new Mistake(
    `${entry.where}: The queue ${JSON.stringify(source.queue)} is that of subscribers.${owner}, whose messages a broadcast would take. Have allow refuse these arguments.`,
  );
}

/** Throws if a rule judges by arguments that do not choose the messages, so that one room would get another's. */
export function expectOwnQueue(
  entry: SubscriberListing,
  args: readonly unknown[],
  { source }: RelaySubscriber,
): void {
  const { rule } = entry;
  if (rule.filter || args.length === 0) return;
  const isSame = (others: unknown) => {
    const other = subscriberFor(entry, others as unknown[])?.source;
    return other?.queue === source.queue && (rule.broadcast || other.prefetch === source.prefetch);
  };
  const isIgnored = (neighbours: unknown[]) => neighbours.some(isSame);
  const each = neighboursOf(args);
  if (rule.broadcast ? !each.some(isIgnored) : each.length === 0 || !each.every(isIgnored)) return;
  throw sharedQueue(entry, source.queue);
}

/** The refusal of a subscription whose queue other arguments name too. */
export function sharedQueue({ where, rule }: SubscriberListing, queue: string): Mistake {
  const remedy = rule.broadcast
    ? `Add a filter to options.${where}`
    : 'Give each its own queue, or broadcast with a filter';
  return new Mistake(
    `${where}: Other arguments name the queue ${JSON.stringify(queue)} too, so this page would get their messages. ${remedy}.`,
  );
}

/** Gives a subscriber if the entry has one queue for all arguments, as one with a filter usually does. */
export function sharedQueueOf(entry: SubscriberListing): RelaySubscriber | undefined {
  if (typeof entry.endpoint !== 'function') return entry.endpoint;
  if (!entry.rule.filter) return undefined;
  const [one, other] = ['1', '2'].map((arg) => subscriberFor(entry, Array(8).fill(arg)));
  const queue = one?.source.queue;
  // A name that is built from an argument's field, or looked up by it, is also the same for both.
  return queue && queue === other?.source.queue && !/undefined|NaN/.test(queue) ? one : undefined;
}

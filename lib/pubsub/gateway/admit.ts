// Applies a gateway's rules to what a page asks for.
import { messageOf } from '../base/errors.ts';
import { noHeaders } from '../base/headers.ts';
import { show } from '../base/settings.ts';
import { inTime } from '../base/timers.ts';
import { decode } from '../contract/decode.ts';
import type { Address, FrameOf, PageFrame } from '../wire/frames.ts';
import type { Context } from './context.ts';
import { Denial, longArguments, notAllowed, undecodable } from './faults.ts';
import { pickHeaders } from './lens.ts';
import type { Limits } from './limits.ts';
import { endpointOf, type Listing, type SubscriberListing } from './listings.ts';
import { contractSubscribers } from './own-queue.ts';
import { republish } from './republish.ts';

/** Gives the listed entry that a page names, or throws a `Denial`. */
export function find<Found extends Listing<{ readonly objectArgs?: boolean | undefined }, object>>(
  side: string,
  entries: Map<string, Found>,
  { name, args = [] }: Address,
  { argumentBytes }: Limits,
): Found {
  if (args.length > 0 && JSON.stringify(args).length > argumentBytes) {
    const fault = longArguments(argumentBytes);
    throw new Denial(fault, `${show(name)}: ${fault.reason}`);
  }
  const entry = entries.get(name);
  if (!entry) throw new Denial(notAllowed, `${show(name)} is not among the gateway's ${side}.`);
  if (args.length > 0 && typeof entry.endpoint !== 'function') {
    throw new Denial(notAllowed, `${entry.where} takes no arguments.`);
  }
  if (!entry.rule.objectArgs && args.some((arg) => typeof arg === 'object' && arg !== null)) {
    throw new Denial(notAllowed, `${entry.where} got an object as an argument, and has no objectArgs.`);
  }
  return entry;
}

async function expectTrue(where: string, answer: unknown, { ruleTimeout }: Limits): Promise<void> {
  const allowed = await inTime(answer, 'allow', ruleTimeout);
  if (allowed !== true) throw new Denial(notAllowed, `${where}.allow gave ${show(allowed)}.`);
}

/** Gives the function that makes the publish, or throws a `Denial`, or what a rule threw. */
export async function admitPublish<User>(
  { publishers, limits, bus }: Context<User>,
  user: User,
  frame: FrameOf<PageFrame, 'publish'>,
  body: Uint8Array,
  hashedId: Promise<string>,
): Promise<() => Promise<void>> {
  const { name, args = [], headers: sent = noHeaders } = frame;
  const { ruleTimeout } = limits;
  const entry = find('publishers', publishers, frame, limits);
  const { where, rule } = entry;
  const { unserialize, headers: passing = [] } = rule;
  const content = await inTime(decode(name, unserialize, body), 'its schema', ruleTimeout);
  if (!content.ok) throw new Denial(undecodable, `${where}: ${messageOf(content.error)}`);
  const { value } = content;
  await expectTrue(where, rule.allow(user, value, ...args), limits);
  const publisher = endpointOf(entry, args);
  const isSubscribersSchema = (schema: object) =>
    contractSubscribers(bus, args).some((subscriber) => subscriber.unserialize.json?.schema === schema);
  const publish = await inTime(
    republish(publisher, { where, body, value, unserialize }, isSubscribersSchema),
    'its schema',
    ruleTimeout,
  );
  const id = rule.keepId ? frame.id : await hashedId;
  const headers =
    typeof passing === 'function'
      ? await inTime(passing(user, sent), 'headers', ruleTimeout)
      : pickHeaders(sent, passing);
  return () => publish({ id, headers });
}

/** Throws a `Denial`, or what the rule threw, unless it allows the subscription. */
export async function askSubscriberRule<User>(
  { limits }: Context<User>,
  user: User,
  { where, rule }: SubscriberListing,
  args: readonly unknown[],
): Promise<void> {
  await expectTrue(where, rule.allow(user, ...args), limits);
}

import { errorTexts } from '../base/error-texts.ts';
import { type Checks, installChecks, installTexts } from '../base/explain.ts';
import {
  anyText,
  callable,
  check,
  checkSettings,
  flag,
  isJsonPrimitive,
  limit,
  list,
  type Rule,
  record,
  secret,
  timeLimit,
} from '../base/settings.ts';
import { checkRetry } from '../consuming/retry.ts';
import { checkContract, checkEntry } from '../contract/check-contract.ts';
import type { BusOptions, PublishOptions } from './pubsub.ts';

/** The rules for `BusOptions`, for a driver's class to add its own to. */
export const busOptionRules: Record<keyof BusOptions, Rule> = {
  publishTimeout: timeLimit,
  maxPending: limit,
  maxPendingBytes: limit,
  retry: record,
  middleware: list,
};

/** The id is often the user's data, so the publisher checks it in every build. */
const publishRules: Record<keyof PublishOptions, Rule> = {
  id: secret,
  headers: record,
  signal: {
    expected: 'an AbortSignal',
    test: (value) => typeof (value as Partial<AbortSignal> | null)?.addEventListener === 'function',
  },
  timeout: timeLimit,
};

const checks: Checks = {
  entry: checkEntry,
  block(side: string, name: string, driver: string, block: unknown): void {
    if (block !== undefined) return;
    throw new TypeError(
      `${side}.${name} has no "${driver}" block. Add one to every entry to use this broker.`,
    );
  },
  room(name: string, room: unknown): void {
    check(`The argument of subscribers.${name}`, room, {
      expected: 'a string, a number, a boolean or null',
      test: isJsonPrimitive,
    });
  },
  call(options: unknown): void {
    const { headers: _, ...callRules } = publishRules;
    checkSettings("A call's options", options, {}, callRules);
  },
  publish: (options: unknown) => checkSettings('publish(options)', options, {}, publishRules),
  handler: (name: string, handler: unknown) => check(`The handler of subscribers.${name}`, handler, callable),
  nack: (options: unknown) => checkSettings('nack(options)', options, {}, { requeue: flag, reason: anyText }),
  cancel: (options: unknown) =>
    checkSettings('cancel(options)', options, {}, { drain: flag, timeout: timeLimit }),
  close: (options: unknown) => checkSettings('close(options)', options, {}, { timeout: timeLimit }),
};

/** Checks what a bus is made from, and has every bus in this program check its arguments and word its errors in full. */
export function checkBus(contract: unknown, options: BusOptions): void {
  installTexts(errorTexts);
  installChecks(checks);
  checkContract(contract);
  checkSettings('options', options, {}, busOptionRules);
  if (options.retry) checkRetry('options.retry', options.retry);
  for (const [index, each] of options.middleware?.entries() ?? []) {
    const where = `options.middleware[${index}]`;
    check(where, each, record);
    const { publish, handle } = each;
    // Other members are allowed, since it may be an instance of a class.
    checkSettings(where, { publish, handle }, {}, { publish: callable, handle: callable });
    if (!publish && !handle) throw new TypeError(`${where} must have a publish or a handle function.`);
  }
}

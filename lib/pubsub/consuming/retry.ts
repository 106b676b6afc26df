import { checkSettings, delay, limit } from '../base/settings.ts';

/** What happens to a message whose handler throws, rejects, or nacks it again and again. */
export interface RetryOptions {
  /** Milliseconds to wait after the first failure. It doubles with each later one. The default is 100. */
  readonly initialDelay?: number | undefined;
  /** The longest wait, in milliseconds. The default is 30,000. */
  readonly maxDelay?: number | undefined;
  /** After this many failures on this bus, the message is dropped or dead-lettered. The default is never. */
  readonly maxAttempts?: number | undefined;
}

/** Retry settings with nothing left out. */
export interface RetryPolicy {
  readonly initialDelay: number;
  readonly maxDelay: number;
  readonly maxAttempts: number;
}

/** Throws unless the value is a valid `RetryOptions`. */
export function checkRetry(where: string, retry: unknown): void {
  checkSettings(where, retry, {}, { initialDelay: delay, maxDelay: delay, maxAttempts: limit });
}

/** Takes each setting from the subscriber, then the bus, then the defaults. */
export function retryPolicy(subscriber: RetryOptions = {}, bus: RetryOptions = {}): RetryPolicy {
  const initialDelay = subscriber.initialDelay ?? bus.initialDelay ?? 100;
  return {
    initialDelay,
    maxDelay: subscriber.maxDelay ?? bus.maxDelay ?? Math.max(initialDelay, 30_000),
    maxAttempts: subscriber.maxAttempts ?? bus.maxAttempts ?? Infinity,
  };
}

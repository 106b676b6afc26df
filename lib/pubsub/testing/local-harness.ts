import { Local, LocalBroker } from '../local/index.ts';
import type { Harness } from './harness.ts';

export const localHarness: Harness = async (queues) => {
  const broker = new LocalBroker({ queues });
  return {
    to: (names, settings) => ({ local: { to: names, ...settings } }),
    from: (name, prefetch) => ({ local: { to: name, prefetch } }),
    topicOf: (name) => name,
    open: (contract, options) => new Local(contract, { broker, ...options }),
  };
};
localHarness.limits = { noHeaderLimit: true, noLine: true };

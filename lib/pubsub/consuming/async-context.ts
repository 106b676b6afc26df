/** Runs functions in one asynchronous context. It is the part of Node's `AsyncResource` that is used. */
export interface AsyncContext {
  runInAsyncScope<This, Argument>(
    run: (this: This, argument: Argument) => void,
    self: This,
    argument: Argument,
  ): void;
}

interface NodeGlobals {
  process?: {
    getBuiltinModule?(name: string): { AsyncResource?: new (type: string) => AsyncContext } | undefined;
  };
}

/**
 * Captures what every `AsyncLocalStorage` holds now. A delivery is often set off by a publish or by another
 * message's ack, whose user or trace its handler would otherwise inherit. A browser has no such context.
 */
export function captureContext(): AsyncContext {
  const hooks = (globalThis as NodeGlobals).process?.getBuiltinModule?.('node:async_hooks');
  if (hooks?.AsyncResource) return new hooks.AsyncResource('HeddleSubscription');
  return { runInAsyncScope: (run, self, argument) => run.call(self, argument) };
}

import { expect, test } from 'vitest';
import { type Harness, setUp } from './harness.ts';
import { acking, inbox, range, until } from './inbox.ts';

const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks');

export function contextCases(harness: Harness): void {
  test('middleware wraps each publish and each handler, and its headers travel', async () => {
    const steps = [];
    const layer = (name: string) => ({
      publish({ headers }, next) {
        headers.path = `${headers.path}>${name}`;
        return next();
      },
      async handle({ subscriber, envelope }, next) {
        steps.push(`${name} ${subscriber} ${envelope.headers.path}`);
        await next();
        steps.push(`${name} done`);
      },
    });
    const { bus } = await setUp(harness, { middleware: [layer('outer'), layer('inner')] });
    await bus.publishers.a.publish(1, { headers: { path: 'app' } });
    inbox(bus.subscribers.a(), acking);
    await until(() => steps.length === 4);
    expect(steps).toEqual(['outer a app>outer>inner', 'inner a app>outer>inner', 'inner done', 'outer done']);
  });

  test.runIf(hooks)(
    "a handler runs in its subscription's context, and never in another message's",
    async () => {
      const user = new hooks.AsyncLocalStorage();
      const { bus } = await setUp(harness);
      const seen = [];
      const reader = user.run('subscriber', () =>
        inbox(bus.subscribers.a(1), async ({ id, ack }) => {
          seen.push(user.getStore());
          await null;
          user.run(`handler of ${id}`, ack);
        }),
      );
      await reader.ready;
      await Promise.all(range(4).map((n) => user.run(`user ${n}`, () => bus.publishers.a.publish(n))));
      await reader.at(3);
      expect(seen).toEqual(range(4).map(() => 'subscriber'));
    },
  );
}

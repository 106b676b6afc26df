import { expect, test } from 'vitest';
import { type Harness, setUp, traitsOf } from './harness.ts';
import { acking, contentOf, gate, inbox, until } from './inbox.ts';

export function outageCases(harness: Harness): void {
  test.skipIf(traitsOf(harness).noLine).each([1, 2])(
    'with prefetch %i, a job whose line is cut does not run twice at once, and is not lost',
    async (prefetch) => {
      const { bus, broker, fill, takeErrors } = await setUp(harness, { cuttable: true });
      const work = gate();
      let [running, most, done] = [0, 0, false];
      const worker = inbox(bus.subscribers.a(prefetch), async ({ signal, ack }) => {
        most = Math.max(most, ++running);
        await work.opened;
        running--;
        done ||= !signal.aborted;
        ack();
      });
      await fill('long');
      await worker.at(0);
      await broker.cut();

      const echo = inbox(bus.subscribers.from('b'), acking);
      await bus.publishers.to('b').publish('the line works');
      await echo.at(0);
      work.open();
      await until(() => done);
      await worker.cancel();
      expect(most).toBe(1);
      expect(new Set(worker.envelopes.map(contentOf))).toEqual(new Set(['long']));
      expect((await takeErrors(0)).filter(({ code }) => code !== 'connection')).toEqual([]);
    },
  );
}

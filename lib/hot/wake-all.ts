import { isPending, waitForCode } from '../boot/wake/lazy.ts';
import { wake } from '../boot/wake/wake.ts';
import { allSleepers } from '../boot/wake/wake-on-events.ts';
import { fillFields } from './catch-up.ts';
import { reload } from './dev-server.ts';

let hasFailed = false;

/**
 * Wakes all of a resumed page, and tells whether code had to be fetched for that. It comes before an
 * update, while the code in the browser is still that which wrote the HTML.
 */
export async function wakeAll(): Promise<boolean> {
  const sleepers = allSleepers().filter(({ asleep }) => asleep);
  const late = sleepers.map(({ instance }) => instance).filter(isPending);
  const waiting = sleepers.filter((sleeper) => waitForCode([sleeper], () => {}));
  for (const sleeper of sleepers) if (!waiting.includes(sleeper)) wake(sleeper, 'boot');
  if (waiting.length === 0) return false;

  const hasArrived = await new Promise<boolean>((resolve) => {
    // That is how a failed download is reported.
    addEventListener('error', () => resolve(false), { once: true });
    waitForCode(waiting, () => resolve(true));
  });
  // The first failure is a fault in the edit. A browser may remember it after the fault has been mended.
  if (!hasArrived && hasFailed) reload('the code of a lazy class did not load');
  hasFailed = !hasArrived;
  if (!hasArrived) return false;
  late.forEach(fillFields);
  for (const sleeper of waiting) wake(sleeper, 'boot');
  return true;
}

/** Whether the last try at waking the page could not fetch some code. */
export const hasFailedToWake = (): boolean => hasFailed;

import type { Level, LogEntry } from '../runner/protocol.ts';
import { describeValues } from './describe-values.ts';
import { listen } from './listen.ts';
import { say, send } from './send.ts';
import { traceOf } from './trace-of.ts';

const IS_SERVER = typeof document === 'undefined';
const LINES_A_SECOND = 500;
// Errors have an allowance of their own, so that a flood of logs does not hide one.
const ERRORS_A_SECOND = 50;

let lines = 0;
let errors = 0;
let dropped = 0;
let depth = 0;
const firstThrown: unknown[] = [];

/** Sends console calls, uncaught errors and unhandled rejections to the site. */
export function captureConsole(): void {
  const log =
    (level: Level) =>
    (...values: unknown[]) =>
      report(level, values);
  const group =
    (state: LogEntry['group']) =>
    (...values: unknown[]) => {
      report('log', values.length > 0 ? values : ['console.group'], { group: state });
      depth++;
    };
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  const timeLog = (label = 'default') => {
    const start = timers.get(label);
    if (start === undefined) report('warn', [`There is no timer named ${label}.`]);
    else report('log', [`${label}: ${(performance.now() - start).toFixed(1)} ms`]);
  };

  Object.assign(console, {
    log: log('log'),
    debug: log('log'),
    dir: log('log'),
    table: (data) => report('log', [data], { table: true }),
    trace: log('log'),
    group: group('open'),
    groupCollapsed: group('collapsed'),
    groupEnd() {
      depth = Math.max(0, depth - 1);
    },
    info: log('info'),
    warn: log('warn'),
    error: log('error'),
    clear() {
      depth = 0;
      send({ type: 'clear' });
    },
    assert(condition, ...values) {
      if (!condition) report('error', ['Assertion failed', ...values]);
    },
    count(label = 'default') {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      report('log', [`${label}: ${counts.get(label)}`]);
    },
    countReset: (label = 'default') => void counts.delete(label),
    time: (label = 'default') => void timers.set(label, performance.now()),
    timeLog,
    timeEnd(label = 'default') {
      timeLog(label);
      timers.delete(label);
    },
  } satisfies Partial<Console>);

  listen('error', (event) => {
    event.preventDefault();
    reportUncaught(event.error ?? event.message);
  });
  listen('unhandledrejection', (event) => {
    event.preventDefault();
    reportUncaught(event.reason);
  });
}

/** Reports something that was thrown and never caught, at the place that it came from. */
export function reportUncaught(thrown: unknown): void {
  if (firstThrown.length < ERRORS_A_SECOND) firstThrown.push(thrown);
  // One that only gathers others was made far from where they were thrown.
  const origin = thrown instanceof AggregateError ? (thrown.errors[0] ?? thrown) : thrown;
  report('uncaught', ['Uncaught', thrown], { origin: origin instanceof Error ? origin : undefined });
}

/** Whether something is among the first throws that were reported. */
export function wasReported(thrown: unknown): boolean {
  return firstThrown.includes(thrown);
}

/** Lines go at once and not in batches, so that those before an endless loop still arrive. */
function report(
  level: Level,
  values: unknown[],
  { origin, ...form }: { origin?: Error } & Pick<LogEntry, 'table' | 'group'> = {},
): void {
  if (lines + errors === 0) setTimeout(renewAllowance, 1000);
  const isError = level === 'error' || level === 'uncaught';
  if (isError ? ++errors > ERRORS_A_SECOND : ++lines > LINES_A_SECOND) {
    dropped++;
    return;
  }
  const entry: LogEntry = {
    level,
    values: describeValues(values),
    server: IS_SERVER,
    // A collapsed group must not hide it.
    depth: level === 'uncaught' ? 0 : depth,
    ...form,
    trace: traceOf((origin ?? new Error()).stack),
  };
  send({ type: 'log', entry });
}

function renewAllowance(): void {
  if (dropped > 0) say(`${dropped.toLocaleString('en')} more lines came too fast to show.`);
  lines = errors = dropped = 0;
}

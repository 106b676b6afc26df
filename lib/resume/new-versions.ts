// A dev server runs a module again after each edit, while the registry lives on. What tells that from two
// classes under one id is where `register` was called. A production build has none of this.

import { hasMode } from '../markup/mode.ts';

declare const process: { env: { NODE_ENV?: string } };

type Callee = (...args: never[]) => unknown;

interface Registration {
  /** The file that made the call, and the one that ran that file. */
  readonly module: string;
  readonly line: string;
  /** Whether the code that made it is still running, in which case no module can have run again. */
  isRecent: boolean;
}

const registrations = /* @__PURE__ */ new Map<string, Registration>();

/** The place from which a function that is running has been called. */
function callerOf(callee: Callee): Omit<Registration, 'isRecent'> {
  const trace: { stack?: string } = {};
  (Error as { captureStackTrace?(on: object, above: Callee): void }).captureStackTrace?.(trace, callee);
  // A query is how a browser is made to load a module again.
  const frames = [...(trace.stack ?? '').matchAll(/([^\s(?]+)(?:\?\S*?)?:(\d+):\d+\)?$/gm)];
  const [, file = '', line = ''] = frames[0] ?? [];
  const loader = frames.find(([, other]) => other !== file && !other?.startsWith('node:'))?.[1];
  return { module: `${file} ${loader}`, line };
}

/** Notes where an id was given, by the call of `register` that is running. */
export function noteRegistration(id: string, register: Callee): void {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') {
    const registration = { ...callerOf(register), isRecent: true };
    registrations.set(id, registration);
    queueMicrotask(() => {
      registration.isRecent = false;
    });
  }
}

/** Whether a class comes from a later run of the module that registered the earlier one. */
export function isNewVersion(
  id: string,
  earlier: { name: string },
  type: { name: string },
  register: Callee,
): boolean {
  if (/* @__PURE__ */ hasMode() && process.env.NODE_ENV !== 'production') {
    const { module, line } = callerOf(register);
    const last = registrations.get(id);
    return last?.module === module && !last.isRecent && (earlier.name === type.name || last.line === line);
  }
  return false;
}

import type { Fault } from '../cloud/service.ts';
import { describeFault, isSocketFault } from '../drivers/network-faults.ts';

/** The gRPC status codes that the driver acts on. */
export const status = {
  cancelled: 1,
  unknown: 2,
  deadlineExceeded: 4,
  notFound: 5,
  permissionDenied: 7,
  resourceExhausted: 8,
  aborted: 10,
  internal: 13,
  unavailable: 14,
  unauthenticated: 16,
} as const;

/** The gRPC status of an error, if it has one. */
export const statusOf = (thrown: unknown): unknown => (thrown as { code?: unknown } | undefined)?.code;

/** Makes sense of what the client threw. What it counts as passing is what Google's publisher retries. */
export function explain(thrown: unknown): Fault {
  const reason = describeFault(thrown).replace(/\.\s*$/, '');
  const refusal = { reason, passing: false, uncertain: false, cause: thrown };
  const outage = { ...refusal, code: 'connection', passing: true, uncertain: true } as const;
  // The client gives a failure to get a token as a plain error, or under whatever status it had to hand.
  if (/invalid_grant|invalid_client|default credentials/.test(reason))
    return { ...refusal, code: 'access-refused' };
  switch (statusOf(thrown)) {
    case status.notFound:
      return { ...refusal, code: 'not-found' };
    case status.permissionDenied:
    case status.unauthenticated:
      return { ...refusal, code: 'access-refused' };
    case status.resourceExhausted:
      return { ...refusal, code: 'rejected', passing: true };
    case status.cancelled:
    case status.unknown:
    case status.deadlineExceeded:
    case status.aborted:
    case status.internal:
    case status.unavailable:
      return outage;
    default:
      return isSocketFault(thrown) ? outage : { ...refusal, code: 'rejected' };
  }
}

import type { EntryFaults, Fault } from '../cloud/service.ts';
import { describeFault, isSocketFault } from '../drivers/network-faults.ts';

/** The gRPC status codes that the driver acts on. */
export const status = {
  cancelled: 1,
  unknown: 2,
  deadlineExceeded: 4,
  notFound: 5,
  alreadyExists: 6,
  permissionDenied: 7,
  resourceExhausted: 8,
  aborted: 10,
  unimplemented: 12,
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
    return { ...refusal, code: 'access-refused', lockedOut: true };
  switch (statusOf(thrown)) {
    case status.notFound:
      return { ...refusal, code: 'not-found' };
    case status.permissionDenied:
      return { ...refusal, code: 'access-refused' };
    case status.unauthenticated:
      return { ...refusal, code: 'access-refused', lockedOut: true };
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

/**
 * With exactly-once delivery, the error of a request names the ack ids that failed, and the rest have
 * succeeded. Gives undefined for any other error.
 */
export function ackIdFaults(thrown: unknown, ackIds: string[]): EntryFaults | undefined {
  const { metadata } = Object(thrown) as { metadata?: { get?(key: string): unknown[] } };
  const [details] = metadata?.get?.('grpc-status-details-bin') ?? [];
  if (!ArrayBuffer.isView(details)) return undefined;
  // The client decodes these only for its own calls. In protobuf each entry of their map is the ack id, a
  // tag, and the reason behind one byte of length.
  const text = new TextDecoder('latin1').decode(details);
  const faults = ackIds.map((ackId): Fault | undefined => {
    const found = text.indexOf(`${ackId}\x12`);
    if (found < 0) return undefined;
    const start = found + ackId.length + 2;
    const reason = text.slice(start, start + text.charCodeAt(start - 1));
    const passing = reason.startsWith('TRANSIENT_');
    return { code: 'rejected', reason, passing, uncertain: false, staleReceipt: !passing, cause: thrown };
  });
  return faults.some(Boolean) ? faults : undefined;
}

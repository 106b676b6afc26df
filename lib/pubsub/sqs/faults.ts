import type { EntryFaults, Fault } from '../cloud/service.ts';
import { describeFault, isSocketFault } from '../drivers/network-faults.ts';

/** What the AWS client adds to the errors that it throws. */
interface AwsError {
  readonly name?: string;
  readonly message?: string;
  readonly code?: unknown;
  readonly cause?: unknown;
  readonly $retryable?: { readonly throttling?: boolean };
  readonly $metadata?: {
    readonly httpStatusCode?: number;
    readonly attempts?: number;
    readonly clockSkewCorrected?: boolean;
    readonly credentialsInvalidated?: boolean;
  };
}

/** The part of a batch's answer that lists its failures. Each `Id` is the entry's index. */
interface BatchAnswer {
  readonly Failed?:
    | {
        Id: string | undefined;
        Code: string | undefined;
        SenderFault: boolean | undefined;
        Message?: string;
      }[]
    | undefined;
}

const throttling =
  /Throttl|OverLimit|LimitExceeded|ThroughputExceeded|TooManyRequests|SlowDown|PriorRequestNotComplete|TransactionInProgress/;
const missing = /QueueDoesNotExist|NonExistentQueue/;
const badLogin = /Credentials|Security|Signature|Token|UnrecognizedClient/;
const stale = /ReceiptHandleIsInvalid|MessageNotInflight/;

function classify(name: string, throttled: boolean, transient: boolean): Omit<Fault, 'reason' | 'uncertain'> {
  if (throttled || throttling.test(name)) return { code: 'rejected', passing: true };
  if (transient) return { code: 'connection', passing: true };
  if (missing.test(name)) return { code: 'not-found', passing: false };
  if (badLogin.test(name)) return { code: 'access-refused', passing: false, lockedOut: true };
  return { code: /AccessDenied/.test(name) ? 'access-refused' : 'rejected', passing: false };
}

/** True when the request may have been carried out, and no answer came. A cause counts, as for the client. */
function isUnanswered(thrown: unknown, depth = 0): boolean {
  const { name = '', message = '', code, cause, $metadata } = Object(thrown) as AwsError;
  return (
    ($metadata?.httpStatusCode ?? 0) >= 500 ||
    /^(TimeoutError|RequestTimeout)/.test(name) ||
    isSocketFault(thrown) ||
    code === 'ERR_HTTP2_STREAM_ERROR' ||
    // What `fetch` says in each browser.
    (thrown instanceof TypeError && /fetch|offline|Load failed|Network request failed/.test(message)) ||
    (cause !== undefined && depth < 10 && isUnanswered(cause, depth + 1))
  );
}

/** True when the client has marked an error, or its cause, as one that another try may not meet. */
function isMarkedPassing(thrown: unknown, depth = 0): boolean {
  const { message = '', cause, $retryable, $metadata } = Object(thrown) as AwsError;
  if ($retryable || $metadata?.clockSkewCorrected || $metadata?.credentialsInvalidated) return true;
  return (
    /Signature expired/.test(message) ||
    (cause !== undefined && depth < 10 && isMarkedPassing(cause, depth + 1))
  );
}

/** Makes sense of what the client threw. Whatever the client itself would try again counts as passing. */
export function explain(thrown: unknown): Fault {
  const { name = 'Error', $retryable, $metadata = {} } = Object(thrown) as AwsError;
  const { httpStatusCode, attempts = 1 } = $metadata;
  const text = describeFault(thrown).replace(/\.$/, '');
  const unanswered = isUnanswered(thrown);
  return {
    ...classify(
      name,
      httpStatusCode === 429 || $retryable?.throttling === true,
      unanswered || isMarkedPassing(thrown),
    ),
    reason: name === 'Error' ? text : `${name}: ${text}`,
    // The client retries by itself, and throws only the last error. It also throws on a 200 whose
    // checksums are wrong.
    uncertain: unanswered || attempts > 1 || httpStatusCode === 200 || /checksum/i.test(text),
    cause: thrown,
  };
}

/** A batch can fail in part, and still be answered with a 200. */
export function entryFaults({ Failed = [] }: BatchAnswer): EntryFaults {
  const faults: Fault[] = [];
  for (const failed of Failed) {
    const { Id, Code = 'Error', SenderFault, Message = 'no reason given' } = failed;
    const reason = `${Code}: ${Message.replace(/\.$/, '')}`;
    faults[Number(Id)] = {
      ...classify(Code, false, !SenderFault),
      reason,
      staleReceipt: stale.test(Code),
      uncertain: !SenderFault,
      cause: failed,
    };
  }
  return faults;
}

import type { EntryFaults, Fault } from '../cloud/service.ts';
import { describeFault, isSocketFault } from '../drivers/network-faults.ts';

/** What the AWS client adds to the errors that it throws. */
interface AwsError {
  readonly name?: string;
  readonly $metadata?: { readonly httpStatusCode?: number; readonly attempts?: number };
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

const throttled = /Throttl|OverLimit/;
const missing = /QueueDoesNotExist|NonExistentQueue/;
const forbidden = /AccessDenied|Credentials|Security|Signature|Token|UnrecognizedClient/;

function classify(name: string, serverFault: boolean): Pick<Fault, 'code' | 'passing'> {
  if (throttled.test(name)) return { code: 'rejected', passing: true };
  if (serverFault) return { code: 'connection', passing: true };
  if (missing.test(name)) return { code: 'not-found', passing: false };
  return { code: forbidden.test(name) ? 'access-refused' : 'rejected', passing: false };
}

/** Makes sense of what the client threw. */
export function explain(thrown: unknown): Fault {
  const { name = 'Error', $metadata: { httpStatusCode = 0, attempts = 1 } = {} } = Object(thrown) as AwsError;
  const unanswered = httpStatusCode >= 500 || name === 'TimeoutError' || isSocketFault(thrown);
  const text = describeFault(thrown).replace(/\.$/, '');
  return {
    ...classify(name, unanswered),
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
    faults[Number(Id)] = { ...classify(Code, !SenderFault), reason, uncertain: !SenderFault, cause: failed };
  }
  return faults;
}

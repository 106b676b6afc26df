import { expect, test } from 'vitest';
import { explain } from './faults.ts';

const error = (fields) => Object.assign(new Error('No'), fields);

// Each kind that the AWS client's own classifier counts as throttling or as transient.
test.each([
  [{ $metadata: { httpStatusCode: 429 } }, 'rejected'],
  [{ name: 'TooManyRequestsException' }, 'rejected'],
  [{ name: 'RequestLimitExceeded' }, 'rejected'],
  [{ name: 'ProvisionedThroughputExceededException' }, 'rejected'],
  [{ name: 'PriorRequestNotComplete' }, 'rejected'],
  [{ name: 'TransactionInProgressException' }, 'rejected'],
  [{ name: 'SlowDown' }, 'rejected'],
  [{ $retryable: { throttling: true } }, 'rejected'],
  [{ $retryable: {} }, 'connection'],
  [{ name: 'RequestTimeoutException' }, 'connection'],
  [{ name: 'SignatureDoesNotMatch', $metadata: { clockSkewCorrected: true } }, 'connection'],
  [{ name: 'ExpiredToken', $metadata: { credentialsInvalidated: true } }, 'connection'],
  [{ name: 'InvalidSignatureException', message: 'Signature expired: too old' }, 'connection'],
  [{ code: 'ERR_HTTP2_STREAM_ERROR', message: 'NGHTTP2_REFUSED_STREAM' }, 'connection'],
  [{ cause: error({ code: 'ECONNRESET' }) }, 'connection'],
  [{ cause: error({ $retryable: {} }) }, 'connection'],
  [{ cause: new TypeError('Failed to fetch') }, 'connection'],
])('%o is tried again', (fields, code) => {
  expect(explain(error(fields))).toMatchObject({ passing: true, code });
});

test.each(['AccessDenied', 'InvalidParameterValue', 'QueueDoesNotExist', 'SignatureDoesNotMatch'])(
  '%s is not',
  (name) => {
    expect(explain(error({ name, $metadata: { httpStatusCode: 400 } })).passing).toBe(false);
  },
);

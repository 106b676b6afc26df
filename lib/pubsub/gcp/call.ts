/** The method through which the client's own topics and subscriptions reach the service. */
export interface Client {
  readonly options?: { readonly libVersion?: string };
  request(
    config: { client: string; method: string; reqOpts: object; gaxOpts: object },
    callback: (error: unknown, answer: unknown) => void,
  ): void;
}

/** How long a pull waits for messages, and so how long a dead line can go unnoticed by an idle subscription. */
export const waitSeconds = 20;
/** For other calls, which the bus cuts short itself. */
const longestCall = 60_000;

const aboutTopics = ['publish', 'createTopic', 'listTopicSubscriptions'];

/**
 * The client's `Subscription` streams, and cannot stop its intake while it keeps its leases, nor let
 * messages past one that waits for a retry. So the driver makes the plain calls.
 */
export function call<Answer>(
  client: Client,
  method: string,
  reqOpts: object,
  signal: AbortSignal,
): Promise<Answer> {
  const timeout = method === 'pull' ? waitSeconds * 1000 : longestCall;
  return new Promise((resolve, reject) => {
    client.request(
      {
        client: aboutTopics.includes(method) ? 'PublisherClient' : 'SubscriberClient',
        method,
        reqOpts,
        // The client's retries would go on for ten minutes, long past a publish's deadline.
        gaxOpts: { signal, retry: null, timeout, autoPaginate: false },
      },
      (error, answer) => (error ? reject(error) : resolve(answer as Answer)),
    );
  });
}

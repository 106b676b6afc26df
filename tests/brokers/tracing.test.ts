import { SpanStatusCode, trace } from '@opentelemetry/api';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { expect, test } from 'vitest';
import { tracing } from '../../content/node-examples/tracing/tracing.ts';
import { until } from '../../lib/pubsub/testing/inbox.ts';
import { openBus, openWithQueue, shared } from './rabbitmq/clients.ts';
import { runNode } from './run-node.ts';

test('the example in the manual prints one trace, from the publish to its handler', async () => {
  const { stdout } = await runNode(['content/node-examples/tracing/main.ts']);
  expect(stdout).toBe('checkout\n  send placed\n    process billing\n      charge the card\n');
});

test.skipIf(!shared)('each trace crosses RabbitMQ to another bus, with a span for each attempt', async () => {
  const exporter = new InMemorySpanExporter();
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
  const options = { middleware: [tracing], retry: { initialDelay: 1 } };
  const { queue, publish } = await openWithQueue(options);
  openBus(options)
    .bus.subscribers.queue(queue, 1)
    .subscribe(({ id, attempt, ack }) => {
      trace.getActiveSpan().setAttribute('order', id);
      if (attempt === 1) throw new Error('not yet');
      ack();
    });
  await Promise.all(['a', 'b'].map((id) => publish(id, { id })));
  await until(() => exporter.getFinishedSpans().length === 6);

  const spans = exporter.getFinishedSpans();
  expect(new Set(spans.map((span) => span.spanContext().traceId)).size).toBe(2);
  for (const id of ['a', 'b']) {
    const send = spans.find(
      ({ name, attributes }) => name === 'send queue' && attributes['messaging.message.id'] === id,
    );
    const { traceId, spanId } = send.spanContext();
    expect(spans.filter(({ attributes }) => attributes.order === id)).toMatchObject(
      [SpanStatusCode.ERROR, SpanStatusCode.UNSET].map((code) => ({
        status: { code },
        parentSpanContext: { traceId, spanId },
      })),
    );
  }
});

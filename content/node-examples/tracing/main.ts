import { trace } from '@opentelemetry/api';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { json } from 'heddle/pubsub';
import { Local } from 'heddle/pubsub/local';
import { tracing } from './tracing.ts';

// In production, export to your collector.
const exporter = new InMemorySpanExporter();
const spanProcessors = [new SimpleSpanProcessor(exporter)];
new NodeTracerProvider({ spanProcessors }).register();
const tracer = trace.getTracer('shop');

const { serialize, unserialize } = json<{ id: number }>();
const bus = new Local(
  {
    publishers: { placed: { serialize, local: { to: 'billing' } } },
    subscribers: { billing: { unserialize, local: { to: 'billing' } } },
  },
  { middleware: [tracing] },
);

await tracer.startActiveSpan('checkout', async (span) => {
  await bus.publishers.placed.publish({ id: 1 });
  span.end();
});

await new Promise<void>((resolve) => {
  bus.subscribers.billing.subscribe(({ ack }) => {
    tracer.startSpan('charge the card').end();
    ack();
    resolve();
  });
});
await bus.close();

function print(parentId: string | undefined, indent: string) {
  for (const span of exporter.getFinishedSpans()) {
    if (span.parentSpanContext?.spanId !== parentId) continue;
    console.log(indent + span.name);
    print(span.spanContext().spanId, `${indent}  `);
  }
}
print(undefined, '');

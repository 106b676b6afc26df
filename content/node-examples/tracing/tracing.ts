import {
  context,
  propagation,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  SpanStatusCode,
  trace,
} from '@opentelemetry/api';
import type { Middleware } from 'heddle/pubsub';

const tracer = trace.getTracer('shop');

async function endAfter(span: Span, work: () => Promise<void>) {
  try {
    await work();
  } catch (error) {
    span.recordException(error instanceof Error ? error : String(error));
    span.setStatus({ code: SpanStatusCode.ERROR });
    throw error;
  } finally {
    span.end();
  }
}

export const tracing: Middleware = {
  publish: ({ publisher, id, headers }, next) =>
    tracer.startActiveSpan(
      `send ${publisher}`,
      { kind: SpanKind.PRODUCER, attributes: { 'messaging.message.id': id } },
      (span) => {
        propagation.inject(context.active(), headers);
        return endAfter(span, next);
      },
    ),

  handle: ({ subscriber, envelope: { id, headers } }, next) =>
    tracer.startActiveSpan(
      `process ${subscriber}`,
      { kind: SpanKind.CONSUMER, attributes: { 'messaging.message.id': id } },
      propagation.extract(ROOT_CONTEXT, headers),
      (span) => endAfter(span, next),
    ),
};

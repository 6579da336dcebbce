import "server-only";
import { type Context, ROOT_CONTEXT, SpanStatusCode, trace } from "@opentelemetry/api";
import { OTLPMetricExporter } from "@opentelemetry/exporter-metrics-otlp-http";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { resourceFromAttributes } from "@opentelemetry/resources";
import { MeterProvider, PeriodicExportingMetricReader } from "@opentelemetry/sdk-metrics";
import { BasicTracerProvider, BatchSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { INSTANCE_ID } from "./instance";
import { settings } from "./settings";
import { onShutdown } from "./shutdown";
import { type Attributes, type Measure, type Recorder, type Span, telemetry } from "./telemetry";

const SECONDS = { unit: "s", buckets: [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300] };

const MEASURES: Record<Measure, { unit: string; buckets: number[] }> = {
  "http.server.request.duration": SECONDS,
  "gen_ai.client.operation.duration": SECONDS,
  "gen_ai.client.token.usage": { unit: "{token}", buckets: [100, 1e3, 1e4, 1e5, 1e6] },
  "parley.model.first_token": SECONDS,
  "parley.model.cost": { unit: "{USD}", buckets: [0.001, 0.01, 0.1, 1, 10] },
  "parley.reply.duration": SECONDS,
};

/**
 * Sends traces and metrics to a collector. The providers are not registered globally, as Next would
 * then add spans of its own, whose names hold whole URLs: searches, and the tokens of shared links.
 */
export function startExporting(endpoint: string): void {
  const resource = resourceFromAttributes({
    "service.name": settings().OTEL_SERVICE_NAME,
    "service.instance.id": INSTANCE_ID,
  });
  const traces = new BasicTracerProvider({
    resource,
    spanProcessors: [
      new BatchSpanProcessor(new OTLPTraceExporter({ url: `${endpoint}/v1/traces` })),
    ],
  });
  const exporter = new OTLPMetricExporter({ url: `${endpoint}/v1/metrics` });
  const metrics = new MeterProvider({
    resource,
    readers: [new PeriodicExportingMetricReader({ exporter })],
  });
  onShutdown(() => traces.forceFlush());
  onShutdown(() => metrics.forceFlush());

  const tracer = traces.getTracer("parley");
  function spanIn(context: Context, name: string, attributes: Attributes): Span {
    const span = tracer.startSpan(name, { attributes }, context);
    return {
      child: (...naming) => spanIn(trace.setSpan(context, span), ...naming),
      end(last, hasFailed) {
        if (hasFailed) span.setStatus({ code: SpanStatusCode.ERROR });
        span.setAttributes(last).end();
      },
    };
  }

  const meter = metrics.getMeter("parley");
  const histograms = new Map(
    Object.entries(MEASURES).map(([name, { unit, buckets }]) => [
      name,
      meter.createHistogram(name, { unit, advice: { explicitBucketBoundaries: buckets } }),
    ]),
  );
  Object.assign(telemetry, {
    startSpan: (...naming) => spanIn(ROOT_CONTEXT, ...naming),
    measure: (name, value, attributes) => histograms.get(name)?.record(value, attributes),
  } satisfies Recorder);
}

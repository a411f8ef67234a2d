import { setTimeout as sleep } from "node:timers/promises";
import { ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { log } from "./log";
import { oncePerProcess } from "./once-per-process";
import { trackWork } from "./pending-work";
import { readSetting, settings } from "./settings";

export type RequestRecord = {
  requestId: string;
  tenantId?: string;
  method: string;
  route: string;
  status: number;
  ms: number;
};

const GATHER_MS = 1000;
const EXPORT_MS = 5000;

export const isTracing = (): boolean => Boolean(settings().OTEL_EXPORTER_OTLP_ENDPOINT);

/** Never the global provider: Next would then add spans of its own, whose addresses hold link tokens. */
const openTracer = oncePerProcess("tracer", async () => {
  const [sdk, { OTLPTraceExporter }, { resourceFromAttributes }] = await Promise.all([
    import("@opentelemetry/sdk-trace-base"),
    import("@opentelemetry/exporter-trace-otlp-http"),
    import("@opentelemetry/resources"),
  ]);
  const provider = new sdk.BasicTracerProvider({
    resource: resourceFromAttributes({ "service.name": readSetting("OTEL_SERVICE_NAME") ?? "livery" }),
    spanProcessors: [new sdk.BatchSpanProcessor(new OTLPTraceExporter({ timeoutMillis: EXPORT_MS }))],
  });
  let due: Promise<void> | undefined;
  function flushSoon(): Promise<void> {
    due ??= sleep(GATHER_MS).then(() => {
      due = undefined;
      return provider.forceFlush().catch(() => log().warn("spans could not be exported"));
    });
    return due;
  }
  return { tracer: provider.getTracer("livery"), flushSoon };
});

/** Sends a span for a request that has just been answered, under the caller's trace if it named one. */
export function traceRequest(record: RequestRecord, traceparent: string | null): void {
  const { requestId, tenantId, method, route, status, ms } = record;
  const endTime = Date.now();
  const done = openTracer().then(({ tracer, flushSoon }) => {
    const attributes = {
      "http.request.method": method,
      "http.route": route,
      "http.response.status_code": status,
      "livery.request_id": requestId,
      "livery.tenant_id": tenantId,
    };
    const options = { kind: SpanKind.SERVER, startTime: new Date(endTime - ms), attributes };
    const [, traceId, spanId] = /^00-([0-9a-f]{32})-([0-9a-f]{16})-[0-9a-f]{2}$/.exec(traceparent ?? "") ?? [];
    const parent =
      traceId && spanId && trace.setSpanContext(ROOT_CONTEXT, { traceId, spanId, traceFlags: 1, isRemote: true });
    const span = tracer.startSpan(`${method} ${route}`, options, parent || ROOT_CONTEXT);
    if (status >= 500) span.setStatus({ code: SpanStatusCode.ERROR });
    span.end(new Date(endTime));
    return flushSoon();
  });
  trackWork({ done, cutShort: () => {} });
}

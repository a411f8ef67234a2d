import { unescape as decodeLeniently } from "node:querystring";
import { after } from "next/server";
import { log } from "@/lib/core/infra/log";
import { type RequestScope, requestScope } from "@/lib/core/infra/request-scope";
import { readSetting } from "@/lib/core/infra/settings";
import { isTracing, traceRequest } from "@/lib/core/infra/tracing";

type Segment = { params: Promise<unknown> };

/** The path with each parameter's name in place of its value, which can be a link's token. */
function nameRoute(pathname: string, params: unknown): string {
  const given = Object.entries(params ?? {});
  const nameOf = (part: string): string | undefined =>
    given.find(([, value]) => [value].flat().some((one) => one === part || one === decodeLeniently(part)))?.[0];
  return pathname.replace(/[^/]+/g, (part) => (nameOf(part) ? `[${nameOf(part)}]` : part));
}

/** Gives the work a request id, which its log lines carry and its response names. */
export function withRequestId(work: (scope: RequestScope) => Promise<Response>): Promise<Response> {
  const scope = { requestId: crypto.randomUUID(), keepAlive: readSetting("VERCEL") ? after : undefined };
  return requestScope.run(scope, async () => {
    const response = await work(scope);
    response.headers.set("x-request-id", scope.requestId);
    return response;
  });
}

/** Adds a debug line and a span, each timed to the response's headers. */
export function observeRoute(
  serve: (request: Request, segment: Segment) => Promise<Response>,
): (request: Request, segment: Segment) => Promise<Response> {
  return (request, segment) =>
    withRequestId(async ({ requestId }) => {
      const start = performance.now();
      const response = await serve(request, segment);
      if (isTracing() || log().isLevelEnabled("debug")) {
        const route = nameRoute(new URL(request.url).pathname, await segment.params);
        const facts = {
          method: request.method,
          route,
          status: response.status,
          ms: Math.round(performance.now() - start),
        };
        log().debug(facts, "request answered");
        const tenantId = requestScope.getStore()?.tenantId;
        if (isTracing()) traceRequest({ ...facts, requestId, tenantId }, request.headers.get("traceparent"));
      }
      return response;
    });
}

import { unescape as decodeLeniently } from "node:querystring";
import { log } from "@/lib/core/infra/log";
import { type RequestScope, requestScope } from "@/lib/core/infra/request-scope";
import { isTracing, traceRequest } from "@/lib/core/infra/tracing";
import { readHostLimits } from "./read-host-limits";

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
  const scope = { requestId: crypto.randomUUID(), ...readHostLimits() };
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
  async function observe(scope: RequestScope, request: Request, segment: Segment): Promise<Response> {
    if (!isTracing() && !log().isLevelEnabled("debug")) return serve(request, segment);
    const start = performance.now();
    const route = nameRoute(new URL(request.url).pathname, await segment.params);
    const respond = (): Promise<Response> => serve(request, segment);
    const response = await (isTracing() ? traceRequest(scope, request, route, respond) : respond());
    const ms = Math.round(performance.now() - start);
    log().debug({ method: request.method, route, status: response.status, ms }, "request answered");
    return response;
  }
  return (request, segment) =>
    withRequestId((scope) => {
      scope.timeZone = request.headers.get("time-zone") ?? undefined;
      return observe(scope, request, segment);
    });
}

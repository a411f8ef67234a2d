import type { RouteHandler } from "./define-route";
import { observeRoute } from "./observe-request";
import { respondWithError } from "./respond-with-error";
import { type HandlerResult, type Returns, respondWithResult } from "./respond-with-result";

type Definition<Declared> = {
  /** For the OpenAPI document. The handler of a `scheduler` route checks the scheduler's secret itself. */
  access: "anyone" | "scheduler";
  returns: Declared;
};

/** A route that answers on any host, for a caller such as a load balancer that knows no tenant and has no session. */
export function defineHostlessRoute<Declared extends Returns>(
  definition: Definition<Declared>,
  handle: (request: Request, params: unknown) => HandlerResult<Declared>,
): RouteHandler {
  async function serve(...[request, segment]: Parameters<RouteHandler>): Promise<Response> {
    try {
      const response = respondWithResult(await handle(request, await segment.params));
      response.headers.set("cache-control", "no-store");
      return response;
    } catch (error) {
      return respondWithError(error);
    }
  }
  // Probes come every few seconds, so only the scheduler's calls are logged and traced.
  return Object.assign(definition.access === "scheduler" ? observeRoute(serve) : serve, { definition });
}

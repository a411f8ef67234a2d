import { respondWithError } from "@/lib/core/http/respond-with-error";
import { callFunction } from "@/lib/core/infra/database";
import { checkRedis } from "@/lib/core/infra/redis/open-store";

/** Answers on any host, since a load balancer knows no tenant's name. Chat goes on without Redis, so that is no failure. */
export async function GET(): Promise<Response> {
  try {
    const [redis] = await Promise.all([checkRedis(), callFunction("get_schema_version", {})]);
    return Response.json({ status: "ok", redis }, { headers: { "cache-control": "no-store" } });
  } catch (error) {
    return respondWithError(error);
  }
}

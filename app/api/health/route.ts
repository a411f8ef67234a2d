import { respondWithError } from "@/lib/http/respond-with-error";
import { callFunction } from "@/lib/infra/database";

/** Answers on any host, since a load balancer knows no tenant's name. */
export async function GET(): Promise<Response> {
  try {
    await callFunction("get_schema_version", {});
    return Response.json({ status: "ok" }, { headers: { "cache-control": "no-store" } });
  } catch (error) {
    return respondWithError(error);
  }
}

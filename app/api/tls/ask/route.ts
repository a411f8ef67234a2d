import { respondWithError } from "@/lib/http/respond-with-error";
import { findTenant } from "@/lib/tenants/find-tenant";
import { normalizeHostname } from "@/lib/tenants/normalize-hostname";

/** Caddy asks here, on any host, before it gets a certificate. The status is the whole answer. */
export async function GET(request: Request): Promise<Response> {
  try {
    const name = new URL(request.url).searchParams.get("domain")?.toLowerCase() ?? "";
    // Another spelling of a name that we serve would be another certificate.
    const isServed = normalizeHostname(name) === name && (await findTenant(name)) !== undefined;
    return new Response(null, { status: isServed ? 200 : 404, headers: { "cache-control": "no-store" } });
  } catch (error) {
    return respondWithError(error);
  }
}

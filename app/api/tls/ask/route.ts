import { deservesCertificate } from "@/lib/agency/domains/deserves-certificate";
import { respondWithError } from "@/lib/core/http/respond-with-error";

/** Caddy asks here, on any host, before it gets a certificate. The status is the whole answer. */
export async function GET(request: Request): Promise<Response> {
  try {
    const isServed = await deservesCertificate(new URL(request.url).searchParams.get("domain") ?? "");
    return new Response(null, { status: isServed ? 200 : 404, headers: { "cache-control": "no-store" } });
  } catch (error) {
    return respondWithError(error);
  }
}

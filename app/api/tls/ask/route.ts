import { deservesCertificate } from "@/lib/agency/domains/deserves-certificate";
import { defineHostlessRoute } from "@/lib/core/http/define-hostless-route";

/** Caddy asks here before it gets a certificate. The status is the whole answer, so there is no media type to name. */
export const GET = defineHostlessRoute({ access: "anyone", returns: {} }, async (request) => {
  const isServed = await deservesCertificate(new URL(request.url).searchParams.get("domain") ?? "");
  return new Response(null, { status: isServed ? 200 : 404 });
});

import { buildManifest } from "@/lib/brand/build-manifest";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "visitor", whileSuspended: true }, ({ tenant }) =>
  Response.json(buildManifest(tenant.brand), { headers: { "content-type": "application/manifest+json" } }),
);

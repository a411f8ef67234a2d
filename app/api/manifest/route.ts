import { buildManifest, manifestSchema } from "@/lib/agency/brand/build-manifest";
import { defineRoute } from "@/lib/core/http/define-route";
import { callerLanguage } from "@/lib/core/language/speak";

export const GET = defineRoute(
  { access: "anyone", whileSuspended: true, returns: { "application/manifest+json": manifestSchema } },
  ({ tenant }) =>
    Response.json(buildManifest(tenant.brand, callerLanguage()), {
      headers: { "content-type": "application/manifest+json" },
    }),
);

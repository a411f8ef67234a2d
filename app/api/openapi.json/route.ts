import { loadRouteModules } from "@/app/load-route-modules";
import { defineRoute } from "@/lib/core/http/define-route";
import { buildDocument } from "@/lib/registry/openapi/build-document";

export const GET = defineRoute(
  { access: "anyone", summary: "This document", returns: { "application/json": "An OpenAPI 3.1 document." } },
  async ({ tenant }) => Response.json(await buildDocument(tenant, loadRouteModules)),
);

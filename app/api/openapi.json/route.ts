import { loadRouteModules } from "@/app/load-route-modules";
import { defineRoute } from "@/lib/core/http/define-route";
import { buildDocument } from "@/lib/registry/openapi/build-document";

export const GET = defineRoute({ access: "visitor", summary: "This document" }, ({ tenant }) =>
  buildDocument(tenant, loadRouteModules),
);

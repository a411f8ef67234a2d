import { loadRouteModules } from "@/app/load-route-modules";
import { defineRoute } from "@/lib/http/define-route";
import { buildDocument } from "@/lib/openapi/build-document";

export const GET = defineRoute({ access: "visitor", summary: "This document" }, ({ tenant }) =>
  buildDocument(tenant, loadRouteModules),
);

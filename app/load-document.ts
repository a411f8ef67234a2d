import type { Tenant } from "@/lib/core/tenants/schema";
import type { ApiDocument } from "@/lib/registry/openapi/document";
import { loadRouteModules } from "./load-route-modules";

/** A server loads every route at its start, so the document's code and words wait here until someone asks for them. */
export async function loadDocument(tenant: Tenant): Promise<ApiDocument> {
  const { buildDocument } = await import("@/lib/registry/openapi/build-document");
  return buildDocument(tenant, loadRouteModules);
}

import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { Tenant } from "@/lib/core/tenants/schema";

export function buildInboxUrl(site: Tenant, conversationId: string): string {
  return `${buildOrigin(site)}/settings/inbox?chat=${conversationId}`;
}

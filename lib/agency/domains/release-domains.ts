import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { log } from "@/lib/core/infra/log";
import { settings } from "@/lib/core/infra/settings";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import { removeProjectDomain } from "./call-vercel";

const hostnamesSchema = z.array(z.string());

/** Hands back to the hosting platform the names that nobody holds any more. One that fails waits for the next run. */
export async function releaseDomains(among?: string[]): Promise<void> {
  for (const hostname of hostnamesSchema.parse(await callFunction("list_released_domains", { p_among: among }))) {
    try {
      if (settings().LIVERY_TLS === "vercel") await removeProjectDomain(hostname);
      await callFunction("forget_released_domain", { p_hostname: hostname });
    } catch (err) {
      log().warn({ err, hostname }, "a domain could not be released");
    }
  }
}

/** Call before erasing a tenant. Its domains stop being served, and are released. */
export async function releaseTenantDomains(tenantId: string): Promise<void> {
  const hostnames = hostnamesSchema.parse(await callFunction("remove_tenant_domains", { p_tenant_id: tenantId }));
  forgetTenant(tenantId);
  await releaseDomains(hostnames);
}

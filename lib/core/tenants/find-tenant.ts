import { LRUCache } from "lru-cache";
import { callFunction } from "@/lib/core/infra/database";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { settings } from "@/lib/core/infra/settings";
import { normalizeHostname } from "./normalize-hostname";
import { SLUG_PATTERN, type Tenant, tenantSchema } from "./schema";

async function loadTenant(hostname: string): Promise<Tenant | undefined> {
  const root = settings().rootUrl.hostname;
  const slug = hostname.endsWith(`.${root}`) ? hostname.slice(0, -root.length - 1) : null;
  if (slug !== null && !SLUG_PATTERN.test(slug)) return undefined;
  const isCustom = slug === null && hostname !== root;
  const found = await callFunction("find_tenant", isCustom ? { p_hostname: hostname } : { p_slug: slug });
  return found ? tenantSchema.parse(found) : undefined;
}

// Unknown hosts have a cache of their own, so that a flood of them cannot push real tenants out.
const caches = oncePerProcess("tenant-caches", () => ({
  known: new LRUCache<string, Tenant>({ max: 20_000, ttl: 10_000 }),
  unknown: new LRUCache<string, true>({ max: 5000, ttl: 2000 }),
  loading: new Map<string, Promise<Tenant | undefined>>(),
}));

/** The site that a Host header names. Another instance's change shows here within 10 seconds. */
export async function findTenant(host: string): Promise<Tenant | undefined> {
  const hostname = normalizeHostname(host);
  const { known, unknown, loading } = caches();
  if (!hostname || unknown.has(hostname)) return undefined;
  const ready = known.get(hostname) ?? loading.get(hostname);
  if (ready) return ready;

  const load = loadTenant(hostname);
  loading.set(hostname, load);
  try {
    const tenant = await load;
    // A change made while this was loading has dropped it from the map: it may be stale already.
    if (loading.get(hostname) === load) tenant ? known.set(hostname, tenant) : unknown.set(hostname, true);
    return tenant;
  } finally {
    if (loading.get(hostname) === load) loading.delete(hostname);
  }
}

/** Call after changing or creating a tenant, so that this instance shows it at once. */
export function forgetTenant(tenantId: string): void {
  const { known, unknown, loading } = caches();
  for (const [hostname, tenant] of [...known.entries()]) if (tenant.id === tenantId) known.delete(hostname);
  unknown.clear();
  loading.clear();
}

/**
 * The workspace's site, if it has one, and else the agency's own. Never cached; undefined once the tenant has been erased.
 */
export async function getTenant(tenantId: string, workspaceId?: string | null): Promise<Tenant | undefined> {
  const found = await callFunction("get_tenant", { p_tenant_id: tenantId, p_workspace_id: workspaceId });
  return found ? tenantSchema.parse(found) : undefined;
}

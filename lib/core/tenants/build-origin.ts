import { settings } from "@/lib/core/infra/settings";
import type { Tenant } from "./schema";

export type TenantAddress = Pick<Tenant, "slug"> & Partial<Pick<Tenant, "primaryHostname">>;

/** Links are built from what is stored, never from a request's Host header. */
export function buildOrigin({ slug, primaryHostname }: TenantAddress): string {
  const { protocol, hostname, port } = settings().rootUrl;
  return `${protocol}//${primaryHostname ?? (slug ? `${slug}.${hostname}` : hostname)}${port && `:${port}`}`;
}

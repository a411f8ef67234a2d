import { settings } from "@/lib/infra/settings";
import type { Tenant } from "./schema";

/** Links are built from what is stored, never from a request's Host header. */
export function buildOrigin({ slug }: Pick<Tenant, "slug">): string {
  const { protocol, host } = settings().rootUrl;
  return `${protocol}//${slug ? `${slug}.` : ""}${host}`;
}

import { AppError } from "@/lib/core/infra/errors";
import { readHost } from "@/lib/core/tenants/read-request-origin";

/**
 * Refuses a write that a page on another origin made the browser send. SameSite is not enough: tenants on subdomains
 * are one site. A program sends neither header, and passes.
 */
export function checkOrigin({ method, headers }: Request): void {
  if (method === "GET" || method === "HEAD") return;
  const origin = headers.get("origin");
  const site = headers.get("sec-fetch-site");
  const from = URL.parse(origin ?? "");
  const isOwn = from !== null && from.host === URL.parse(`${from.protocol}//${readHost(headers)}`)?.host;
  if (origin ? !isOwn : site === "cross-site" || site === "same-site") {
    throw new AppError("cross_origin", "This request came from another site, so it was refused.");
  }
}

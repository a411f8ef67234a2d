import { z } from "zod";
import { buildOrigin } from "@/lib/core/tenants/build-origin";

export const sitesSchema = z.array(z.object({ slug: z.string().nullable(), hostnames: z.array(z.string()) }));

export const originOf = (hostname: string): string => buildOrigin({ slug: null, primaryHostname: hostname });

/**
 * Each connection has a path of its own, named by its client's id or the tenant's. Otherwise one provider could pass a
 * person on to another, and be sent that one's code: not every provider names itself in its answer.
 */
export const toRedirectUri = (origin: string, subjectId: string): string =>
  `${origin}/api/auth/sso/callback/${subjectId}`;

export function listRedirectUris(sites: z.output<typeof sitesSchema>, subjectId: string): string[] {
  const origins = sites.flatMap(({ slug, hostnames }) => [...hostnames.map(originOf), buildOrigin({ slug })]);
  return origins.map((origin) => toRedirectUri(origin, subjectId));
}

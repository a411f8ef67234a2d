import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { settings } from "@/lib/core/infra/settings";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import { connectToVercel } from "./connect-to-vercel";
import { inspectProof, inspectRouting } from "./inspect-dns";
import type { Finding, Findings } from "./schema";
import { newsSchema, tellOwners } from "./tell-owners";

export const claimSchema = z.object({
  id: z.string(),
  tenant_id: z.string(),
  hostname: z.string(),
  proof: z.string(),
  status: z.string(),
});
const verdictSchema = z.object({ status: z.string(), news: newsSchema.nullable() });

const STILL_HELD: Finding = {
  state: "wrong",
  message: "Your record is in place, but so is that of a site that uses this domain now. Delete the other TXT record.",
};

function leadsHere({ routing, hosting }: Findings): boolean | null {
  const { state } = hosting ?? routing;
  return state === "unknown" ? null : state === "ok";
}

/** Asks DNS and stores what follows from it. A question that gets no answer changes nothing. */
export async function checkDomain(claim: z.output<typeof claimSchema>): Promise<void> {
  const { tenant_id: tenantId, hostname } = claim;
  const row = { p_tenant_id: tenantId, p_id: claim.id };
  const [{ published, finding }, routing] = await Promise.all([
    inspectProof(hostname, claim.proof),
    inspectRouting(hostname),
  ]);
  const { status, news } = published
    ? verdictSchema.parse(await callFunction("record_domain_proof", { ...row, p_published: published }))
    : { status: claim.status, news: null };
  if (news) {
    forgetTenant(news.tenantId);
    await tellOwners(news, hostname);
  }

  const isVerified = status === "verified";
  const findings: Findings = {
    ownership: finding.state === "ok" && !isVerified ? STILL_HELD : finding,
    ...(isVerified && settings().LIVERY_TLS === "vercel"
      ? await connectToVercel(tenantId, hostname, routing)
      : { routing }),
  };
  await callFunction("record_domain_findings", { ...row, p_findings: findings, p_leads_here: leadsHere(findings) });
  forgetTenant(tenantId);
}

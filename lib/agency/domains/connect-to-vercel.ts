import { log } from "@/lib/core/infra/log";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { askDns } from "./ask-dns";
import { addProjectDomain, getProjectDomain, isMisconfigured, verifyProjectDomain } from "./call-vercel";
import { LEADS_HERE } from "./inspect-dns";
import type { Finding, Findings } from "./schema";

type Outcome = Omit<Findings, "ownership">;

/** Vercel's hourly allowance of adds and verifications is the whole deployment's, so no tenant may use it up. */
function spendAllowance(tenantId: string): Promise<void> {
  return takeTokens([{ key: tenantKey(tenantId, "vercel"), capacity: 15, seconds: 3600 }], "Too many calls to Vercel.");
}

async function connect(tenantId: string, hostname: string, routing: Finding): Promise<Outcome> {
  const domain =
    (await getProjectDomain(hostname)) ?? (await spendAllowance(tenantId).then(() => addProjectDomain(hostname)));
  if (!domain) {
    const message = "Another project at Vercel, which hosts this service, holds the domain. Remove it there.";
    return { routing, hosting: { state: "wrong", message } };
  }
  if (!domain.verified) {
    const challenges = domain.verification
      .filter(({ type }) => type === "TXT")
      .map(({ domain: name, value }) => ({ name, value }));
    const seen = await Promise.all(
      challenges.map(async ({ name, value }) => (await askDns("TXT", name))?.includes(value)),
    );
    if (!seen.includes(true) || !(await spendAllowance(tenantId).then(() => verifyProjectDomain(hostname)))) {
      const message = "Another account at Vercel, which hosts this service, has used the domain. Add this record too.";
      return { routing, challenges, hosting: { state: "missing", message } };
    }
  }
  // Vercel has more addresses than the ones that we hand out, so its word on routing is the one that counts.
  if (!(await isMisconfigured(hostname))) return { routing: LEADS_HERE };
  if (routing.state !== "ok") return { routing };
  return {
    routing,
    hosting: { state: "missing", message: "The records look right, but our host cannot issue a certificate yet." },
  };
}

/** For a domain whose ownership is proved: adds it to the project, which makes Vercel serve it and get its certificate. */
export async function connectToVercel(tenantId: string, hostname: string, routing: Finding): Promise<Outcome> {
  try {
    return await connect(tenantId, hostname, routing);
  } catch (err) {
    log().warn({ err, tenantId, hostname }, "a domain could not be checked at Vercel");
    return { routing, hosting: { state: "unknown", message: "Our host did not answer just now. We will ask again." } };
  }
}

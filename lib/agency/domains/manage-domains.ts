import { randomBytes } from "node:crypto";
import { domainToUnicode } from "node:url";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { findGate } from "@/lib/core/auth/find-gate";
import { callFunction, type Row, toIso, unwrap } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { settings } from "@/lib/core/infra/settings";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { forgetTenant, getTenant } from "@/lib/core/tenants/find-tenant";
import { checkDomain } from "./check-domain";
import { findOurAddresses, isApex, listRecords, readCnameTarget } from "./list-records";
import { parseDomain } from "./parse-domain";
import { releaseDomains } from "./release-domains";
import { type DomainList, type DomainView, findingsSchema } from "./schema";

/** A claim past its time is gone, whether or not the job has swept it yet. */
async function loadRows({ db }: MemberContext): Promise<Row<"domains">[]> {
  const rows = await unwrap(db.from("domains").select("*").order("created_at"));
  return rows.filter(({ expires_at }) => !expires_at || Date.parse(expires_at) > Date.now());
}

function pick<Item extends { id: string }>(items: Item[], id: string): Item {
  const item = items.find((candidate) => candidate.id === id);
  if (!item) throw new AppError("not_found", "There is no such domain.");
  return item;
}

export async function listDomains(context: MemberContext): Promise<DomainList> {
  const { id, slug } = context.tenant;
  // The context's tenant is cached, and a check may just have changed the primary.
  const [rows, tenant, gate] = await Promise.all([
    loadRows(context),
    getTenant(id),
    findGate(context, "custom_domains"),
  ]);
  const ourAddresses = rows.some(({ hostname }) => isApex(hostname)) ? await findOurAddresses() : [];
  const domains = rows.map((row): DomainView => {
    const findings = findingsSchema.nullable().parse(row.findings);
    return {
      id: row.id,
      hostname: row.hostname,
      displayName: domainToUnicode(row.hostname),
      url: buildOrigin({ slug, primaryHostname: row.hostname }),
      status: row.status === "verified" ? "verified" : "pending",
      isLive: row.live_since !== null,
      isPrimary: row.hostname === tenant?.primaryHostname,
      records: listRecords(row, ourAddresses ?? [], findings?.challenges),
      findings,
      checkedAt: toIso(row.checked_at),
      expiresAt: toIso(row.expires_at),
      lapsesAt: toIso(row.lapses_at),
    };
  });
  return { domains, builtInUrl: buildOrigin({ slug }), gate };
}

async function getDomain(context: MemberContext, id: string): Promise<DomainView> {
  return pick((await listDomains(context)).domains, id);
}

export async function addDomain(context: MemberContext, typed: string): Promise<DomainView> {
  const hostname = parseDomain(typed, [settings().rootUrl.hostname, readCnameTarget()]);
  const limit = { key: tenantKey(context.tenant.id, "domain-claims"), capacity: 20, seconds: 3600 };
  await takeTokens([limit], "You can add up to 20 domains an hour.");
  const proof = `site-verification=${randomBytes(16).toString("hex")}`;
  const id = await callFunction("add_domain", { ...asActor(context), p_hostname: hostname, p_proof: proof });
  return getDomain(context, id as string);
}

export async function checkDomainNow(context: MemberContext, id: string): Promise<DomainView> {
  const row = pick(await loadRows(context), id);
  const limit = { key: tenantKey(context.tenant.id, "domain-checks", id), capacity: 12, seconds: 60 };
  await takeTokens([limit], "A domain can be checked up to 12 times a minute.");
  await checkDomain(row);
  return getDomain(context, id);
}

export async function choosePrimaryDomain(context: MemberContext, id: string): Promise<DomainView> {
  await callFunction("choose_primary_domain", { ...asActor(context), p_id: id });
  forgetTenant(context.tenant.id);
  return getDomain(context, id);
}

export async function removeDomain(context: MemberContext, id: string): Promise<void> {
  const hostname = await callFunction("remove_domain", { ...asActor(context), p_id: id });
  forgetTenant(context.tenant.id);
  await releaseDomains([hostname as string]);
}

import { randomBytes } from "node:crypto";
import { domainToUnicode } from "node:url";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { findGate } from "@/lib/core/auth/find-gate";
import { callFunction, type Row, toIso, unwrap, unwrapAll } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { settings } from "@/lib/core/infra/settings";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { forgetTenant, getTenant } from "@/lib/core/tenants/find-tenant";
import type { DnsAnswer } from "./ask-dns";
import { checkDomain } from "./check-domain";
import { findOurAddresses, isApex, listRecords, readCnameTarget } from "./list-records";
import { parseDomain } from "./parse-domain";
import { releaseDomains } from "./release-domains";
import { type DomainList, type DomainView, findingsSchema, type NewDomain } from "./schema";

type DomainRow = Row<"domains">;

/** A claim past its time is gone, whether or not the job has swept it yet. */
const isCurrent = ({ expires_at }: DomainRow): boolean => !expires_at || Date.parse(expires_at) > Date.now();

async function loadRow({ db }: MemberContext, id: string): Promise<DomainRow> {
  const row = (await unwrap(db.from("domains").select("*").eq("id", id))).find(isCurrent);
  if (!row) throw new AppError("not_found", "There is no such domain.");
  return row;
}

/** The context's tenant is cached, and a check may just have changed a site's primary domain. */
async function listPrimaries({ db }: MemberContext): Promise<(string | null)[]> {
  const sites = await Promise.all([
    unwrap(db.from("tenants").select("primary_hostname")),
    unwrap(db.from("workspaces").select("primary_hostname")),
  ]);
  return sites.flat().map((site) => site.primary_hostname);
}

function describeDomain(row: DomainRow, primaries: (string | null)[], ourAddresses: DnsAnswer): DomainView {
  const findings = findingsSchema.nullable().parse(row.findings);
  return {
    id: row.id,
    workspaceId: row.workspace_id,
    hostname: row.hostname,
    displayName: domainToUnicode(row.hostname),
    url: buildOrigin({ slug: null, primaryHostname: row.hostname }),
    status: row.status === "verified" ? "verified" : "pending",
    isLive: row.live_since !== null,
    isPrimary: primaries.includes(row.hostname),
    records: listRecords(row, ourAddresses ?? [], findings?.challenges),
    findings,
    checkedAt: toIso(row.checked_at),
    expiresAt: toIso(row.expires_at),
    lapsesAt: toIso(row.lapses_at),
  };
}

/** One client's domains or, without a workspace, those of every site of the tenant. */
export async function listDomains(context: MemberContext, workspaceId?: string): Promise<DomainList> {
  const all = context.db.from("domains").select("*");
  const [stored, primaries, gate, site] = await Promise.all([
    unwrapAll((workspaceId ? all.eq("workspace_id", workspaceId) : all).order("created_at").order("id")),
    listPrimaries(context),
    findGate(context, "custom_domains"),
    getTenant(context.tenant.id, workspaceId),
  ]);
  const rows = stored.filter(isCurrent);
  const ourAddresses = rows.some(({ hostname }) => isApex(hostname)) ? await findOurAddresses() : [];
  const domains = rows.map((row) => describeDomain(row, primaries, ourAddresses));
  return { domains, builtInUrl: buildOrigin({ slug: (site ?? context.tenant).slug }), gate };
}

async function getDomain(context: MemberContext, id: string): Promise<DomainView> {
  const [row, primaries] = await Promise.all([loadRow(context, id), listPrimaries(context)]);
  return describeDomain(row, primaries, isApex(row.hostname) ? await findOurAddresses() : []);
}

export async function addDomain(
  context: MemberContext,
  { hostname: typed, workspaceId }: NewDomain,
): Promise<DomainView> {
  const tenantId = context.tenant.id;
  const hostname = parseDomain(typed, [settings().rootUrl.hostname, readCnameTarget()]);
  const limits = [
    { key: tenantKey(tenantId, "domain-claims", workspaceId ?? tenantId), capacity: 20, seconds: 3600 },
    { key: tenantKey(tenantId, "domain-claims"), capacity: 1000, seconds: 3600 },
  ];
  await takeTokens(limits, "You can add up to 20 domains an hour to one site, and 1,000 to all.");
  const id = await callFunction("add_domain", {
    ...asActor(context),
    p_hostname: hostname,
    p_proof: `site-verification=${randomBytes(16).toString("hex")}`,
    p_workspace_id: workspaceId,
  });
  forgetTenant(tenantId);
  return getDomain(context, id);
}

export async function checkDomainNow(context: MemberContext, id: string): Promise<DomainView> {
  const row = await loadRow(context, id);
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

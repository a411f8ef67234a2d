import { existsSync, readFileSync, writeFileSync } from "node:fs";
import postgres from "postgres";
import { setBrandImage, updateBrand } from "@/lib/agency/brand/manage-brand";
import { acceptInvitation } from "@/lib/agency/members/accept-invitation";
import { createSetupLink } from "@/lib/agency/members/create-setup-link";
import { inviteMember } from "@/lib/agency/members/invite-member";
import type { NewInvitation } from "@/lib/agency/members/schema";
import { setMemberPolicy } from "@/lib/agency/members/set-member-policy";
import { createWorkspace } from "@/lib/agency/workspaces/manage-workspaces";
import type { MemberContext, VisitorContext } from "@/lib/core/auth/context";
import { CookieSession } from "@/lib/core/auth/cookie-session";
import { loadMember, requireIdentity } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { SetupError, settings } from "@/lib/core/infra/settings";
import { findTenant } from "@/lib/core/tenants/find-tenant";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { KeyView } from "@/lib/gateway/keys/schema";
import { storeKey } from "@/lib/gateway/keys/store-key";
import { updateModelSettings } from "@/lib/gateway/models/manage-model-settings";
import { publishPrompt } from "@/lib/gateway/prompts/manage-prompt";
import { setFees } from "@/lib/gateway/reports/manage-fees";
import { acceptLegalDocuments, listLegalDocuments } from "@/lib/platform/legal/manage-legal-documents";
import { versionsOf } from "@/lib/platform/legal/schema";
import { setOnboardingStep } from "@/lib/platform/onboarding/track-onboarding";
import { createAgency } from "@/lib/platform/operator/manage-agencies";
import { switchSummaries } from "@/lib/summaries/summaries/manage-summaries";
import { DEMO_AGENCIES, DEMO_PASSWORD, type DemoAgency, type DemoSite, OPERATOR_EMAIL } from "./demo-agencies";
import { markerIn } from "./demo-marker";
import { seedAssistant } from "./seed-assistant";
import { SCRIPTED_MODEL, type ScriptedProvider } from "./start-scripted-provider";

const KEY_NAME = "Scripted demo";
const PROVIDER = "custom-scripted-demo";

async function visit(url: string): Promise<VisitorContext> {
  const tenant = await findTenant(new URL(url).host);
  if (!tenant) throw new SetupError(`The demo has lost ${url}. Delete its data folder to start afresh.`);
  return { tenant, session: new CookieSession(null, "127.0.0.1"), clientAddress: "127.0.0.1" };
}

async function joinBy(url: string, name: string, email?: string): Promise<{ tenant: Tenant; accessToken: string }> {
  const visitor = await visit(url);
  const acceptance = { token: url.split("/").at(-1) ?? "", name, email, password: DEMO_PASSWORD };
  return { tenant: visitor.tenant, ...(await acceptInvitation(visitor, acceptance)) };
}

async function joinAsOwner(url: string, name: string, email?: string): Promise<MemberContext> {
  const { tenant, accessToken } = await joinBy(url, name, email);
  return loadMember(tenant, await requireIdentity(accessToken));
}

async function addPerson(owner: MemberContext, name: string, invitation: NewInvitation): Promise<void> {
  const sent = await inviteMember(owner, invitation);
  if ("url" in sent) await joinBy(sent.url, name);
}

async function dress(owner: MemberContext, { brand, mark, prompt }: DemoSite, workspaceId?: string): Promise<void> {
  await updateBrand(owner, { ...brand, workspaceId });
  for (const kind of ["logo", "icon"] as const) await setBrandImage(owner, { kind, workspaceId }, Buffer.from(mark));
  await publishPrompt(owner, { prompt, workspaceId });
}

async function seedClient(owner: MemberContext, client: DemoSite): Promise<void> {
  const { slug, shortName, brand } = client;
  const { id: workspaceId } = await createWorkspace(owner, { name: brand.name, slug });
  await dress(owner, client, workspaceId);
  await setMemberPolicy(owner, { isAssistantOnly: true });
  await setFees(owner, { workspaceId, currency: "EUR", rate: 0.92, monthlyFee: 149, seatFee: 12 });
  await addPerson(owner, `${shortName} Manager`, { email: `manager@${slug}.test`, role: "manager", workspaceId });
  await addPerson(owner, `${shortName} User`, { email: `user@${slug}.test`, role: "member", workspaceId });
  await seedAssistant(owner, workspaceId);
}

function addScriptedKey(tenantId: string, actorId: string, { baseUrl, apiKey }: ScriptedProvider): Promise<KeyView> {
  return storeKey(
    { tenantId, actorId, scope: "tenant" },
    { provider: PROVIDER, keyName: KEY_NAME, key: apiKey, baseUrl },
  );
}

async function seedAgency(operator: MemberContext, agency: DemoAgency, scripted: ScriptedProvider): Promise<void> {
  const { slug, shortName, brand, client } = agency;
  const ownerEmail = `admin@${slug}.test`;
  const { ownerUrl } = await createAgency(operator, {
    slug,
    name: brand.name,
    primaryColor: brand.primaryColor,
    plan: "unlimited",
    ownerEmail,
  });
  const owner = await joinAsOwner(ownerUrl, `${shortName} Admin`);
  await addPerson(owner, `${shortName} User`, { email: `user@${slug}.test`, role: "member" });
  await acceptLegalDocuments(owner, versionsOf(await listLegalDocuments()));
  await setOnboardingStep(owner, null);
  await dress(owner, agency);
  await switchSummaries(owner, true);
  if (client) await seedClient(owner, client);
  await addScriptedKey(owner.tenant.id, owner.member.id, scripted);
  await updateModelSettings(owner, { tasks: { chat: `${PROVIDER}/${SCRIPTED_MODEL}` } });
}

/** A key is bound to its endpoint, and the scripted one has a new port at every start. */
async function renewScriptedKeys(sql: postgres.Sql, scripted: ScriptedProvider): Promise<void> {
  const stale = await sql<{ id: string; tenant: string; owner: string; active: boolean }[]>`
    select k.id, k.tenant_id as tenant, k.is_active as active,
      (select id from public.members where tenant_id = k.tenant_id and role = 'owner' limit 1) as owner
    from public.provider_keys k where k.provider = ${PROVIDER} and k.scope = 'tenant'`;
  for (const { id, tenant, owner, active } of stale) {
    const actor = { p_tenant_id: tenant, p_actor_id: owner };
    const fresh = await addScriptedKey(tenant, owner, scripted);
    if (!active) await callFunction("update_provider_key", { ...actor, p_key_id: fresh.id, p_is_active: false });
    await callFunction("delete_provider_key", { ...actor, p_key_id: id });
  }
}

/** Fills an empty data folder through the same use cases that the screens call. */
export async function seedDemo(dataDir: string, scripted: ScriptedProvider): Promise<void> {
  const marker = markerIn(dataDir);
  const state = existsSync(marker) ? readFileSync(marker, "utf8") : "new";
  const sql = postgres(settings().SUPABASE_DB_URL ?? "", { max: 1 });
  try {
    if (state === "seeded") return await renewScriptedKeys(sql, scripted);
    // A first run was killed half way, before it served anyone.
    if (state === "seeding") await sql.unsafe("delete from auth.users; delete from public.tenants where not is_root");

    const setupLink = await createSetupLink();
    if (!setupLink)
      throw new SetupError(
        `${dataDir} holds real accounts, so the demo will not use it. Set LIVERY_DATA_DIR to another folder.`,
      );
    writeFileSync(marker, "seeding");
    const operator = await joinAsOwner(setupLink, "Demo Operator", OPERATOR_EMAIL);
    for (const agency of DEMO_AGENCIES) await seedAgency(operator, agency, scripted);
    writeFileSync(marker, "seeded");
  } finally {
    await sql.end();
  }
}

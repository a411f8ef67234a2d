import { existsSync, readFileSync, writeFileSync } from "node:fs";
import postgres from "postgres";
import { setBrandImage, updateBrand } from "@/lib/agency/brand/manage-brand";
import { createSetupLink } from "@/lib/agency/members/create-setup-link";
import { inviteMember } from "@/lib/agency/members/invite-member";
import type { NewInvitation } from "@/lib/agency/members/schema";
import { setMemberPolicy } from "@/lib/agency/members/set-member-policy";
import { createWorkspace } from "@/lib/agency/workspaces/manage-workspaces";
import type { MemberContext } from "@/lib/core/auth/context";
import { AppError } from "@/lib/core/infra/errors";
import { SetupError, settings } from "@/lib/core/infra/settings";
import { updateModelSettings } from "@/lib/gateway/models/manage-model-settings";
import { publishPrompt } from "@/lib/gateway/prompts/manage-prompt";
import { setFees } from "@/lib/gateway/reports/manage-fees";
import { acceptLegalDocuments, listLegalDocuments } from "@/lib/platform/legal/manage-legal-documents";
import { versionsOf } from "@/lib/platform/legal/schema";
import { setOnboardingStep } from "@/lib/platform/onboarding/track-onboarding";
import { createAgency } from "@/lib/platform/operator/manage-agencies";
import { switchSummaries } from "@/lib/summaries/summaries/manage-summaries";
import { DEMO_AGENCIES, type DemoAgency, type DemoSite, OPERATOR_EMAIL } from "./demo-agencies";
import { markerIn } from "./demo-marker";
import { joinAsOwner, joinBy, signInAsOwner } from "./enter-site";
import { addScriptedKey, renewScriptedKeys, SCRIPTED_PROVIDER } from "./scripted-keys";
import { seedAssistant } from "./seed-assistant";
import { moveActions, RECEPTIONIST, seedReceptionist } from "./seed-receptionist";
import { seedVisitors } from "./seed-visitors";
import { installWidget, seedWidget, WEBSITE_ASSISTANT, WEBSITE_BASE } from "./seed-widget";
import type { PracticeWebsite } from "./start-practice-website";
import { SCRIPTED_MODEL, type ScriptedProvider } from "./start-scripted-provider";

/** The servers that the demo runs in place of outside ones. `practice` is the origin of the dental practice's system. */
type StandIns = { scripted: ScriptedProvider; practice: string; website: PracticeWebsite };

async function addPerson(owner: MemberContext, name: string, invitation: NewInvitation): Promise<void> {
  const sent = await inviteMember(owner, invitation);
  if ("url" in sent) await joinBy(sent.url, name);
}

async function dress(owner: MemberContext, { brand, mark, prompt }: DemoSite, workspaceId?: string): Promise<void> {
  await updateBrand(owner, { ...brand, workspaceId });
  for (const kind of ["logo", "icon"] as const) await setBrandImage(owner, { kind, workspaceId }, Buffer.from(mark));
  await publishPrompt(owner, { prompt, workspaceId });
}

/** Gives its id. */
async function seedClient(owner: MemberContext, client: DemoSite, practice: string): Promise<string> {
  const { slug, shortName, brand } = client;
  const { id: workspaceId } = await createWorkspace(owner, { name: brand.name, slug });
  await dress(owner, client, workspaceId);
  await setMemberPolicy(owner, { isAssistantOnly: true });
  await setFees(owner, { workspaceId, currency: "EUR", rate: 0.92, monthlyFee: 149, seatFee: 12 });
  await addPerson(owner, `${shortName} Manager`, { email: `manager@${slug}.test`, role: "manager", workspaceId });
  await addPerson(owner, `${shortName} User`, { email: `user@${slug}.test`, role: "member", workspaceId });
  await seedAssistant(owner, workspaceId);
  await seedReceptionist(owner, workspaceId, practice);
  return workspaceId;
}

async function seedAgency(
  operator: MemberContext,
  agency: DemoAgency,
  { scripted, practice, website }: StandIns,
): Promise<void> {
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
  await addScriptedKey(owner.tenant.id, owner.member.id, scripted);
  await updateModelSettings(owner, { tasks: { chat: `${SCRIPTED_PROVIDER}/${SCRIPTED_MODEL}` } });
  if (!client) return;
  const workspaceId = await seedClient(owner, client, practice);
  await seedVisitors(await seedWidget(owner, workspaceId, website.origin));
}

/** A folder from before one of the assistants gains it, unless its client is gone or its owner's password has changed. */
async function addMissingAssistants(
  sql: postgres.Sql,
  { slug, client }: DemoAgency,
  { practice, website }: StandIns,
): Promise<void> {
  if (!client) return;
  const [found] = await sql<{ id: string; hasGuide: boolean; hasTools: boolean; hasWidget: boolean }[]>`
    select w.id,
      exists (select from public.assistants where workspace_id = w.id and name not in (${RECEPTIONIST}, ${WEBSITE_ASSISTANT}))
        or exists (select from public.knowledge_bases where workspace_id = w.id and name <> ${WEBSITE_BASE}) as "hasGuide",
      exists (select from public.assistants where workspace_id = w.id and name = ${RECEPTIONIST})
        or exists (select from public.tool_servers where workspace_id = w.id) as "hasTools",
      exists (select from public.assistants where workspace_id = w.id and name = ${WEBSITE_ASSISTANT})
        or exists (select from public.widgets where workspace_id = w.id) as "hasWidget"
    from public.workspaces w join public.tenants t on t.id = w.tenant_id
    where t.slug = ${slug} and w.name = ${client.brand.name}`;
  if (!found || (found.hasGuide && found.hasTools && found.hasWidget)) return;
  try {
    const owner = await signInAsOwner(slug);
    if (!found.hasGuide) await seedAssistant(owner, found.id);
    if (!found.hasTools) await seedReceptionist(owner, found.id, practice);
    // With no visitors, since by now a real key may pay for their replies.
    if (!found.hasWidget) await seedWidget(owner, found.id, website.origin);
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
  }
}

/** Fills an empty data folder through the same use cases that the screens call. */
export async function seedDemo(dataDir: string, standIns: StandIns): Promise<void> {
  const marker = markerIn(dataDir);
  const state = existsSync(marker) ? readFileSync(marker, "utf8") : "new";
  const sql = postgres(settings().SUPABASE_DB_URL ?? "", { max: 1 });
  try {
    if (state === "seeded") {
      for (const agency of DEMO_AGENCIES) await addMissingAssistants(sql, agency, standIns);
      await moveActions(sql, standIns.practice);
      await installWidget(sql, standIns.website);
      return await renewScriptedKeys(sql, standIns.scripted);
    }
    // A first run was killed half way, before it served anyone.
    if (state === "seeding") await sql.unsafe("delete from auth.users; delete from public.tenants where not is_root");

    const setupLink = await createSetupLink();
    if (!setupLink)
      throw new SetupError(
        `${dataDir} holds real accounts, so the demo will not use it. Set LIVERY_DATA_DIR to another folder.`,
      );
    writeFileSync(marker, "seeding");
    const operator = await joinAsOwner(setupLink, "Demo Operator", OPERATOR_EMAIL);
    for (const agency of DEMO_AGENCIES) await seedAgency(operator, agency, standIns);
    writeFileSync(marker, "seeded");
    await installWidget(sql, standIns.website);
  } finally {
    await sql.end();
  }
}

import type postgres from "postgres";
import { createAssistant } from "@/lib/assistant/assistants/manage-assistants";
import { createBase } from "@/lib/assistant/knowledge/manage-bases";
import { addSources } from "@/lib/assistant/knowledge/manage-sources";
import { createWidget } from "@/lib/assistant/widgets/manage-widgets";
import type { Widget } from "@/lib/assistant/widgets/schema";
import type { MemberContext } from "@/lib/core/auth/context";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { PRACTICE_PAGES } from "./practice-pages";
import { type PracticeWebsite, WEBSITE_HOSTNAME } from "./start-practice-website";

export const WEBSITE_ASSISTANT = "Website assistant";
export const WEBSITE_BASE = "Website";

/** The dental practice's widget. Its assistant knows only the public pages, and nothing of the staff's handbook. */
export async function seedWidget(owner: MemberContext, workspaceId: string, website: string): Promise<Widget> {
  const base = await createBase(owner, { name: WEBSITE_BASE, workspaceId });
  const sources = PRACTICE_PAGES.map(({ title, paragraphs }) => ({ title, text: paragraphs.join("\n\n") }));
  await addSources(owner, base.id, sources);
  const { id: assistantId } = await createAssistant(owner, {
    workspaceId,
    name: WEBSITE_ASSISTANT,
    description: "Answers the website's visitors from its public pages.",
    welcomeText: "Hello! Ask me about prices, opening hours or what to do in an emergency.",
    starterPrompts: ["Are you open on Saturdays?", "How much is a check-up?", "I have toothache"],
    instructions: "You speak to patients, not to the front desk. Be kind and brief.",
    knowledgeBaseIds: [base.id],
    sourcesOnly: true,
  });
  return createWidget(owner, { assistantId, name: "Practice website", origins: [website] });
}

/** Puts the widget on the website, whose port may have changed since the last start. */
export async function installWidget(sql: postgres.Sql, website: PracticeWebsite): Promise<void> {
  const old = `http://${WEBSITE_HOSTNAME}:%`;
  const [widget] = await sql<{ id: string; slug: string }[]>`
    update public.widgets w
    set origins = array(select case when o like ${old} then ${website.origin} else o end from unnest(origins) o)
    where exists (select from unnest(origins) o where o like ${old})
    returning id, (select coalesce(c.slug, t.slug) from public.workspaces c join public.tenants t on t.id = c.tenant_id
      where c.id = w.workspace_id) as slug`;
  if (widget) website.install(buildOrigin(widget), widget.id);
}

import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { BY_NAME, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page } from "@/lib/core/paging/schema";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { tenantSchema } from "@/lib/core/tenants/schema";
import type { NewWidget, WidgetChange, WidgetQuery } from "./input-schema";
import { type Widget, type WidgetTool, widgetSchema, widgetToolSchema } from "./schema";

const CHANGES_A_MINUTE = 300;

const storedWidgetSchema = widgetSchema
  .omit({ snippet: true, inlineSnippet: true, pageUrl: true })
  .extend({ site: tenantSchema.pick({ slug: true, primaryHostname: true }) })
  .transform(({ site, ...widget }): Widget => {
    const origin = buildOrigin(site);
    const script = `<script src="${origin}/widget.js" data-widget="${widget.id}"`;
    return {
      ...widget,
      snippet: `${script} async></script>`,
      // The room is kept from the first paint, so the page does not move when the script arrives.
      inlineSnippet: `<div style="min-height:var(--site-chat-height,600px)">${script} data-inline async></script></div>`,
      pageUrl: `${origin}/embed/${widget.id}`,
    };
  });

const wordsSchema = z.object({ title: z.string().catch(""), description: z.string().catch("") });
const storedToolSchema = widgetToolSchema
  .omit({ title: true, description: true })
  .extend({ definition: z.string() })
  .transform(({ definition, ...tool }): WidgetTool => {
    const { title, description } = wordsSchema.parse(JSON.parse(definition));
    return { ...tool, title: title || tool.name, description };
  });

export function limitChangeRate({ tenant, member }: MemberContext): Promise<void> {
  const bucket = { key: tenantKey(tenant.id, "widgets", member.id), capacity: CHANGES_A_MINUTE, seconds: 60 };
  return takeTokens([bucket], "Widgets are being changed too fast.");
}

export async function createWidget(
  context: MemberContext,
  { assistantId, workspaceId, ...fields }: NewWidget,
): Promise<Widget> {
  await limitChangeRate(context);
  const args = { ...asActor(context), p_assistant_id: assistantId, p_workspace_id: workspaceId, p_fields: fields };
  return storedWidgetSchema.parse(await callFunction("create_widget", args));
}

export async function listWidgets(context: MemberContext, query: WidgetQuery): Promise<Page<Widget>> {
  const filters = { p_workspace_id: query.workspaceId, p_assistant_id: query.assistantId };
  const found = await callFunction("list_widgets", { ...asActor(context), ...toPageArgs(query, BY_NAME), ...filters });
  return toPage(storedWidgetSchema.array().parse(found), query, BY_NAME);
}

export async function getWidget(context: MemberContext, id: string): Promise<Widget> {
  return storedWidgetSchema.parse(await callFunction("get_widget", { ...asActor(context), p_id: id }));
}

export async function updateWidget(context: MemberContext, id: string, fields: WidgetChange): Promise<Widget> {
  await limitChangeRate(context);
  const args = { ...asActor(context), p_id: id, p_fields: fields };
  return storedWidgetSchema.parse(await callFunction("update_widget", args));
}

export async function deleteWidget(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_widget", { ...asActor(context), p_id: id });
}

/** All the tools of the widget's assistant, whether or not they are open to visitors. */
export async function listWidgetTools(context: MemberContext, id: string): Promise<WidgetTool[]> {
  return storedToolSchema.array().parse(await callFunction("list_widget_tools", { ...asActor(context), p_id: id }));
}

import { randomUUID } from "node:crypto";
import { asActor, type MemberContext } from "@/lib/auth/context";
import { callFunction } from "@/lib/infra/database";
import { forgetTenant } from "@/lib/tenants/find-tenant";
import { type Summary, summarySchema } from "./schema";
export async function switchSummaries(context: MemberContext, isOn: boolean): Promise<{ summaries: boolean }> {
  await callFunction("switch_summaries", { ...asActor(context), p_is_on: isOn });
  forgetTenant(context.tenant.id);
  return { summaries: isOn };
}

export async function getSummary(context: MemberContext, id: string): Promise<Summary> {
  return summarySchema.parse(await callFunction("get_summary", { ...asActor(context), p_id: id }));
}

export async function writeSummary(
  context: MemberContext,
  { title, text }: { title?: string; text: string },
): Promise<Summary> {
  const summary = { source: "written", text, title: title ?? [...text.replace(/\s+/g, " ")].slice(0, 60).join("") };
  const place = { p_workspace_id: context.member.workspaceId, p_id: randomUUID() };
  return summarySchema.parse(
    await callFunction("insert_summary", { ...asActor(context), ...place, p_summary: summary }),
  );
}

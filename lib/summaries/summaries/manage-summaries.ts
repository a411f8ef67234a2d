import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import {
  type FeatureSwitches,
  listedSummarySchema,
  type Summary,
  type SummaryChange,
  type SummaryPage,
  type SummaryQuery,
  summarySchema,
} from "./schema";

/** Nothing is deleted by switching off. */
export async function switchSummaries(context: MemberContext, isOn: boolean): Promise<FeatureSwitches> {
  await callFunction("switch_summaries", { ...asActor(context), p_is_on: isOn });
  forgetTenant(context.tenant.id);
  return { summaries: isOn };
}

export async function getSummary(context: MemberContext, id: string): Promise<Summary> {
  return summarySchema.parse(await callFunction("get_summary", { ...asActor(context), p_id: id }));
}

const rowsSchema = z.array(listedSummarySchema.extend({ cursor: z.string() }));

export async function listSummaries(context: MemberContext, query: SummaryQuery): Promise<SummaryPage> {
  const found = await callFunction("list_summaries", {
    ...asActor(context),
    p_workspace_id: query.workspaceId ?? context.member.workspaceId,
    p_limit: query.limit + 1,
    p_cursor: query.cursor,
    p_search: query.search,
  });
  const rows = rowsSchema.parse(found);
  const page = rows.slice(0, query.limit);
  return {
    summaries: page.map(({ cursor: _cursor, ...summary }) => summary),
    nextCursor: (rows.length > page.length && page.at(-1)?.cursor) || null,
  };
}

export async function updateSummary(
  context: MemberContext,
  id: string,
  { title, text, version }: SummaryChange,
): Promise<Summary> {
  const change = { p_id: id, p_title: title, p_text: text, p_version: version };
  return summarySchema.parse(await callFunction("update_summary", { ...asActor(context), ...change }));
}

export async function deleteSummary(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_summary", { ...asActor(context), p_id: id });
}

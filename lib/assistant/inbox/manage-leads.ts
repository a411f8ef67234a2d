import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { byTime, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import { MAX_PAGE_SIZE, type Page } from "@/lib/core/paging/schema";
import { writeCsv, writeCsvRows } from "@/lib/core/text/write-csv";
import { type Lead, type LeadFilter, type LeadQuery, leadSchema } from "./schema";

const ORDER = byTime("createdAt");

const COLUMNS: Record<string, (lead: Lead) => string | null> = {
  time: (lead) => new Date(lead.createdAt).toISOString(),
  name: (lead) => lead.name,
  email: (lead) => lead.email,
  phone: (lead) => lead.phone,
  workspace: (lead) => lead.workspaceName,
  widget: (lead) => lead.widgetName,
  source: (lead) => lead.source,
  consent: (lead) => lead.consentText,
  page: (lead) => lead.pageUrl,
  conversation: (lead) => lead.conversationId,
};

export async function listLeads(context: MemberContext, query: LeadQuery): Promise<Page<Lead>> {
  const args = { ...asActor(context), ...toPageArgs(query, ORDER), p_workspace_id: query.workspaceId };
  return toPage(leadSchema.array().parse(await callFunction("list_leads", args)), query, ORDER);
}

/** Every lead that the filter lets through, as CSV, a page at a time. */
export async function* exportLeads(context: MemberContext, filter: LeadFilter): AsyncGenerator<Uint8Array> {
  let cursor: string | undefined;
  do {
    const { items, nextCursor } = await listLeads(context, { ...filter, cursor, limit: MAX_PAGE_SIZE });
    const rows = items.map((lead) => Object.values(COLUMNS).map((read) => read(lead)));
    yield Buffer.from(cursor ? writeCsvRows(rows) : writeCsv(Object.keys(COLUMNS), rows));
    cursor = nextCursor ?? undefined;
  } while (cursor);
}

export async function deleteLead(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_lead", { ...asActor(context), p_id: id });
}

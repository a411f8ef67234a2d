import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import {
  type Earnings,
  earningsSchema,
  type Margins,
  marginsSchema,
  type Statement,
  type StatementQuery,
  statementSchema,
  type UsageReport,
  type UsageRow,
  usageRowSchema,
} from "./schema";

const storedSchema = z.object({ markupPercent: z.number(), rows: z.array(usageRowSchema.extend({ by: z.string() })) });

const PURPOSES: Record<string, string> = {
  api: "API",
  chat: "Chat",
  claims: "Claims",
  evals: "Test cases",
  key_check: "Checking keys",
  knowledge: "Search by meaning",
  playground: "Playground",
  summaries: "Summaries",
  titles: "Chat titles",
  transcription: "Transcription",
};

export async function getUsageReport(context: MemberContext, month: string): Promise<UsageReport> {
  const { markupPercent, rows } = storedSchema.parse(
    await callFunction("get_usage_report", { ...asActor(context), p_month: `${month}-01` }),
  );
  const pick = (wanted: string): UsageRow[] => rows.flatMap(({ by, ...row }) => (by === wanted ? [row] : []));
  return {
    month,
    markupPercent,
    total: pick("total")[0] ?? null,
    day: pick("day").sort((a, b) => a.id.localeCompare(b.id)),
    model: pick("model"),
    workspace: pick("workspace"),
    member: pick("member"),
    key: pick("key"),
    purpose: pick("purpose").map((row) => ({ ...row, name: PURPOSES[row.id] ?? row.id })),
  };
}

export async function getStatement(
  context: MemberContext,
  workspaceId: string,
  { month, view }: StatementQuery,
): Promise<Statement> {
  const which = { p_workspace_id: workspaceId, p_month: `${month}-01`, p_for_client: view === "client" };
  return statementSchema.parse(await callFunction("get_statement", { ...asActor(context), ...which }));
}

export async function listEarnings(context: MemberContext, month: string): Promise<Earnings> {
  return earningsSchema.parse(await callFunction("list_earnings", { ...asActor(context), p_month: `${month}-01` }));
}

export async function listMargins({ member }: MemberContext, month: string): Promise<Margins> {
  return marginsSchema.parse(await callFunction("list_margins", { p_actor_id: member.id, p_month: `${month}-01` }));
}

import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { isAdmin } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { fieldError } from "@/lib/core/infra/errors";
import { phraseSchema } from "@/lib/core/language/schema";
import { sayToCaller } from "@/lib/core/language/speak";
import { countDays, daysBefore, today } from "./count-days";
import {
  type Figures,
  figuresSchema,
  type InsightLine,
  type Insights,
  type InsightsQuery,
  insightLineSchema,
} from "./schema";

const DEFAULT_DAYS = 30;
const MAX_DAYS = 366;
const NOTHING: Figures = { visitorChats: 0, memberChats: 0, leads: 0, handoffs: 0, ratedUp: 0, ratedDown: 0 };

const storedSchema = z.array(insightLineSchema.extend({ by: z.string(), phrase: phraseSchema.nullable() }));

export async function getInsights(context: MemberContext, query: InsightsQuery): Promise<Insights> {
  const { to = today(), from = daysBefore(to, DEFAULT_DAYS - 1) } = query;
  const length = countDays(from, to);
  if (length < 1) throw fieldError("from", "The first day must not be after the last.");
  if (length > MAX_DAYS) throw fieldError("from", `A period can have at most ${MAX_DAYS} days.`);

  const scope = { p_workspace_id: query.workspaceId, p_assistant_id: query.assistantId };
  const lines = storedSchema.parse(
    await callFunction("get_insights", { ...asActor(context), ...scope, p_from: from, p_to: to }),
  );
  const pick = (wanted: string): InsightLine[] =>
    lines.flatMap(({ by, phrase, name, ...line }) =>
      by === wanted ? [{ ...line, name: sayToCaller(phrase ?? name) }] : [],
    );
  const nothing = isAdmin(context.member) ? { ...NOTHING, costUsd: "0", unpricedCalls: 0 } : NOTHING;
  const toFigures = (line: Figures = nothing): Figures => figuresSchema.parse(line);
  const byDay = new Map(pick("day").map((line) => [line.id, line]));
  const days = Array.from({ length }, (_, index) => daysBefore(to, length - 1 - index));
  return {
    from,
    to,
    total: toFigures(pick("total")[0]),
    days: days.map((day) => ({ day, ...toFigures(byDay.get(day)) })),
    workspaces: pick("workspace"),
    assistants: pick("assistant"),
  };
}

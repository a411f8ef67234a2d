import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { describeEvent } from "./describe-event";
import { type AuditFilter, type AuditPage, auditRowSchema } from "./schema";

const PAGE_SIZE = 50;

export async function listAuditEvents(
  context: MemberContext,
  filter: AuditFilter,
  size = PAGE_SIZE,
): Promise<AuditPage> {
  const { area, actor, from, to, before } = filter;
  const args = { p_limit: size + 1, p_before: before, p_area: area, p_who: actor, p_from: from, p_until: to };
  const rows = auditRowSchema.array().parse(await callFunction("list_audit_events", { ...asActor(context), ...args }));
  const events = rows.slice(0, size).map((row) => ({
    ...row,
    createdAt: new Date(row.createdAt).toISOString(),
    area: row.action.split(".")[0] ?? "",
    description: describeEvent(row),
  }));
  return { events, nextBefore: rows.length > size ? (events.at(-1)?.id ?? null) : null };
}

/** The areas in which this tenant has entries. */
export async function listAuditAreas(context: MemberContext): Promise<string[]> {
  return z.array(z.string()).parse(await callFunction("list_audit_areas", asActor(context)));
}

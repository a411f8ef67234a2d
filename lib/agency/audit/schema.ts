import * as z from "zod";
import { lineSchema } from "@/lib/core/text/schema";

export { labelArea } from "./describe-event";

const DAY_MS = 86_400_000;

/** A bare date is a whole day in UTC, so as the end of a range it means the following midnight. */
function instantSchema(daysOn: number): z.ZodType<string, string> {
  return z
    .union([z.iso.date(), z.iso.datetime({ offset: true })], "must be a date or a time, such as 2026-01-31")
    .refine((text) => /^[12]/.test(text), "must be between the years 1000 and 2999")
    .transform((text) => new Date(Date.parse(text) + (text.includes("T") ? 0 : daysOn * DAY_MS)).toISOString());
}

export const auditFilterSchema = z
  .object({
    area: z
      .string()
      .regex(/^[a-z_]{1,40}$/, "must be an area, such as key")
      .optional(),
    actor: lineSchema(254, 0).optional(),
    from: instantSchema(0).optional(),
    to: instantSchema(1).optional(),
    before: z.coerce.number().int().positive().optional(),
  })
  .refine(({ from, to }) => !from || !to || from < to, { path: ["to"], error: "must not be before the start" });
export type AuditFilter = z.output<typeof auditFilterSchema>;

export const auditRowSchema = z.object({
  id: z.number(),
  actor: z.string(),
  action: z.string(),
  subject: z.string(),
  createdAt: z.string(),
});
const auditEventSchema = auditRowSchema.extend({ area: z.string(), description: z.string() });

/** `nextBefore` is the `before` of the following page. */
export const auditPageSchema = z.object({ events: z.array(auditEventSchema), nextBefore: z.number().nullable() });
export type AuditPage = z.output<typeof auditPageSchema>;

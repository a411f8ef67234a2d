import * as z from "zod";
import { idSchema, lineSchema } from "@/lib/core/text/schema";
import { daysSchema } from "@/lib/platform/leaving/schema";

export const MAX_PERSON_LENGTH = 320;

export const visitorRetentionQuerySchema = z.object({
  workspaceId: idSchema,
  days: z.coerce.number().pipe(daysSchema).optional().describe("A period to count the idle visitors for."),
});
export type VisitorRetentionQuery = z.output<typeof visitorRetentionQuerySchema>;

export const visitorRetentionSchema = z.object({
  days: z.number(),
  idleVisitors: z.number().describe("How many have been idle for longer than that, or than the `days` asked about."),
});
export type VisitorRetention = z.output<typeof visitorRetentionSchema>;

export const visitorRetentionChangeSchema = z.strictObject({ workspaceId: idSchema, days: daysSchema });
export type VisitorRetentionChange = z.output<typeof visitorRetentionChangeSchema>;

/** It goes in a body and not in a query, so that no log of requests keeps the address. */
export const personRequestSchema = z.strictObject({
  person: lineSchema(MAX_PERSON_LENGTH).describe("A whole email address, or the client's own id for a customer."),
  workspaceId: idSchema,
});
export type PersonRequest = z.output<typeof personRequestSchema>;

export const personSearchSchema = personRequestSchema.partial({ workspaceId: true });
export type PersonSearch = z.output<typeof personSearchSchema>;

/** What one workspace keeps of a person. */
const findingSchema = z.object({
  workspaceId: z.string(),
  workspaceName: z.string(),
  visitors: z.number().describe("One person is a new visitor in each browser."),
  leads: z.number(),
  chats: z.number(),
  latestChats: z.array(z.object({ id: z.string(), title: z.string(), updatedAt: z.string() })),
  activeAt: z.string(),
  isVerified: z.boolean().describe("False if any of them only typed the address, which anyone can do."),
});
export type Finding = z.output<typeof findingSchema>;

export const findingsSchema = z.object({ findings: z.array(findingSchema) });
export type Findings = z.output<typeof findingsSchema>;

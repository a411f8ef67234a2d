import { z } from "zod";
import { lineSchema, paragraphsSchema } from "@/lib/text/schema";

export const MAX_SUMMARY_CHARS = 100_000;

export const summarySchema = z.object({
  id: z.string(),
  workspaceId: z.string(),
  title: z.string(),
  text: z.string(),
  source: z.enum(["written", "text", "video", "audio", "conversation", "collection"]),
  transcript: z.string().nullable(),
  model: z.string().nullable(),
  isCutShort: z.boolean(),
  version: z.number(),
  author: z.string().nullable(),
  canEdit: z.boolean(),
  createdAt: z.string(),
  updatedAt: z.string(),
});
export type Summary = z.output<typeof summarySchema>;

export const writtenSummarySchema = z.strictObject({
  title: lineSchema(200).optional(),
  text: paragraphsSchema(MAX_SUMMARY_CHARS).refine((text) => text !== "", "must not be empty"),
});

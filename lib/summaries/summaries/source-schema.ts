// Kept out of schema.ts, which members' browsers load: checking a model's name takes the list of vendors.
import * as z from "zod";
import { filledParagraphsSchema, idSchema, lineSchema, paragraphsSchema } from "@/lib/core/text/schema";
import { requestedModelSchema } from "@/lib/gateway/providers/schema";
import {
  frameSchema,
  MAX_COLLECTION,
  MAX_SOURCE_CHARS,
  MAX_SUMMARY_CHARS,
  MAX_VIDEO_SECONDS,
  type SummarySource,
  summaryPlaceSchema,
} from "./schema";

const MAX_FRAMES = 60;

export const samplingQuerySchema = summaryPlaceSchema.extend({ model: requestedModelSchema.optional() });

const filed = { ...summaryPlaceSchema.shape, title: lineSchema(200).optional() };
const modelled = { ...filed, model: requestedModelSchema.optional(), focus: paragraphsSchema(1000).optional() };

export const newSummarySchema = z.discriminatedUnion(
  "source",
  [
    z.strictObject({
      ...filed,
      source: z.literal("written").optional(),
      text: filledParagraphsSchema(MAX_SUMMARY_CHARS),
    }),
    z.strictObject({ ...modelled, source: z.literal("text"), text: filledParagraphsSchema(MAX_SOURCE_CHARS) }),
    z.strictObject({ ...modelled, source: z.literal("audio"), transcript: filledParagraphsSchema(MAX_SOURCE_CHARS) }),
    z.strictObject({ ...modelled, source: z.literal("conversation"), conversationId: idSchema }),
    z.strictObject({
      ...modelled,
      source: z.literal("collection"),
      summaryIds: z
        .array(idSchema)
        .min(2)
        .max(MAX_COLLECTION)
        .refine((ids) => new Set(ids).size === ids.length, "must not name a summary twice"),
    }),
    z.strictObject({
      ...modelled,
      source: z.literal("video"),
      durationSeconds: z.number().min(0).max(MAX_VIDEO_SECONDS),
      frames: z.array(frameSchema).min(1).max(MAX_FRAMES),
      transcript: paragraphsSchema(MAX_SOURCE_CHARS)
        .optional()
        .describe("What is said in the video. It is kept with the summary."),
    }),
  ],
  {
    error: ({ code }) =>
      code === "invalid_union" ? "must be written, text, audio, conversation, collection or video" : undefined,
  },
);
export type NewSummary = z.output<typeof newSummarySchema>;
export type ModelledSummary = Extract<NewSummary, { source: Exclude<SummarySource, "written"> }>;

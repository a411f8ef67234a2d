import * as z from "zod";
import { filledParagraphsSchema, idSchema, lineSchema } from "@/lib/core/text/schema";

export const MAX_SUMMARY_CHARS = 100_000;
export const MAX_SOURCE_CHARS = 400_000;
export const MAX_COLLECTION = 30;
export const MAX_AUDIO_BYTES = 25 * 1024 * 1024;
export const MAX_VIDEO_SECONDS = 86_400;

export const summarySchema = z.object({
  id: z.string(),
  workspaceId: z.string(),
  title: z.string(),
  text: z.string(),
  source: z.enum(["written", "text", "video", "audio", "conversation", "collection"]),
  transcript: z.string().nullable(),
  model: z.string().nullable(),
  /** Its display name, if it has one. */
  modelName: z.string().nullable(),
  isCutShort: z.boolean(),
  version: z.number(),
  author: z.string().nullable(),
  canEdit: z.boolean(),
  createdAt: z.string(),
  updatedAt: z.string(),
});
export type Summary = z.output<typeof summarySchema>;
export type SummarySource = Summary["source"];

export const listedSummarySchema = summarySchema.omit({ text: true, transcript: true }).extend({ excerpt: z.string() });
export type ListedSummary = z.output<typeof listedSummarySchema>;
export const summaryPageSchema = z.object({
  summaries: z.array(listedSummarySchema),
  nextCursor: z.string().nullable(),
});
export type SummaryPage = z.output<typeof summaryPageSchema>;

export const featureSwitchesSchema = z.strictObject({ summaries: z.boolean() });
export type FeatureSwitches = z.output<typeof featureSwitchesSchema>;

export const transcriptSchema = z.object({ transcript: z.string() });

/** By default, the workspace that the caller is working in. */
export const summaryPlaceSchema = z.object({ workspaceId: idSchema.optional() });

export const transcriptQuerySchema = summaryPlaceSchema.extend({
  allowSilence: z
    .stringbool("must be true or false")
    .optional()
    .describe("If true, a recording without speech gives an empty transcript in place of a 400."),
});
export type TranscriptQuery = z.output<typeof transcriptQuerySchema>;

export const frameSchema = z.strictObject({
  seconds: z.number().min(0).max(MAX_VIDEO_SECONDS),
  image: z.string().describe("A JPEG, PNG or WebP picture, as base64 or a data: URL."),
});
export type VideoFrame = z.output<typeof frameSchema>;

export const summaryChangeSchema = z
  .strictObject({
    title: lineSchema(200).optional(),
    text: filledParagraphsSchema(MAX_SUMMARY_CHARS).optional(),
    version: z.int32().optional().describe("The version that was edited. Any other gives 409."),
  })
  .refine(({ title, text }) => title ?? text, "must have a title or a text");
export type SummaryChange = z.output<typeof summaryChangeSchema>;

export const summaryQuerySchema = summaryPlaceSchema.extend({
  search: lineSchema(200, 0).optional(),
  cursor: z
    .string()
    .regex(/^\d{16}_[\da-f-]{36}$/, "must be the nextCursor of a page")
    .optional(),
  limit: z.coerce.number().int().min(1).max(100).default(30),
});
export type SummaryQuery = z.output<typeof summaryQuerySchema>;

const samplingSchema = z.object({
  maxFrames: z.number(),
  /** In pixels, for a frame's longer side. */
  maxSide: z.number(),
  strategy: z.enum(["uniform", "scenes"]),
  /** Set where a short video gets fewer frames: one for each stretch of this length. */
  secondsPerFrame: z.number().nullable(),
});
export type Sampling = z.output<typeof samplingSchema>;

/** `model` is as the member may see it. `sampling` is null for a model that is known not to read images. */
export const samplingPlanSchema = z.object({
  model: z.string().nullable(),
  sampling: samplingSchema.nullable(),
  canTranscribe: z.boolean().describe("Whether a key would transcribe the video's sound."),
});
export type SamplingPlan = z.output<typeof samplingPlanSchema>;

/** A beginning, a middle and an end. */
const LEAST_FRAMES = 3;

export function countFrames({ maxFrames, secondsPerFrame }: Sampling, durationSeconds: number): number {
  if (!secondsPerFrame) return maxFrames;
  return Math.min(maxFrames, Math.max(LEAST_FRAMES, Math.ceil(durationSeconds / secondsPerFrame)));
}

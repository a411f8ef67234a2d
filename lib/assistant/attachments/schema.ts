import * as z from "zod";
import { ENCODINGS, guessSchema } from "@/lib/assistant/documents/schema";
import { lineSchema } from "@/lib/core/text/schema";

export * from "./file-rules";

export const uploadQuerySchema = z.object({
  name: lineSchema(200).default("file"),
  encoding: z.enum(ENCODINGS).optional(),
});
export type UploadQuery = z.output<typeof uploadQuerySchema>;

const pixelsSchema = z.int().min(1).max(100_000);

/** How a message names an attachment: the AI SDK's file part, with our own route as its URL. */
export const filePartSchema = z.object({
  type: z.literal("file"),
  url: z.string(),
  mediaType: z.string(),
  filename: z.string(),
  size: z
    .object({ width: pixelsSchema, height: pixelsSchema })
    .optional()
    .describe("An image's size in pixels, so that a page can keep room for it."),
});
export type FilePart = z.output<typeof filePartSchema>;

export const uploadSchema = z.object({
  part: filePartSchema,
  /** What the member should know of how the file was read. */
  note: z.string().optional(),
  /** Set when the file did not say how it is encoded, with a line of it as it was read. */
  guess: guessSchema.optional(),
});
export type Upload = z.output<typeof uploadSchema>;

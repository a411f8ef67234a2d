import * as z from "zod";
import { ENCODINGS, guessSchema } from "@/lib/assistant/documents/schema";
import { lineSchema } from "@/lib/core/text/schema";

export const MAX_FILE_BYTES = 20 * 1024 * 1024;
export const MAX_FILES_PER_MESSAGE = 10;
export const MAX_DOCUMENT_CHARACTERS = 400_000;
/** As many images as providers take in one request. */
export const MAX_VIEWS = 20;

export const uploadQuerySchema = z.object({
  name: lineSchema(200).default("file"),
  encoding: z.enum(ENCODINGS).optional(),
});
export type UploadQuery = z.output<typeof uploadQuerySchema>;

/** How a message names an attachment: the AI SDK's file part, with our own route as its URL. */
const filePartSchema = z.object({
  type: z.literal("file"),
  url: z.string(),
  mediaType: z.string(),
  filename: z.string(),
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

export const attachmentUrl = (id: string): string => `/api/attachments/${id}`;

export function attachmentIdOf(url: string): string | undefined {
  return /^\/api\/attachments\/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/.exec(url)?.[1];
}

export const isImage = ({ mediaType }: { mediaType: string }): boolean => mediaType.startsWith("image/");

import * as z from "zod";
import { attachmentIdOf, type FilePart, MAX_FILES_PER_MESSAGE } from "@/lib/assistant/attachments/schema";
import { idSchema, lineSchema } from "@/lib/core/text/schema";
import { requestedModelSchema } from "@/lib/gateway/providers/schema";
import type { ReplyPart } from "./part-kinds";
import type { MessagePart } from "./responses";

export type { ReplyPart } from "./part-kinds";
export type * from "./responses";

const MAX_MESSAGE_CHARACTERS = 200_000;

export function textOf(parts: { type: string; text?: string }[]): string {
  return parts.flatMap((part) => (part.type === "text" ? (part.text ?? "") : [])).join("\n\n");
}

export function filesOf(parts: { type: string }[]): FilePart[] {
  return parts.filter((part): part is FilePart => part.type === "file");
}

export function replyPartsOf(parts: MessagePart[]): ReplyPart[] {
  return parts.filter((part) => part.type !== "file");
}

export const messageIdSchema = z.string().regex(/^[\x21-\x7e]{1,128}$/, "must be 1 to 128 plain characters");

const partSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("text"), text: z.string() }),
  z.object({
    type: z.literal("file"),
    url: z
      .string()
      .refine((url) => url.startsWith("data:") || attachmentIdOf(url), "must be an uploaded attachment or a data: URL"),
    mediaType: lineSchema(100, 0).default(""),
    filename: lineSchema(200).default("file"),
  }),
]);

// Not strict: the AI SDK's clients add fields of their own.
export const turnSchema = z.object({
  id: idSchema,
  model: requestedModelSchema.nullish(),
  /** The message that a new one follows: null for none, and by default the end of the branch on show. */
  parentId: messageIdSchema.nullish(),
  /** Goes after whatever has followed `parentId` in the meantime, where an edit would branch off. */
  append: z.boolean().optional(),
  /** Where a new conversation belongs. By default the member's current workspace. */
  workspaceId: idSchema.optional(),
  /** "regenerate-message" asks for another reply to a message that has one. */
  trigger: z.string().optional(),
  message: z.object({
    id: messageIdSchema,
    role: z.literal("user"),
    parts: z
      .array(partSchema)
      .max(50)
      .refine((parts) => /\S/.test(textOf(parts)) || filesOf(parts).length > 0, "must hold some text or a file")
      .refine(
        (parts) => filesOf(parts).length <= MAX_FILES_PER_MESSAGE,
        `must hold at most ${MAX_FILES_PER_MESSAGE} files`,
      )
      .refine(
        (parts) => textOf(parts).length <= MAX_MESSAGE_CHARACTERS,
        `must hold at most ${MAX_MESSAGE_CHARACTERS.toLocaleString("en")} characters`,
      ),
  }),
});
export type TurnInput = z.output<typeof turnSchema>;

export const conversationQuerySchema = z.object({
  cursor: z
    .string()
    .regex(/^[^_]+_[^_]+$/)
    .transform((cursor) => cursor.split("_"))
    .pipe(
      z.tuple([
        z
          .string()
          .regex(/^\d{4}-\d\d-\d\dT[\d:.]{8,15}Z$/)
          // Date.parse alone takes 30 February, and Postgres does not.
          .refine((time) => z.iso.datetime().safeParse(time).success && Date.parse(time) > 0),
        z.guid(),
      ]),
    )
    .optional(),
  limit: z.coerce.number().int().min(1).max(100).default(40),
  workspaceId: idSchema.optional(),
});
export type ConversationQuery = z.output<typeof conversationQuerySchema>;

export const messagesQuerySchema = z.object({
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .max(200)
    .optional()
    .describe("Gives only the newest messages: about this many, and fewer if they are long."),
  until: messageIdSchema.optional().describe("Ends with this message, in place of the last one on show."),
  from: messageIdSchema.optional().describe("Goes back beyond the limit to this message, if it is on the branch."),
});
export type MessagesQuery = z.output<typeof messagesQuerySchema>;

export const conversationChangeSchema = z
  .strictObject({ title: lineSchema(200), isPinned: z.boolean(), branch: messageIdSchema })
  .partial();
export type ConversationChange = z.output<typeof conversationChangeSchema>;

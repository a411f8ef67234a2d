// Kept out of schema.ts, which members' browsers load: checking a model's name takes the list of vendors.
import * as z from "zod";
import { attachmentIdOf, filePartSchema, MAX_FILES_PER_MESSAGE } from "@/lib/assistant/attachments/schema";
import { idSchema, lineSchema } from "@/lib/core/text/schema";
import { requestedModelSchema } from "@/lib/gateway/providers/schema";
import { filesOf, messageIdSchema, textOf } from "./schema";

const MAX_MESSAGE_CHARACTERS = 200_000;

const partSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("text"), text: z.string() }),
  z.object({
    type: z.literal("file"),
    url: z
      .string()
      .refine((url) => url.startsWith("data:") || attachmentIdOf(url), "must be an uploaded attachment or a data: URL"),
    mediaType: lineSchema(100, 0).default(""),
    filename: lineSchema(200).default("file"),
    size: filePartSchema.shape.size,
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
  /** Where a new conversation belongs. By default its assistant's client, or else the member's current workspace. */
  workspaceId: idSchema.optional(),
  /** Who answers in a new conversation. The conversation remembers it. */
  assistantId: idSchema.nullish(),
  /** From a widget: the page that its visitor is on. */
  pageUrl: z.string().optional(),
  /** "regenerate-message" asks for another reply to a message that has one. */
  trigger: z.string().optional(),
  generateTitle: z
    .boolean()
    .optional()
    .describe(
      "Has a model name the chat once this reply is complete or stopped, even if the caller has gone. That is one more metered call. It does nothing for a visitor, or for a chat that has been named.",
    ),
  message: z.object({
    id: messageIdSchema,
    role: z.literal("user"),
    parts: z
      .array(partSchema)
      .max(50)
      .refine((parts) => /\S/.test(textOf(parts)) || filesOf(parts).length > 0, {
        error: "must hold some text or a file",
        params: { phrase: "replies.errors.emptyMessage" },
      })
      .refine((parts) => filesOf(parts).length <= MAX_FILES_PER_MESSAGE, {
        error: `must hold at most ${MAX_FILES_PER_MESSAGE} files`,
        params: { phrase: "replies.errors.tooManyFiles", values: { limit: MAX_FILES_PER_MESSAGE } },
      })
      .refine((parts) => textOf(parts).length <= MAX_MESSAGE_CHARACTERS, {
        error: `must hold at most ${MAX_MESSAGE_CHARACTERS.toLocaleString("en")} characters`,
        params: { phrase: "fields.tooLong", values: { limit: MAX_MESSAGE_CHARACTERS } },
      }),
  }),
});
export type TurnInput = z.output<typeof turnSchema>;

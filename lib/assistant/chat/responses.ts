// What the chat's routes answer. The browser takes only their types, through schema.ts.

import * as z from "zod";
import { offeredAssistantSchema } from "@/lib/assistant/assistants/schema";
import { filePartSchema } from "@/lib/assistant/attachments/schema";
import { sourcePartSchema } from "@/lib/assistant/citations/schema";
import { toolPartSchema } from "@/lib/assistant/tools/schema";
import { promptVersionsSchema } from "@/lib/gateway/prompts/schema";

const time = z.iso.datetime();

export const replyStatusSchema = z.enum(["streaming", "complete", "stopped", "interrupted", "failed"]);

export const ratingSchema = z.enum(["up", "down"]);
export type Rating = z.output<typeof ratingSchema>;

const replyPartSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("text"), text: z.string() }),
  z.object({ type: z.literal("reasoning"), text: z.string() }),
  ...sourcePartSchema.options,
  toolPartSchema,
  z.object({ type: z.literal("step-start") }).describe("Stands between two steps of a reply."),
]);
export type ReplyPart = z.output<typeof replyPartSchema>;

const partsSchema = z.array(z.discriminatedUnion("type", [...replyPartSchema.options, filePartSchema]));
export type MessagePart = z.output<typeof partsSchema>[number];

const metadataSchema = z
  .object({
    status: replyStatusSchema,
    createdAt: time,
    model: z.string(),
    error: z.string(),
    promptVersions: promptVersionsSchema,
    notice: z.string().describe("Something that the member should know of how the reply was made."),
    isCutShort: z.boolean().describe("The reply reached a limit on its length. Another message can ask for the rest."),
    rating: ratingSchema,
    author: z.string().describe("In a visitor's chat: a person wrote this reply. Their name, which may be empty."),
    versions: z.array(z.string()).describe("The ids of this message and of its other versions, oldest first."),
    follows: z
      .string()
      .describe("At the end of a stream: the reply that its message follows. A client with another there is behind."),
    usage: z.object({ inputTokens: z.number(), outputTokens: z.number() }),
  })
  .partial();
export type MessageMetadata = z.output<typeof metadataSchema>;

export const messageSchema = z.object({
  id: z.string(),
  role: z.enum(["user", "assistant"]),
  parts: partsSchema,
  metadata: metadataSchema.optional(),
});
export type ChatMessage = z.output<typeof messageSchema>;

export const handlerSchema = z
  .enum(["assistant", "waiting", "staff"])
  .describe("Who answers a visitor: the assistant, nobody until a person comes, or a person.");

export const handlingSchema = z.object({
  handler: handlerSchema,
  version: z.number().describe("Grows whenever staff write or the handler changes."),
});
export type Handling = z.output<typeof handlingSchema>;

export const conversationSchema = z.object({
  id: z.string(),
  title: z.string(),
  assistantId: z.string().optional().describe("The assistant that it was begun with."),
  assistant: offeredAssistantSchema
    .optional()
    .describe("Absent once that is deleted, or no longer the member's to use."),
  handling: handlingSchema.optional().describe("For a visitor's chat."),
  messages: z.array(messageSchema),
  earlier: z
    .object({ count: z.number(), lastId: z.string() })
    .optional()
    .describe("The messages before these, if a limit has left any out."),
});
export type Conversation = z.output<typeof conversationSchema>;

export const conversationExportSchema = z.object({
  id: z.string(),
  title: z.string(),
  leafId: z.string().optional(),
  messages: z.array(
    messageSchema.omit({ metadata: true }).extend({
      parentId: z.string().nullable(),
      status: replyStatusSchema,
      model: z.string().nullable(),
      rating: ratingSchema.nullable(),
      createdAt: time,
    }),
  ),
});

const summarySchema = z.object({
  id: z.string(),
  title: z.string(),
  hasDraftTitle: z
    .boolean()
    .optional()
    .describe("For a member: the title is still the first words of the first message."),
  updatedAt: time,
  isPinned: z.boolean(),
  isShared: z.boolean().optional().describe("Set if the member has made a link to it."),
});
export type ConversationSummary = z.output<typeof summarySchema>;

export const conversationPageSchema = z.object({
  conversations: z.array(summarySchema),
  nextCursor: z.string().nullable(),
});
export type ConversationPage = z.output<typeof conversationPageSchema>;

const matchesSchema = z
  .array(z.object({ start: z.number(), end: z.number() }))
  .describe("Where the search's words stand, in order. Places count UTF-16 code units, and `end` is past the last.");

export const searchHitSchema = z.object({
  id: z.string(),
  title: z.string(),
  messageId: z.string().nullable(),
  excerpt: z.string().describe("Plain text from around the match. Empty if only the title matches."),
  titleMatches: matchesSchema,
  excerptMatches: matchesSchema,
});
export type SearchHit = z.output<typeof searchHitSchema>;

import * as z from "zod";
import { handlerSchema, messageSchema } from "@/lib/assistant/chat/responses";
import { messageIdSchema } from "@/lib/assistant/chat/schema";
import { MAX_VISITOR_MESSAGE_CHARACTERS } from "@/lib/assistant/widgets/schema";
import { pageQuerySchema } from "@/lib/core/paging/schema";
import { emailSchema, filledParagraphsSchema, idSchema, lineSchema } from "@/lib/core/text/schema";

const MAX_STAFF_MESSAGE_CHARACTERS = 10_000;

const contact = { name: lineSchema(100, 0).optional(), pageUrl: z.string().max(2000).optional() };

export const leadInputSchema = z.strictObject({
  ...contact,
  email: emailSchema,
  phone: lineSchema(40, 0).optional(),
  consent: z.literal(true, "must be given"),
});
export type LeadInput = z.output<typeof leadInputSchema>;

export const handoffSchema = z.strictObject({
  ...contact,
  email: emailSchema.optional(),
  message: z
    .strictObject({ id: messageIdSchema, text: filledParagraphsSchema(MAX_VISITOR_MESSAGE_CHARACTERS) })
    .optional()
    .describe("Is added to the chat, which may be a new one. No model is asked."),
});
export type Handoff = z.output<typeof handoffSchema>;

export const staffMessageSchema = z.strictObject({
  id: messageIdSchema.optional().describe("Makes sending it twice harmless."),
  text: filledParagraphsSchema(MAX_STAFF_MESSAGE_CHARACTERS),
});
export type StaffMessage = z.output<typeof staffMessageSchema>;

export const inboxChangeSchema = z.strictObject({
  handler: z.enum(["staff", "assistant"]).describe("Takes the chat over, or hands it back."),
});
export type InboxChange = z.output<typeof inboxChangeSchema>;

export const handlingQuerySchema = z.object({
  after: z.coerce
    .number()
    .pipe(z.int32())
    .optional()
    .describe("The version that the caller has read. The answer waits up to 25 seconds for another."),
});

export const resumeSchema = z.strictObject({ token: z.string().min(1).max(200) });

export const inboxQuerySchema = pageQuerySchema.extend({
  workspaceId: idSchema.optional(),
  view: z
    .enum(["open", "handed-off", "all"])
    .default("handed-off")
    .describe("Those that wait for a person or are with one, all that ever were, or every visitor's chat."),
});
export type InboxQuery = z.output<typeof inboxQuerySchema>;

export const inboxEntrySchema = z.object({
  id: z.string(),
  title: z.string(),
  workspaceId: z.string(),
  workspaceName: z.string(),
  widgetName: z.string().nullable(),
  visitor: z.object({
    id: z.string(),
    name: z.string(),
    email: z.string().nullable(),
    isEmailVerified: z.boolean(),
    phone: z.string(),
    externalId: z.string().nullable(),
  }),
  pageUrl: z.string().nullable(),
  handler: handlerSchema,
  staffName: z.string().nullable(),
  waitingSince: z.string().nullable(),
  excerpt: z.string().describe("The start of its last message."),
  updatedAt: z.string(),
});
export type InboxEntry = z.output<typeof inboxEntrySchema>;

export const inboxPageSchema = z.object({
  conversations: z.array(inboxEntrySchema),
  nextCursor: z.string().nullable(),
  waiting: z.number().describe("How many wait for a reply, in every view."),
});
export type InboxPage = z.output<typeof inboxPageSchema>;

export const inboxChatSchema = inboxEntrySchema.extend({
  messages: z.array(messageSchema),
  reach: z
    .enum(["live", "mail", "none"])
    .describe("How a reply would reach the visitor: in their open chat, by mail, or only when they come back."),
});
export type InboxChat = z.output<typeof inboxChatSchema>;

export const leadSchema = z.object({
  id: z.string(),
  workspaceId: z.string(),
  workspaceName: z.string(),
  widgetName: z.string().nullable(),
  conversationId: z.string().nullable().describe("The visitor's latest chat."),
  source: z.enum(["form", "handoff"]),
  name: z.string(),
  email: z.string(),
  phone: z.string(),
  consentText: z.string().nullable(),
  pageUrl: z.string().nullable(),
  createdAt: z.string(),
});
export type Lead = z.output<typeof leadSchema>;

export const leadQuerySchema = pageQuerySchema.extend({ workspaceId: idSchema.optional() });
export type LeadQuery = z.output<typeof leadQuerySchema>;

export const leadFilterSchema = leadQuerySchema.omit({ cursor: true, limit: true });
export type LeadFilter = z.output<typeof leadFilterSchema>;

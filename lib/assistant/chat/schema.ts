import * as z from "zod";
import { idSchema, lineSchema } from "@/lib/core/text/schema";

export * from "./read-parts";
export type * from "./responses";
export type { ReplyPart } from "./responses";

export const messageIdSchema = z.string().regex(/^[\x21-\x7e]{1,128}$/, "must be 1 to 128 plain characters");

export const approvalAnswerSchema = z.object({ approvalId: idSchema, approved: z.boolean() });
export type ApprovalAnswer = z.output<typeof approvalAnswerSchema>;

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

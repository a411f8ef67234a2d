// What the routes for sharing answer. The browser takes only their types, through schema.ts.
import * as z from "zod";
import { messageSchema } from "@/lib/assistant/chat/responses";
import { timeSchema } from "@/lib/core/text/schema";

export const shareSchema = z.object({
  id: z.string(),
  url: z.string().describe("On the workspace's own site, if it has one."),
  agencyUrl: z
    .string()
    .optional()
    .describe("For those who sign in on the agency's site. Given only there, and only if `url` is on another."),
  sharedAt: timeSchema,
  isBehind: z.boolean().describe("The chat has other messages, or another title, than the link shows."),
});
export type Share = z.output<typeof shareSchema>;

export const sharingSchema = z.object({
  workspaceName: z.string().describe("The workspace whose people can read the link."),
  share: shareSchema.nullable(),
});
export type Sharing = z.output<typeof sharingSchema>;

export const listedShareSchema = z.object({
  id: z.string(),
  conversationId: z.string(),
  title: z.string(),
  sharedAt: timeSchema,
});
export type ListedShare = z.output<typeof listedShareSchema>;

export const sharedChatSchema = z.object({
  id: z.string(),
  title: z.string(),
  authorName: z.string().nullable().describe("Null on a client's site if the author is one of the agency's admins."),
  sharedAt: timeSchema,
  messages: z.array(messageSchema.omit({ metadata: true })),
  remaining: z.number().describe("How many messages follow these."),
});
export type SharedChat = z.output<typeof sharedChatSchema>;

import type { UIMessage } from "ai";
import { z } from "zod";
import type { PromptVersions } from "@/lib/prompts/schema";
import { requestedModelSchema } from "@/lib/providers/schema";
import { idSchema } from "@/lib/text/schema";

export const MAX_MESSAGE_CHARACTERS = 200_000;

export const REPLY_STATUSES = ["streaming", "complete", "stopped", "interrupted", "failed"] as const;
export type ReplyStatus = (typeof REPLY_STATUSES)[number];

export type MessageMetadata = {
  status?: ReplyStatus;
  createdAt?: string;
  model?: string;
  error?: string;
  promptVersions?: PromptVersions;
  usage?: { inputTokens: number; outputTokens: number };
};
export type ChatMessage = UIMessage<MessageMetadata>;
export type TextualPart = { type: "text" | "reasoning"; text: string };

export type ConversationSummary = { id: string; title: string; updatedAt: string };
export type ConversationPage = { conversations: ConversationSummary[]; nextCursor: string | null };
export type Conversation = { id: string; title: string; messages: ChatMessage[] };

export function textOf(parts: { type: string; text?: string }[]): string {
  return parts.flatMap((part) => (part.type === "text" ? (part.text ?? "") : [])).join("\n\n");
}

// Not strict: the AI SDK's clients add fields of their own.
export const turnSchema = z.object({
  id: idSchema,
  model: requestedModelSchema.nullish(),
  message: z.object({
    id: z.string().regex(/^[\x21-\x7e]{1,128}$/, "must be 1 to 128 plain characters"),
    role: z.literal("user"),
    parts: z
      .array(z.object({ type: z.literal("text"), text: z.string() }))
      .max(50)
      .refine((parts) => /\S/.test(textOf(parts)), "must hold some text")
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
    .transform((cursor) => Buffer.from(cursor, "base64url").toString().split("|"))
    .pipe(
      z.tuple([
        z
          .string()
          .regex(/^\d{4}-\d\d-\d\d[T ][\d:.]{8,15}\+00(:00)?$/)
          .refine((time) => Date.parse(time.slice(0, 19)) > 0),
        z.guid(),
      ]),
    )
    .optional(),
  limit: z.coerce.number().int().min(1).max(100).default(40),
});
export type ConversationQuery = z.output<typeof conversationQuerySchema>;

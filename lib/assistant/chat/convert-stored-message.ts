import { z } from "zod";
import { abandonCall } from "@/lib/assistant/tools/call-states";
import { isToolPart } from "@/lib/assistant/tools/schema";
import { promptVersionsSchema } from "@/lib/gateway/prompts/schema";
import { type ChatMessage, type MessagePart, ratingSchema, replyStatusSchema } from "./responses";

const rowSchema = z.object({
  id: z.string(),
  parentId: z.string().nullable(),
  role: z.enum(["user", "assistant"]),
  parts: z.string().transform((json): MessagePart[] => JSON.parse(json)),
  status: replyStatusSchema,
  model: z.string().nullable(),
  errorText: z.string().nullable(),
  inputTokens: z.number().nullable(),
  outputTokens: z.number().nullable(),
  promptVersions: promptVersionsSchema.nullable(),
  createdAt: z.string(),
  notice: z.string().nullable(),
  rating: ratingSchema.nullable(),
  authorName: z.string().nullable(),
  isCutShort: z.boolean(),
  startId: z.string().nullable(),
  /** Its calls that ask for approval can still be answered. */
  isWaiting: z.boolean(),
});

/** A message as `private.describe_message` gives it. A call that can no longer go on reads as ended. */
export const storedMessageSchema = rowSchema.transform((message) =>
  message.status === "streaming" || message.isWaiting
    ? message
    : { ...message, parts: message.parts.map((part) => (isToolPart(part) ? abandonCall(part) : part)) },
);
export type StoredMessage = z.output<typeof storedMessageSchema>;

export function convertStoredMessage(stored: StoredMessage): ChatMessage {
  const { id, role, parts, status, model, errorText, inputTokens, outputTokens } = stored;
  const usage = inputTokens === null || outputTokens === null ? undefined : { inputTokens, outputTokens };
  const createdAt = new Date(stored.createdAt).toISOString();
  return {
    id,
    role,
    parts,
    metadata: {
      status,
      createdAt,
      model: model ?? undefined,
      error: errorText ?? undefined,
      notice: stored.notice ?? undefined,
      rating: stored.rating ?? undefined,
      author: stored.authorName ?? undefined,
      isCutShort: stored.isCutShort || undefined,
      usage,
      promptVersions: stored.promptVersions ?? undefined,
    },
  };
}

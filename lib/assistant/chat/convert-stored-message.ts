import { z } from "zod";
import { abandonCall } from "@/lib/assistant/tools/call-states";
import { sayCall } from "@/lib/assistant/tools/say-call";
import { isToolPart } from "@/lib/assistant/tools/schema";
import type { Wording } from "@/lib/core/infra/phrase";
import { isInCatalogue } from "@/lib/core/infra/say-phrase";
import { wordingSchema } from "@/lib/core/language/schema";
import { callerLanguage } from "@/lib/core/language/speak";
import { promptVersionsSchema } from "@/lib/gateway/prompts/schema";
import { type Ending, sayEnding } from "./ending";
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
  phrases: z.object({ error: wordingSchema, notice: wordingSchema }).partial().nullish(),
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

/** A reply from an earlier release has only its English sentence, or a phrase that the catalogue has since lost. */
const chooseWording = (english: string | null, wording: Wording | undefined): Wording | undefined =>
  typeof wording === "object" && isInCatalogue(wording) ? wording : (english ?? undefined);

export function readEnding(stored: StoredMessage): Ending {
  const { status, model, phrases, inputTokens, outputTokens } = stored;
  return {
    status,
    createdAt: new Date(stored.createdAt).toISOString(),
    model: model ?? undefined,
    error: chooseWording(stored.errorText, phrases?.error),
    notice: chooseWording(stored.notice, phrases?.notice),
    rating: stored.rating ?? undefined,
    author: stored.authorName ?? undefined,
    isCutShort: stored.isCutShort || undefined,
    usage: inputTokens === null || outputTokens === null ? undefined : { inputTokens, outputTokens },
    promptVersions: stored.promptVersions ?? undefined,
  };
}

/** In the caller's language. */
export function convertStoredMessage(stored: StoredMessage): ChatMessage {
  const language = callerLanguage();
  const parts = stored.parts.map((part) => (isToolPart(part) ? sayCall(part, language) : part));
  return { id: stored.id, role: stored.role, parts, metadata: sayEnding(readEnding(stored), language) };
}

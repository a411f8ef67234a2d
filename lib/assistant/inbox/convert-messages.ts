import { z } from "zod";
import { convertStoredMessage, type StoredMessage } from "@/lib/assistant/chat/convert-stored-message";
import { type ChatMessage, textOf } from "@/lib/assistant/chat/schema";

/** The text among a message's stored parts. */
export const storedTextSchema = z.string().transform((parts) => textOf(JSON.parse(parts)).toWellFormed());

/** Staff may be a client's people, so they are shown nothing of the model, the prompt or the usage behind a reply. */
export function toInboxMessage(stored: StoredMessage): ChatMessage {
  const { metadata: { status, createdAt, error, rating, author, isCutShort } = {}, ...message } =
    convertStoredMessage(stored);
  return { ...message, metadata: { status, createdAt, error, rating, author, isCutShort } };
}

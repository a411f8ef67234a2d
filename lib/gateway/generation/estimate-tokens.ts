import type { LanguageModelV4Message } from "@ai-sdk/provider";
import { recallCapabilities } from "@/lib/gateway/models/list-live-models";
import { findContextWindow } from "@/lib/gateway/prices/find-list-price";
import type { Candidate } from "./candidate";

/** About what tokenizers make of English. */
export const BYTES_PER_TOKEN = 3.5;
export const IMAGE_TOKENS = 1600;
const MESSAGE_TOKENS = 4;
/** For a model whose window nobody lists. If that is too much for it, its refusal says so. */
const ASSUMED_WINDOW = 256_000;
const MAX_REPLY_ROOM = 16_000;

/** A little over what tokenizers give: three and a half characters of English, or one of most other scripts, a token. */
export function estimateTokens(text: string): number {
  const extraBytes = Buffer.byteLength(text) - text.length;
  return Math.ceil(text.length / BYTES_PER_TOKEN + extraBytes / 2.5);
}

export function estimateMessage({ content }: LanguageModelV4Message): number {
  if (typeof content === "string") return MESSAGE_TOKENS + estimateTokens(content);
  return content
    .map((part) =>
      part.type === "file" ? IMAGE_TOKENS : estimateTokens("text" in part ? part.text : JSON.stringify(part)),
    )
    .reduce((sum, tokens) => sum + tokens, MESSAGE_TOKENS);
}

export function findWindow(tenantId: string, { payer, model }: Candidate): number | undefined {
  return recallCapabilities(tenantId, payer, model).contextTokens || findContextWindow(model);
}

/** How many tokens a prompt may have, if the reply is to have room too. */
export function findRoom(tenantId: string, candidate: Candidate): number {
  const window = findWindow(tenantId, candidate) ?? ASSUMED_WINDOW;
  return window - Math.min(window / 4, MAX_REPLY_ROOM);
}

import type { PromptMessage } from "./part-kinds";

/** About what tokenizers make of English. */
export const BYTES_PER_TOKEN = 3.5;
export const IMAGE_TOKENS = 1600;
const MESSAGE_TOKENS = 4;

/** A little over what tokenizers give: three and a half characters of English, or one of most other scripts, a token. */
export function estimateTokens(text: string): number {
  const extraBytes = Buffer.byteLength(text) - text.length;
  return Math.ceil(text.length / BYTES_PER_TOKEN + extraBytes / 2.5);
}

export function estimateMessage({ content }: PromptMessage): number {
  return content
    .map((part) => estimateTokens("text" in part ? part.text : JSON.stringify(part)))
    .reduce((sum, tokens) => sum + tokens, MESSAGE_TOKENS);
}

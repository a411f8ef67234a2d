import type { Content } from "@/lib/assistant/attachments/fit-image";

export type Entry = { role: "user" | "assistant"; text: string; images: Content[] };

const IMAGE_TOKENS = 1600;
const MESSAGE_TOKENS = 4;

/** A little over what tokenizers give: three and a half characters of English, or one of most other scripts, a token. */
export function estimateTokens(text: string): number {
  const extraBytes = Buffer.byteLength(text) - text.length;
  return Math.ceil(text.length / 3.5 + extraBytes / 2.5);
}

export const sizeOf = ({ text, images }: Entry): number =>
  MESSAGE_TOKENS + estimateTokens(text) + images.length * IMAGE_TOKENS;

/** The newest turns that fit. The last message always stays, and what is kept starts with the member's words. */
export function trimHistory(entries: Entry[], tokens: number, maxMessages: number): Entry[] {
  let start = entries.length - 1;
  let used = 0;
  for (let at = start; at >= 0 && entries.length - at <= maxMessages; at -= 1) {
    const entry = entries[at] as Entry;
    used += sizeOf(entry);
    if (used > tokens) break;
    if (entry.role === "user") start = at;
  }
  return entries.slice(start);
}

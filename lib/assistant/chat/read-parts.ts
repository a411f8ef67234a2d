import type { FilePart } from "@/lib/assistant/attachments/schema";
import { isSource } from "@/lib/assistant/citations/schema";
import type { MessagePart, ReplyPart } from "./responses";

export function textOf(parts: { type: string; text?: string }[]): string {
  return parts.flatMap((part) => (part.type === "text" ? (part.text ?? "") : [])).join("\n\n");
}

export function filesOf(parts: { type: string }[]): FilePart[] {
  return parts.filter((part): part is FilePart => part.type === "file");
}

export function replyPartsOf(parts: MessagePart[]): ReplyPart[] {
  return parts.filter((part) => part.type !== "file");
}

/** The place of the part that text would be added to. A source does not end the text that cites it. */
export const findOpenPart = (parts: ReplyPart[]): number => parts.findLastIndex((part) => !isSource(part));

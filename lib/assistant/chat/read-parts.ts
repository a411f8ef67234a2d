import type { FilePart } from "@/lib/assistant/attachments/schema";
import { isSource } from "@/lib/assistant/citations/schema";
import type { MessageMetadata, MessagePart, ReplyPart } from "./responses";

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

/** Whether a chat is named after a reply that ended in this way. After a failure, the title would mostly fail too. */
export function earnsTitle(ending: Pick<MessageMetadata, "status"> | undefined): boolean {
  return ending?.status === "complete" || ending?.status === "stopped";
}

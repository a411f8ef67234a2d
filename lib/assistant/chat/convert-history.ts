import type { LanguageModelV4FilePart, LanguageModelV4Prompt } from "@ai-sdk/provider";
import type { Content } from "@/lib/assistant/attachments/fit-image";
import type { Attachment } from "@/lib/assistant/attachments/manage-attachments";
import { attachmentIdOf, isImage } from "@/lib/assistant/attachments/schema";
import type { StoredMessage } from "./convert-stored-message";
import { estimateMessage, IMAGE_TOKENS } from "./estimate-tokens";
import { kindOfPart, type PromptMessage } from "./part-kinds";
import { filesOf, replyPartsOf, textOf } from "./schema";

/** One stored message as a model reads it. Its images stand apart, since each model takes its own number and size. */
export type Entry = { messages: PromptMessage[]; images: Content[] };

export const sizeOf = ({ messages, images }: Entry): number =>
  messages.reduce((sum, message) => sum + estimateMessage(message), images.length * IMAGE_TOKENS);

export const fromMember = (text: string): PromptMessage => ({ role: "user", content: [{ type: "text", text }] });

/** Documents become text in their message. A file that is not among `attachments` is named, and no more. */
export function toEntry({ role, parts }: StoredMessage, attachments: ReadonlyMap<string, Attachment>): Entry {
  if (role === "assistant")
    return { messages: replyPartsOf(parts).flatMap((part) => kindOfPart(part).toPrompt?.(part) ?? []), images: [] };

  const images: Content[] = [];
  const documents = filesOf(parts).flatMap(({ url, filename }) => {
    const file = attachments.get(attachmentIdOf(url) ?? "");
    if (!file) return `[The file ${JSON.stringify(filename)} has been left out.]`;
    if (!isImage(file)) return `<file name=${JSON.stringify(file.name)}>\n${file.content.toString()}\n</file>`;
    images.push({ ...file });
    return [];
  });
  const text = [...documents, textOf(parts)].filter((piece) => /\S/.test(piece)).join("\n\n");
  return { messages: text ? [fromMember(text.toWellFormed())] : [], images };
}

function toFilePart({ mediaType, content }: Content): LanguageModelV4FilePart {
  return { type: "file", mediaType, data: { type: "data", data: content.toString("base64") } };
}

/** Some providers refuse two messages in a row from one side, and some run two texts together with no space. */
function joinNeighbours(messages: PromptMessage[]): PromptMessage[] {
  const joined: { role: PromptMessage["role"]; content: PromptMessage["content"][number][] }[] = [];
  for (const { role, content } of messages) {
    if (joined.at(-1)?.role !== role) joined.push({ role, content: [] });
    const parts = joined.at(-1)?.content ?? [];
    for (const part of content) {
      const last = parts.at(-1);
      if (part.type === "text" && last?.type === "text") last.text += `\n\n${part.text}`;
      else parts.push({ ...part });
    }
  }
  return joined as PromptMessage[];
}

export function toPrompt(systemPrompt: string, entries: Entry[]): LanguageModelV4Prompt {
  const messages = joinNeighbours(
    entries.flatMap(({ messages, images }): PromptMessage[] =>
      images.length > 0 ? [{ role: "user", content: images.map(toFilePart) }, ...messages] : messages,
    ),
  );
  return systemPrompt ? [{ role: "system", content: systemPrompt }, ...messages] : messages;
}

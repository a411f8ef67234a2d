import type { LanguageModelV4FilePart, LanguageModelV4Prompt } from "@ai-sdk/provider";
import type { Attachment } from "@/lib/assistant/attachments/manage-attachments";
import { attachmentIdOf, isImage } from "@/lib/assistant/attachments/schema";
import type { Picture } from "@/lib/assistant/documents/reading";
import type { PromptMessage } from "@/lib/assistant/tools/convert-call";
import { fitResults } from "@/lib/assistant/tools/fit-results";
import { isToolPart } from "@/lib/assistant/tools/schema";
import { estimateMessage, IMAGE_TOKENS } from "@/lib/gateway/generation/estimate-tokens";
import type { StoredMessage } from "./convert-stored-message";
import { kindOfPart } from "./part-kinds";
import { filesOf, type ReplyPart, replyPartsOf, textOf } from "./schema";

/** One stored message as a model reads it. Its images stand apart, since each model takes its own number and size. */
export type Entry = { messages: PromptMessage[]; images: Picture[] };

export const sizeOf = ({ messages, images }: Entry): number =>
  messages.reduce((sum, message) => sum + estimateMessage(message), images.length * IMAGE_TOKENS);

export const fromMember = (text: string): PromptMessage => ({ role: "user", content: [{ type: "text", text }] });

export const quoteDocument = (name: string, text: string): string =>
  `<file name=${JSON.stringify(name)}>\n${text}\n</file>`;

/** An attachment with those of its views that this model has room for, out of `allViews`. */
export type ShownFile = Attachment & { views: Picture[]; allViews: number };

function describeViews({ name, views, allViews, mediaType }: ShownFile): string[] {
  if (views.length === 0) return [];
  const what = isImage({ mediaType }) ? "overlapping slices" : "pictures";
  return [`[Shown above, in order: ${what} from ${JSON.stringify(name)}, ${views.length} of ${allViews}.]`];
}

/** A reply's results may take this share of the history's room. Left whole, they could push their exchange out of it. */
const RESULTS_SHARE = 0.5;

function convertReply(parts: ReplyPart[], room: number): PromptMessage[] {
  const resultOf = fitResults([{ text: "", calls: parts.filter(isToolPart) }], room * RESULTS_SHARE, false);
  return parts.flatMap((part) => kindOfPart(part).toPrompt?.(part, resultOf) ?? []);
}

/**
 * Documents become text in their message. A file that is not among `attachments` is named, and no more. `room` is the
 * whole history's, in tokens.
 */
export function toEntry(
  { role, parts }: StoredMessage,
  attachments: ReadonlyMap<string, ShownFile>,
  room: number,
): Entry {
  if (role === "assistant") return { messages: convertReply(replyPartsOf(parts), room), images: [] };

  const images: Picture[] = [];
  const documents = filesOf(parts).flatMap(({ url, filename }) => {
    const file = attachments.get(attachmentIdOf(url) ?? "");
    if (!file) return `[The file ${JSON.stringify(filename)} has been left out.]`;
    const pictures = isImage(file) && file.views.length === 0 ? [file] : file.views;
    images.push(...pictures.map(({ mediaType, content }) => ({ mediaType, content })));
    return [...(isImage(file) ? [] : [quoteDocument(file.name, file.content.toString())]), ...describeViews(file)];
  });
  const text = [...documents, textOf(parts)].filter((piece) => /\S/.test(piece)).join("\n\n");
  return { messages: text ? [fromMember(text.toWellFormed())] : [], images };
}

function toFilePart({ mediaType, content }: Picture): LanguageModelV4FilePart {
  return { type: "file", mediaType, data: { type: "data", data: Buffer.from(content).toString("base64") } };
}

export function toPrompt(entries: Entry[]): LanguageModelV4Prompt {
  return entries.flatMap(({ messages, images }): PromptMessage[] =>
    images.length > 0 ? [{ role: "user", content: images.map(toFilePart) }, ...messages] : messages,
  );
}

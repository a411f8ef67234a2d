import type { createTranslator } from "use-intl/core";
import * as z from "zod";
import type { English } from "@/messages/shapes";

export { findInlineMarkers } from "./find-markers";

export const citationSchema = z.object({
  number: z.number().describe("The number in the reply's marker, as in [1]."),
  text: z.string().optional().describe("The passage, unless the assistant hides its sources."),
  page: z.number().optional(),
  slide: z.number().optional(),
  sheet: z.string().optional(),
  fileUrl: z.string().optional().describe("Where the source's file is served, unless the assistant hides its sources."),
});

// The AI SDK's client drops fields that it does not know, so all that is ours stands under `providerMetadata`.
const shared = {
  sourceId: z.string().describe("The knowledge source. Two passages of one source share it."),
  title: z.string(),
  providerMetadata: z.object({ citation: citationSchema }),
};

/** One passage that a reply cites. It is both a stored part and, as it stands, a chunk of the AI SDK's stream. */
export const sourcePartSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("source-document"), mediaType: z.string(), ...shared }),
  z.object({ type: z.literal("source-url"), url: z.string(), ...shared }),
]);
export type SourcePart = z.output<typeof sourcePartSchema>;

export const isSource = (part: { type: string }): part is SourcePart => part.type.startsWith("source-");

export const numberOf = (source: SourcePart): number => source.providerMetadata.citation.number;

/** The sources among a reply's parts, by their numbers. */
export function sourcesOf(parts: readonly { type: string }[]): SourcePart[] {
  return parts.filter(isSource).sort((a, b) => numberOf(a) - numberOf(b));
}

/** What `useTranslations("chat.sources")` gives, and its like on the server. */
export type SourceWords = ReturnType<typeof createTranslator<English, "chat.sources">>;

/** Such as "Page 3". */
export function placeOf(source: SourcePart, t: SourceWords): string | undefined {
  const { page, slide, sheet } = source.providerMetadata.citation;
  if (page !== undefined) return t("page", { page: String(page) });
  if (slide !== undefined) return t("slide", { slide: String(slide) });
  return sheet === undefined ? undefined : t("sheet", { sheet });
}

const escapeMarkdown = (text: string): string => text.replace(/[\\`*[\]<>]/g, "\\$&");

function describeSource(source: SourcePart, t: SourceWords): string {
  const name = escapeMarkdown([source.title, placeOf(source, t)].filter(Boolean).join(", ").replace(/\s+/g, " "));
  const link = source.type === "source-url" ? ` <${source.url.replace(/[\s<>]/g, encodeURIComponent)}>` : "";
  return `- [${numberOf(source)}] ${name}${link}`;
}

/** A reply's sources in Markdown, for a copy or an export. Empty if it has none. */
export function listSources(sources: SourcePart[], t: SourceWords): string {
  const lines = sources.map((source) => describeSource(source, t));
  return lines.length > 0 ? `${t("heading")}\n\n${lines.join("\n")}` : "";
}

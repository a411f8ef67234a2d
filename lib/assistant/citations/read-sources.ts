import type { createTranslator } from "use-intl/core";
import type { English } from "@/messages/shapes";
import type { SourcePart } from "./source-part";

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

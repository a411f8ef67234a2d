import { numberOf, placeOf, type SourcePart } from "./schema";

const escapeMarkdown = (text: string): string => text.replace(/[\\`*[\]<>]/g, "\\$&");

function describeSource(source: SourcePart): string {
  const name = escapeMarkdown([source.title, placeOf(source)].filter(Boolean).join(", ").replace(/\s+/g, " "));
  const link = source.type === "source-url" ? ` <${source.url.replace(/[\s<>]/g, encodeURIComponent)}>` : "";
  return `- [${numberOf(source)}] ${name}${link}`;
}

/** A reply's sources in Markdown, for a copy or an export. Empty if it has none. */
export function listSources(sources: SourcePart[]): string {
  return sources.length > 0 ? `Sources:\n\n${sources.map(describeSource).join("\n")}` : "";
}

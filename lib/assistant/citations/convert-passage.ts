import type { Grounding } from "@/lib/assistant/assistants/schema";
import type { Passage } from "@/lib/assistant/knowledge/schema";
import type { SourcePart } from "./schema";

/** All that a member ever gets of a passage, so this is where `hideSources` holds. */
export function convertPassage(
  passage: Passage,
  number: number,
  { id, hideSources, hideFiles }: Grounding,
): SourcePart {
  const { sourceId, kind, title, text, page, slide, sheet, url } = passage;
  const fileUrl = kind === "file" && !hideFiles ? `/api/assistants/${id}/sources/${sourceId}/file` : undefined;
  const citation = { number, page, slide, sheet, ...(!hideSources && { text, fileUrl }) };
  const shared = { sourceId, title, providerMetadata: { citation } };
  if (url && /^https?:\/\//i.test(url)) return { type: "source-url", url, ...shared };
  const isPdf = kind === "file" && /\.pdf$/i.test(title);
  return { type: "source-document", mediaType: isPdf ? "application/pdf" : "text/plain", ...shared };
}

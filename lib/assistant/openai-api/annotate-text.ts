// A reply's citations as OpenAI's annotations: one for each passage that each marker names.
import type { Briefing } from "@/lib/assistant/citations/briefing";
import { findMarkers } from "@/lib/assistant/citations/find-markers";
import type { SourcePart } from "@/lib/assistant/citations/schema";
import type { ResponseAnnotation } from "./responses/schema";
import type { CompletionAnnotation } from "./schema";

type Span = { start_index: number; end_index: number };

/** Spans count code points, as OpenAI's do. */
function listCitations(briefing: Briefing | undefined, text: string): { source: SourcePart; span: Span }[] {
  if (!briefing || briefing.grounding.omitsMarkers) return [];
  let from = 0;
  let counted = 0;
  return findMarkers(text).flatMap((marker) => {
    counted += [...text.slice(from, marker.start)].length;
    from = marker.start;
    const span = { start_index: counted, end_index: counted + [...text.slice(marker.start, marker.end)].length };
    return briefing.sourcesFor([marker]).map((source) => ({ source, span }));
  });
}

/** The file's route takes a session and no API token, so it is of no use here. */
function describePassage({ sourceId, providerMetadata }: SourcePart): CompletionAnnotation["passage"] {
  const { number, text, page, slide, sheet } = providerMetadata.citation;
  return { source_id: sourceId, number, text, page, slide, sheet };
}

/** Chat completions have only `url_citation`, and clients refuse any other type. So a source with no address gets a URN. */
export function annotateCompletion(briefing: Briefing | undefined, text: string): CompletionAnnotation[] {
  return listCitations(briefing, text).map(({ source, span }) => ({
    type: "url_citation",
    url_citation: {
      ...span,
      title: source.title,
      url: source.type === "source-url" ? source.url : `urn:uuid:${source.sourceId}`,
    },
    passage: describePassage(source),
  }));
}

export function annotateResponse(briefing: Briefing | undefined, text: string): ResponseAnnotation[] {
  return listCitations(briefing, text).map(({ source, span }) => ({
    ...(source.type === "source-url"
      ? { type: "url_citation", ...span, title: source.title, url: source.url }
      : { type: "file_citation", index: span.start_index, filename: source.title, file_id: source.sourceId }),
    passage: describePassage(source),
  }));
}
